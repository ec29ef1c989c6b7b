#include "study/experiment/learners.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "study/experiment/distributions.hpp"
#include "study/experiment/fitted_people.hpp"
#include "study/experiment/overrides.hpp"
#include "study/experiment/protocol.hpp"
#include "study/words.hpp"

namespace reachlab::study {
namespace {

// What the file gives prevails over the fit.
std::vector<Tree> fitted_tables(const Section& learner, const PeopleOfFit& fitted) {
  std::vector<Tree> tables = fitted.tables;
  for (const auto& item : learner.tree().items()) {
    if (learner.has_list(item.key())) {
      learner.refuse(item.key(),
                     learner.name_of(item.key()) +
                         " is a list; beside from_fit it must be one value for everyone");
    }
    for (Tree& table : tables) {
      if (item.key() != "from_fit") {
        drop_twin(table, item.key());
        table[item.key()] = item.value();
      }
    }
  }
  return tables;
}

}  // namespace

ModelRef model_named_in(const Section& learner, const Models& known) {
  if (learner.has("model") && learner.tree()["model"].is_string()) {
    refuse_if_half_defined(known, *learner.text("model"), &KnownModel::simulated);
  }
  const std::vector<std::string> names = names_of(known, &KnownModel::simulated);
  const std::optional<std::size_t> named = learner.choice<std::size_t>("model", names);
  const bool from_fit = learner.has("from_fit");
  ModelRef model = from_fit && !named ? best_fitted_model(learner, known)
                                      : find_model(known, named ? names[*named] : "reward",
                                                   &KnownModel::simulated);
  const bool as_fitted =
      from_fit ||
      std::ranges::any_of(model->keys_as_fitted, [&](const auto& key) { return learner.has(key); });
  return model->as_fitted && as_fitted ? model->as_fitted : model;
}

Learners read_learners(const Section& learner, const ModelRef& model, const Models& known) {
  Learners learners;
  std::vector<Tree> tables;
  if (learner.has("from_fit")) {
    const PeopleOfFit fitted = read_fitted_people(learner, model, known);
    tables = fitted_tables(learner, fitted);
    learners = {.people_text = fmt::format(
                    "the parameters of the fit's {} in turn",
                    tables.size() == 1 ? "1 person" : fmt::format("{} people", tables.size())),
                .spread_text = fitted.spread_text,
                .warnings = fitted.warnings};
  } else {
    tables = learner.for_each_entry(most_people);
    if (tables.size() > 1) {
      learners.people_text = fmt::format("the parameters of {} people in turn", tables.size());
    }
  }
  const Distributions drawn(learner);
  for (const Tree& table : tables) {
    learners.people.push_back(drawn.person(table, model, learners.people.empty()));
  }
  if (!drawn.empty()) {
    learners.people_text +=
        fmt::format("{}{} drawn anew for each learner",
                    learners.people_text.empty() ? "" : ", and ", drawn.names());
  }
  learners.warnings = joined(learners.warnings, learners.people.front().warnings);
  return learners;
}

}  // namespace reachlab::study
