#include "study/experiment/fitted_people.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/statistics.hpp>

#include "study/experiment/input_files.hpp"
#include "study/experiment/protocol.hpp"
#include "study/fit/folder.hpp"
#include "study/fit/free_run.hpp"
#include "study/models/keys.hpp"
#include "study/table/cells.hpp"
#include "study/table/table.hpp"
#include "study/text_file.hpp"
#include "study/words.hpp"

namespace reachlab::study {
namespace {

const FitFolder& saved_fit(const Section& learner, const Models& known) {
  InputFiles& inputs = learner.inputs();
  const std::filesystem::path folder = inputs.find(learner, "from_fit");
  if (!is_there(folder / "parameters.csv", inputs.held())) {
    learner.refuse("from_fit",
                   InvalidArgument(learner.name_of("from_fit"), table::in_quotes(folder.string()),
                                   "a folder that 'reachlab fit' wrote, with its parameters.csv")
                       .what());
  }
  return inputs.once("fit " + folder.string(), [&] {
    FitFolder saved = read_fit_folder(folder, known, inputs.held());
    inputs.depend_on(folder / "parameters.csv");
    inputs.depend_on(folder / "fits.csv");
    return saved;
  });
}

std::string names_text(const std::vector<ModelRef>& models) {
  std::vector<std::string> names(models.size());
  std::ranges::transform(models, names.begin(), &KnownModel::name);
  return names.empty() ? "none" : fmt::format("{}", fmt::join(names, ", "));
}

// The free gains have no list of parameters, and call their noise in degrees `noise`.
std::string key_for(const std::string& name, const KnownModel& model) {
  const std::vector<fit::FreeParameter>& parameters = model.likelihood->parameters;
  const auto found = std::ranges::find(parameters, name, &fit::FreeParameter::name);
  return key_of(found != parameters.end() ? *found : fit::FreeParameter{.name = name, .unit = "°"});
}

bool is_given(const Section& learner, const std::string& name) {
  return learner.has(name) || learner.has(name + "_deg");
}

using EstimatesByName = std::map<std::string, std::vector<double>>;

// A parameter that had no effect on someone's trials may well have one in another task.
void fill_gaps(const Section& learner, const KnownModel& model, const EstimatesByName& estimates,
               PeopleOfFit& people) {
  std::vector<std::string> gaps;
  for (auto [name, values] : estimates) {
    const double median = quantile_of(values, 0.5);
    for (Tree& table : people.tables) {
      table.emplace(key_for(name, model), median);
    }
    if (values.size() < people.tables.size() && !is_given(learner, name)) {
      gaps.push_back(fmt::format("{} ({})", name, people.tables.size() - values.size()));
    }
  }
  if (!gaps.empty()) {
    people.warnings.push_back(
        fmt::format("some people have no estimate of {}; they get the median of the others.",
                    fmt::join(gaps, ", ")));
  }
  std::vector<std::string> assumed;
  for (const fit::FreeParameter& each : model.likelihood->parameters) {
    if (estimates.contains(each.name) || is_given(learner, each.name)) {
      continue;
    }
    if (!each.needs_several_targets) {
      learner.refuse("from_fit",
                     fmt::format("no one in the fit has an estimate of {0}; give {1} here",
                                 each.name, learner.name_of(key_of(each))));
    }
    assumed.push_back(fmt::format("{} = {}", each.name, each.usual));
  }
  if (!assumed.empty()) {
    people.spread_text = fmt::format("It is assumed that {}.", fmt::join(assumed, " and "));
  }
}

void add_doubts(const FitFolder& saved, const ModelRef& model, const Models& known,
                PeopleOfFit& people) {
  const auto with_status = [&](const SavedPerson& person) {
    return has_estimates(person, model) &&
           person.fits.at(model->name).status.find("not identified") != std::string::npos;
  };
  if (const auto vague = std::ranges::count_if(saved.people, with_status); vague > 0) {
    people.warnings.push_back(
        fmt::format("for {} of {} the fit is not identified: other values fit as well, and may "
                    "predict otherwise here.",
                    vague, table::people_text(people.tables.size())));
  }
  if (people.tables.size() < saved.people.size()) {
    people.warnings.push_back(
        fmt::format("{} of the fit's {} people have no estimates, and are left out.",
                    saved.people.size() - people.tables.size(), saved.people.size()));
  }
  const SummedBics sums = summed_bics(saved, models_in(saved, known));
  const auto best = std::ranges::min_element(sums, {}, &SummedBics::value_type::second);
  if (best != sums.end() && best->second < sums.at(model->name)) {
    people.warnings.push_back(
        fmt::format("{} fitted these people better than {}, by {:.1f} in summed BIC.",
                    named(best->first), named(model->name), sums.at(model->name) - best->second));
  }
  if (const std::string rival = fitting::better_alone_text(saved.free_r_squared, model->name);
      !rival.empty()) {
    people.warnings.push_back("try another model too, since its answer can be quite different. " +
                              rival);
  }
  if (!saved.models_interference && people.tables.front().contains("tuning_width")) {
    people.warnings.emplace_back(
        "the fit seems to come from the first release, which left out the interference between "
        "targets, so its parameters are wrong: run 'reachlab fit' again.");
  }
}

}  // namespace

ModelRef best_fitted_model(const Section& learner, const Models& known) {
  const FitFolder& saved = saved_fit(learner, known);
  const std::vector<ModelRef> models = models_in(saved, known);
  const SummedBics sums = summed_bics(saved, models);
  if (models.empty() || (models.size() > 1 && sums.empty())) {
    learner.refuse("from_fit",
                   fmt::format("the fit has no BICs that tell its best model; give {} as "
                               "one that it has estimates of: {}",
                               learner.name_of("model"), names_text(models)));
  }
  ModelRef best = std::ranges::min(
      models, {}, [&](const ModelRef& model) { return sums.empty() ? 0 : sums.at(model->name); });
  refuse_if_half_defined(known, best->name, &KnownModel::simulated);
  return best;
}

PeopleOfFit read_fitted_people(const Section& learner, const ModelRef& model, const Models& known) {
  const FitFolder& saved = saved_fit(learner, known);
  PeopleOfFit people;
  EstimatesByName estimates;
  for (const SavedPerson& person : saved.people) {
    if (!has_estimates(person, model)) {
      continue;
    }
    Tree& table = people.tables.emplace_back(Tree::object());
    for (const auto& [name, estimate] : person.fits.at(model->name).estimates) {
      // The network needs some exploration.
      const bool explores = model->designable() && name == "noise";
      estimates[name].push_back(explores ? std::max(estimate.value, 1e-4) : estimate.value);
      table[key_for(name, *model)] = estimates[name].back();
    }
  }
  if (people.tables.empty()) {
    learner.refuse("model",
                   InvalidArgument(learner.name_of("model"), table::in_quotes(model->name),
                                   "one that the fit has: " + names_text(models_in(saved, known)))
                       .what());
  }
  if (people.tables.size() > most_people) {
    learner.refuse("from_fit", fmt::format("the fit has {} people; the limit is {}",
                                           people.tables.size(), most_people));
  }
  fill_gaps(learner, *model, estimates, people);
  add_doubts(saved, model, known, people);
  return people;
}

}  // namespace reachlab::study
