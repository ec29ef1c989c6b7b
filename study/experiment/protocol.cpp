#include "study/experiment/protocol.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <cmath>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/seed.hpp>

#include "study/experiment/input_files.hpp"
#include "study/experiment/reaching.hpp"

namespace reachlab::study {

CheckedExperiment read_experiment(const Document& document, const RunOptions& options) {
  const Section file(document);
  if (!file.has("format")) {
    file.refuse("format", "the line 'format = 1' is missing; it must come before the first table");
  }
  file.number("format", [](std::string_view what, double value) {
    check(value == 1, what, value, "1; a later one needs a later reachlab");
  });
  file.allow_only({"format", "seed", "realizations", "tolerance", "headline", "learner", "task",
                   "phase", "group"});
  const ModelRef model = model_named_in(file.table("learner"), options.models);
  const Judging judging = judging_of(options);
  std::unique_ptr<Protocol> protocol =
      model->read_own_task ? model->read_own_task(file, judging, model)
                           : reaching_protocol(read_reaching(file, model, options.models, judging));

  const auto count = [&](const char* key, double least, double most, double usual) {
    return static_cast<std::uint64_t>(file.number(key, whole(least, most)).value_or(usual));
  };
  const std::uint64_t seed = options.seed.value_or(count("seed", 0, 1e15, default_seed));
  const std::uint64_t realizations =
      options.realizations.value_or(count("realizations", 1, most_realizations, 1000));
  check_count("the number of realizations", static_cast<double>(realizations), 1,
              most_realizations);
  return {.protocol = std::move(protocol),
          .sampling = {.realizations = realizations,
                       .seed = seed,
                       .purpose = "experiment",
                       .engine = options.engine}};
}

std::vector<std::string> Protocol::warnings() const {
  std::vector<std::string> all = cautions();
  if (const std::optional<std::string> warning = hopeless()) {
    all.push_back(*warning);
  }
  return all;
}

void record_settings(const Document& document, const std::string& command, Draft& draft,
                     Json& summary) {
  summary["settings"] = document.tree;
  if (const Tree inputs = document.inputs->checksums(); !inputs.is_null()) {
    summary["inputs"] = inputs;
  }
  draft.repeatable(command, document.inputs->with_whole_paths(document.text));
}

void add_metrics(const std::vector<Metric>& metrics, Json& json) {
  for (const Metric& metric : metrics) {
    json[metric.name] = metric.value;
    json[metric.name + "_se"] = metric.standard_error;
  }
}

std::string metric_text(const Metric& metric) {
  if (!metric.applies || std::isnan(metric.value)) {
    return "does not apply";
  }
  return fmt::format("{:.4g}{}", std::abs(metric.value) < rounding_error ? 0 : metric.value,
                     metric.standard_error >= rounding_error
                         ? fmt::format(" ± {:.2g}", metric.standard_error)
                         : "");
}

const Metric* find_metric(const std::vector<Metric>& metrics, std::string_view name) {
  const auto found = std::ranges::find(metrics, name, &Metric::name);
  return found == metrics.end() ? nullptr : &*found;
}

void report_phases(const std::vector<std::string>& names,
                   const std::vector<std::vector<Metric>>& phases, Draft& draft, Json& summary) {
  std::vector<std::string> header{"phase"};
  // The files have each new measure last, but a narrow page would then hide this one.
  const auto as_shown = [](std::vector<Metric> metrics) {
    if (metrics.back().name == "share_learned") {
      std::rotate(metrics.begin() + 1, metrics.end() - 1, metrics.end());
    }
    return metrics;
  };
  std::ranges::transform(as_shown(phases.front()), std::back_inserter(header), &Metric::label);
  std::vector<std::vector<std::string>> rows;
  for (std::size_t phase = 0; phase < phases.size(); ++phase) {
    rows.push_back({names[phase]});
    std::ranges::transform(as_shown(phases[phase]), std::back_inserter(rows.back()),
                           [](const Metric& metric) {
                             return boost::replace_all_copy(metric_text(metric), " ± ", " ±\u00a0");
                           });
    summary["phases"].push_back({{"name", names[phase]}});
    add_metrics(phases[phase], summary["phases"].back());
  }
  draft.heading("The numbers of each phase");
  draft.table(header, rows);
  draft.paragraph(
      "Each number is a mean over learners, ± its standard error. One without a ± was the same for "
      "all of them.");
}

Metric metric_of(const Moments& runs, std::string name, std::string label) {
  return {.name = std::move(name),
          .label = std::move(label),
          .value = runs.mean(),
          .standard_error = runs.standard_error()};
}

}  // namespace reachlab::study
