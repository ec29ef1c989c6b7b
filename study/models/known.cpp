#include "study/models/known.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <reachlab/core/checks.hpp>

#include "study/models/keys.hpp"
#include "study/table/cells.hpp"

namespace reachlab::study {
namespace {

Individual read_defined(const ModelDefinition& model, const Section& table) {
  Individual person;
  person.model = model.learner(read_values(table, model.parameters, {}, person.warnings));
  // A null pointer would stand for the reward-driven network.
  if (!person.model) {
    throw InvalidArgument(
        fmt::format("the `learner` of the model '{}' returned no model", model.name));
  }
  return person;
}

}  // namespace

void Models::add(const ModelDefinition& model) {
  fit::check_parameters(model.parameters);
  if (!model.learner && !model.forecast) {
    throw InvalidArgument(
        fmt::format("the model '{}' needs a `learner`, a `forecast` or both", model.name));
  }
  KnownModel known{.name = model.name,
                   .teacher = model.teacher,
                   .title = "a learner of your own",
                   .description = model.description,
                   .defined_by_user = true};
  if (model.learner) {
    known.read_learner = [model](const Section& table) { return read_defined(model, table); };
  }
  if (model.forecast) {
    known.likelihood = {.name = model.name,
                        .description = model.description,
                        .teacher = model.teacher,
                        .parameters = model.parameters,
                        .forecast = model.forecast,
                        .starts = model.starts};
  }
  add_known(std::move(known));
}

void Models::add_known(KnownModel model) {
  // A name also names files and columns.
  if (model.name.empty() ||
      model.name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") != std::string::npos ||
      std::ranges::count(all_, model.name, &KnownModel::name) > 0) {
    throw InvalidArgument("a model's name", table::in_quotes(model.name),
                          "small letters, digits and dashes, and no other model's");
  }
  all_.push_back(std::make_shared<const KnownModel>(std::move(model)));
}

std::string KnownModel::sentences() const {
  return fmt::format("The model is {}, which the file calls \"{}\". {}", title, name, description);
}

std::vector<std::string> names_of(const Models& models, Ability ability) {
  std::vector<std::string> names;
  for (const ModelRef& model : models.all()) {
    if (std::invoke(ability, model)) {
      names.push_back(model->name);
    }
  }
  return names;
}

ModelRef find_model(const Models& models, std::string_view name, Ability ability) {
  const auto found = std::ranges::find(models.all(), name, &KnownModel::name);
  return found != models.all().end() && std::invoke(ability, *found) ? *found : nullptr;
}

void refuse_if_half_defined(const Models& models, std::string_view name, Ability ability) {
  const ModelRef own = find_model(models, name, &KnownModel::is_users);
  if (own && !std::invoke(ability, own) && ability != &KnownModel::designable) {
    throw InvalidArgument(fmt::format("the model '{}' has no {}", name,
                                      own->fitted() ? "`learner`, so it cannot be simulated"
                                                    : "`forecast`, so it cannot be fitted"));
  }
}

ModelRef require_model(const Models& models, std::string_view name, Ability ability,
                       std::string_view what) {
  ModelRef model = find_model(models, name, ability);
  if (!model) {
    refuse_if_half_defined(models, name, ability);
    throw InvalidArgument(what, table::in_quotes(name),
                          fmt::format("one of {}", fmt::join(names_of(models, ability), ", ")));
  }
  return model;
}

std::string repeating(const KnownModel& model, const std::string& command) {
  const bool in_program = find_model(Models(), model.name, &KnownModel::simulated) != nullptr;
  return in_program ? command : "Your own program, with the settings of: " + command;
}

KnownModel from_likelihood(fit::Model model, std::optional<int> colour) {
  const fit::Definition& definition = fit::definition_of(model);
  return {.name = definition.name,
          .teacher = definition.teacher,
          .likelihood = definition,
          .colour = colour};
}

}  // namespace reachlab::study
