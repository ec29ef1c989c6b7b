#include "study/design/pilot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <reachlab/core/angles.hpp>
#include <reachlab/core/checks.hpp>

#include "study/table/cells.hpp"
#include "study/words.hpp"

namespace reachlab::study {
namespace {

ModelRef usual_model(std::vector<ModelRef> models, const SummedBics& sums,
                     const std::filesystem::path& folder) {
  std::erase_if(models, [](const ModelRef& model) { return !model->designable(); });
  if (models.empty()) {
    throw InvalidArgument(
        fmt::format("'{}' has no fit of the model reward, reward-motor-noise or "
                    "explore-after-miss, one of which --learners needs",
                    folder.string()));
  }
  return std::ranges::min(models, {}, [&](const ModelRef& model) {
    return std::pair(sums.empty() ? 0 : sums.at(model->name), -model->preference);
  });
}

void explain_model(Pilot& pilot, const std::vector<ModelRef>& models, const SummedBics& sums) {
  const std::string name = named(pilot.model->name);
  if (models.size() == 1) {
    pilot.why_this_model = fmt::format(
        "The model is {}, the only one that was fitted, so nothing shows that it fits better than "
        "no learning at all.",
        name);
    return;
  }
  if (sums.empty()) {
    pilot.why_this_model = fmt::format(
        "The model is {}. It need not be the best, since the folder has no BICs to compare.", name);
    return;
  }
  const ModelRef best =
      std::ranges::min(models, {}, [&](const ModelRef& each) { return sums.at(each->name); });
  const double least = sums.at(best->name);
  if (sums.at(pilot.model->name) == least) {
    pilot.why_this_model =
        fmt::format("The model is {}, which fitted best of the {} tried.", name, models.size());
    return;
  }
  const std::string better = fmt::format("{} fitted better, by {:.1f} in summed BIC",
                                         named(best->name), sums.at(pilot.model->name) - least);
  if (best->designable()) {
    pilot.why_this_model = fmt::format("The model is {}, as asked, though {}.", name, better);
    return;
  }
  if (has_reward(best->teacher)) {
    pilot.why_this_model =
        fmt::format("The model is {}, the best of those that design can plan for.", name);
    pilot.warnings.push_back(
        fmt::format("Design cannot plan for the model that fitted best: {}.", better));
    return;
  }
  pilot.why_this_model =
      fmt::format("The model is {}, since design needs one that learns from reward.", name);
  pilot.warnings.push_back(
      best->teacher == fit::Teacher::nothing
          ? fmt::format(
                "The pilot does not show that these people learn from reward: {}, and under "
                "it no schedule works.",
                better)
          : fmt::format("These people seem to learn from the cursor, and design can only plan for "
                        "reward: {}.",
                        better));
}

sim::Learner learner_at(const SavedFit& saved, double fit::Estimate::*which, const ModelRef& model,
                        std::optional<double> given_width) {
  return model->network_from_fit([&](std::string_view parameter, double otherwise) {
    if (parameter == "tuning_width" && given_width) {
      return *given_width;
    }
    const auto found = saved.estimates.find(parameter);
    return found == saved.estimates.end() ? otherwise : found->second.*which;
  });
}

// None if the trials did not tell how this person learns.
std::optional<PilotPerson> person_from(const SavedPerson& person, const ModelRef& model,
                                       std::optional<double> given_width) {
  if (!has_estimates(person, model)) {
    return std::nullopt;
  }
  const SavedFit& saved = person.fits.at(model->name);
  const bool has_rate = saved.estimates.contains("learning_rate");
  // Someone who does not explore has no learning rate either, but is known not to learn.
  if (!saved.estimates.contains("noise") || (!has_rate && saved.estimates.at("noise").value > 0)) {
    return std::nullopt;
  }
  return PilotPerson{.name = person.name,
                     .status = saved.status,
                     .learner = learner_at(saved, &fit::Estimate::value, model, given_width),
                     .low = learner_at(saved, &fit::Estimate::low, model, given_width),
                     .high = learner_at(saved, &fit::Estimate::high, model, given_width),
                     .has_rate = has_rate};
}

void check_tuning_source(Pilot& pilot, const FitFolder& saved, const PilotChoices& choices) {
  const bool fitted = std::ranges::any_of(saved.people, [&](const SavedPerson& person) {
    return has_estimates(person, pilot.model) &&
           person.fits.at(pilot.model->name).estimates.contains("tuning_width");
  });
  if (fitted && !saved.models_interference) {
    pilot.warnings.emplace_back(
        "This fit seems to come from the first release, which left out the interference between "
        "targets, so its parameters are wrong and so may this advice be: run 'reachlab fit' "
        "again.");
  } else if (fitted && choices.tuning_width) {
    throw InvalidArgument(
        "--learners and --tuning-width both give the tuning width; give only one");
  } else if (!fitted && choices.several_targets && !choices.tuning_width) {
    pilot.warnings.emplace_back(
        "The pilot does not tell how learning at one target affects another. A tuning width of 1 "
        "is assumed; try others with --tuning-width.");
  }
}

}  // namespace

std::optional<std::size_t> Pilot::not_identified() const {
  if (std::ranges::count(people, "", &PilotPerson::status) > 0) {
    return std::nullopt;
  }
  return left_out.size() + std::ranges::count_if(people, [](const PilotPerson& person) {
           return person.status.find("not identified") != std::string::npos;
         });
}

Pilot read_pilot(const std::filesystem::path& folder, const PilotChoices& choices) {
  const ModelRef asked = choices.model ? require_model(choices.known, *choices.model,
                                                       &KnownModel::designable, "--model")
                                       : nullptr;
  const FitFolder saved = read_fit_folder(folder, choices.known, choices.held);
  const std::vector<ModelRef> models = models_in(saved, choices.known);
  const SummedBics sums = summed_bics(saved, models);
  if (asked && std::ranges::count(models, asked) == 0) {
    throw InvalidArgument("--model", asked->name,
                          fmt::format("one that was fitted in '{}'", folder.string()));
  }
  Pilot pilot{.model = asked ? asked : usual_model(models, sums, folder)};
  explain_model(pilot, models, sums);
  for (const SavedPerson& each : saved.people) {
    if (const auto person = person_from(each, pilot.model, choices.tuning_width)) {
      pilot.people.push_back(*person);
    } else {
      pilot.left_out.push_back(each.name);
    }
  }
  if (pilot.people.empty()) {
    throw InvalidArgument(fmt::format(
        "no one in '{}' has an estimate of the learning rate; that takes rewarded trials",
        folder.string()));
  }
  if (!pilot.left_out.empty()) {
    pilot.warnings.push_back(
        fmt::format("This leaves out {} of the {} people ({}), who have no estimate of the "
                    "learning rate. If that is because "
                    "they were never rewarded, the numbers below are too hopeful.",
                    pilot.left_out.size(), saved.people.size(), table::listed(pilot.left_out, 5)));
  }
  check_tuning_source(pilot, saved, choices);
  return pilot;
}

}  // namespace reachlab::study
