#include "study/fit/figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <reachlab/core/internal/values.hpp>

#include "study/fit/curves.hpp"

namespace reachlab::study::fitting {
namespace {

using plots::Style;

// More than this would neither be seen nor load quickly.
constexpr std::size_t most_marks = 1000;
constexpr std::size_t most_curves = 50;

std::size_t stride_for(std::size_t count, std::size_t most) { return 1 + (count - 1) / most; }

plots::Axis people_axis(std::size_t count) {
  return {.label = count > most_marks
                       ? fmt::format("Person (one in {})", stride_for(count, most_marks))
                       : "Person",
          .from = 0.3,
          .to = static_cast<double>(count) + 0.7,
          .tick_step = count <= 8 ? std::optional(1.0) : std::nullopt};
}

plots::Axis separation_axis() {
  return {
      .label = "Separation from the trained target (°)", .from = -190, .to = 190, .tick_step = 45};
}

bool is_gain(const std::string& parameter) { return parameter.starts_with("gain_"); }

// A model with free gains has no list of parameters; all but its gains are angles.
fit::FreeParameter described(const KnownModel& model, const std::string& parameter) {
  const std::vector<fit::FreeParameter>& listed = model.likelihood->parameters;
  const auto found = std::ranges::find(listed, parameter, &fit::FreeParameter::name);
  return found != listed.end()
             ? *found
             : fit::FreeParameter{.unit = parameter.starts_with("gain") ? "" : "°"};
}

bool is_logarithmic(const KnownModel& model, const std::string& parameter) {
  return described(model, parameter).scale == fit::Scale::logarithmic;
}

plots::Series mean_gains(const Results& results, std::size_t model) {
  plots::Series means{"weighted mean, 95%", Style::points};
  for (const GroupParameter& parameter : group_parameters(results, model)) {
    if (const auto mean = parameter.weighted_mean(); mean && is_gain(parameter.name)) {
      const double separation = parse_number("a separation", parameter.name.substr(5));
      means.data.push_back({separation, mean->value, mean->low, mean->high});
    }
  }
  return means;
}

plots::Panel recovery_panel(const std::string& label, const plots::Series& dots, bool log) {
  const auto [least, most] = std::ranges::minmax(dots.data, {}, &plots::Datum::x);
  return {.title = label,
          .x = {.label = "Simulated", .log = log},
          .y = {.label = "Recovered", .log = log, .own_scale = true},
          .series = {dots,
                     {.style = Style::dashed,
                      .colour = plots::black,
                      .data = {{least.x, least.x}, {most.x, most.x}},
                      .name = "equality"}}};
}

}  // namespace

std::string label_of(const KnownModel& model, const std::string& parameter) {
  const std::string unit = described(model, parameter).unit;
  return unit.empty() ? parameter : fmt::format("{} ({})", parameter, unit);
}

plots::Figure comparison_figure(const Results& results) {
  const std::size_t people = results.outcomes.size();
  plots::Panel panel{.x = people_axis(people), .y = {.label = "BIC above the person's best"}};
  for (std::size_t model = 0; model < results.models.size(); ++model) {
    plots::Series& series = panel.series.emplace_back(series_for(results, model, Style::points));
    // Side by side, so that equal values do not hide each other.
    const double shift =
        0.1 * (static_cast<double>(model) - static_cast<double>(results.models.size() - 1) / 2);
    for (std::size_t person = 0; person < people; person += stride_for(people, most_marks)) {
      if (const std::optional<std::size_t> best = results.best_model(person)) {
        const std::vector<Outcome>& row = results.outcomes[person];
        series.data.push_back({static_cast<double>(person + 1) + shift,
                               row[model].fit->bic() - row[*best].fit->bic()});
      }
    }
  }
  return {.title = "Each person's models; lower is better",
          .panels = {panel},
          .caption =
              "How far each model's BIC lies above that of the person's best model, which is at 0. "
              "People are numbered as in the table below."};
}

plots::Figure parameter_figure(const Results& results, std::size_t model) {
  const ModelRef& kind = results.models[model];
  plots::Figure figure{fmt::format("{}: estimates and 95% intervals", kind->name),
                       {},
                       2,
                       "A panel for each parameter. A point is one person's estimate, and its bar "
                       "is the 95% interval from the profile likelihood."};
  if (kind->has_free_gains()) {
    return figure;
  }
  const std::size_t people = results.outcomes.size();
  for (const GroupParameter& parameter : group_parameters(results, model)) {
    if (parameter.people.empty()) {
      figure.caption += fmt::format(" No one has an estimate of {}.", parameter.name);
      continue;
    }
    plots::Series series{.style = Style::points, .name = parameter.name};
    for (std::size_t i = 0; i < parameter.people.size(); i += stride_for(people, most_marks)) {
      const fit::Estimate& each = parameter.estimates[i];
      series.data.push_back(
          {static_cast<double>(parameter.people[i] + 1), each.value, each.low, each.high});
    }
    figure.panels.push_back({.x = people_axis(people),
                             .y = {.label = label_of(*kind, parameter.name),
                                   .log = is_logarithmic(*kind, parameter.name)},
                             .series = {series},
                             .height = 0.75});
  }
  return figure;
}

plots::Figure generalization_figure(const Results& results, std::size_t model) {
  const ModelRef& kind = results.models[model];
  const std::size_t people = results.outcomes.size();
  const std::size_t stride = stride_for(people, most_curves);
  plots::Series each{stride == 1 ? "each person" : fmt::format("one person in {}", stride),
                     Style::dashed, plots::grey};
  std::map<double, std::vector<double>> gains;
  for (std::size_t person = 0; person < people; ++person) {
    const std::optional<fit::Fit>& fitted = results.outcomes[person][model].fit;
    if (!fitted) {
      continue;
    }
    for (const auto [separation, gain] :
         fit::generalization(*kind->likelihood, *fitted, results.table.people[person].trials)) {
      gains[separation].push_back(gain);
      if (person % stride == 0) {
        each.data.push_back({separation, gain});
      }
    }
    if (person % stride == 0) {
      each.data.push_back({0, plots::missing});
    }
  }
  if (gains.empty()) {
    return {};
  }
  plots::Series middle{"median", Style::line, 1};
  for (auto& [separation, values] : gains) {
    middle.data.push_back({separation, quantile_of(values, 0.5)});
  }
  const plots::Axis share{.label = kind->teacher == fit::Teacher::cursor
                                       ? "Share of the error corrected"
                                       : "Share of the exploration kept"};
  plots::Figure figure{fmt::format("{}: generalization of one trial", kind->name),
                       {{.x = separation_axis(), .y = share, .series = {each, middle}}}};
  figure.caption =
      "How much of one trial's lesson reaches a target at each separation from the one trained. "
      "Dashed lines are "
      "single people's fits, and the solid line is their median.";
  if (kind->has_free_gains() && !mean_gains(results, model).data.empty()) {
    figure.caption =
        "A: " + figure.caption +
        " B: the mean of the identified fits' gains, weighted by their precision, with its 95% "
        "interval. It has a scale of its own, since one wild fit in A would flatten it.";
    figure.panels.push_back({.x = separation_axis(),
                             .y = {.label = share.label, .own_scale = true},
                             .series = {mean_gains(results, model)},
                             .height = 0.8});
  }
  if (const std::size_t doubtful = not_identified(results, model); doubtful > 0) {
    figure.caption += fmt::format(
        " The fit is not identified for {}, so other curves may suit those trials as well; they "
        "are drawn, and count towards the median.",
        table::people_text(doubtful));
  }
  return figure;
}

plots::Figure recovery_figure(const ModelRef& model, const Recovery& recovery) {
  // The state-space model has a gain and an aim for each direction, which share two panels.
  std::vector<plots::Series> groups;
  for (const RecoveredParameter& parameter : recovery.parameters) {
    const std::string name = parameter.name.substr(
        0, model->has_free_gains() ? parameter.name.rfind('_') : std::string::npos);
    auto group = std::ranges::find(groups, name, &plots::Series::name);
    if (group == groups.end()) {
      group = groups.insert(group, {.style = Style::dots, .name = name});
    }
    const std::size_t count = parameter.truths.size();
    for (std::size_t i = 0; i < count; i += stride_for(count, most_marks)) {
      group->data.push_back({parameter.truths[i], parameter.estimates[i].value});
    }
  }
  plots::Figure figure{
      fmt::format("{}: recovery; a perfect one lies on the dashed line", model->name),
      {},
      2,
      "A panel for each kind of parameter. A dot is one simulated person: the value that made the "
      "data, against the value "
      "that the fit found. The dashed line is equality."};
  for (const plots::Series& group : groups) {
    figure.panels.push_back(
        recovery_panel(label_of(*model, group.name), group, is_logarithmic(*model, group.name)));
    figure.panels.back().height = 0.75;
  }
  return figure;
}

}  // namespace reachlab::study::fitting
