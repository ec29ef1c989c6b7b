#include "study/experiment/learners.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <reachlab/core/checks.hpp>

#include "study/experiment/distributions.hpp"
#include "study/experiment/fitted_people.hpp"
#include "study/experiment/overrides.hpp"
#include "study/experiment/protocol.hpp"
#include "study/table/table.hpp"

namespace reachlab::study {
namespace {

constexpr std::size_t most_warnings = 10;

// { times = 0.7 } keeps the differences between people, which one value for all would erase.
Tree changed_value(const Section& learner, const std::string& key, const Tree& person) {
  if (!learner.has_table(key) || !learner.table(key).has("times")) {
    return learner.tree()[key];
  }
  learner.table(key).allow_only({"times"});
  if (!person.contains(key)) {
    learner.refuse(key, fmt::format("the fit has no {} to multiply; noises go by NAME_deg", key));
  }
  return person[key].get<double>() * learner.table(key).required_number("times", check_nonnegative);
}

// What the file gives prevails over the fit.
Learners from_fit(const Section& learner, const ModelRef& model, const Models& known,
                  std::vector<Tree>& tables) {
  const PeopleOfFit fitted = read_fitted_people(learner, model, known);
  tables = fitted.tables;
  std::vector<std::string> changed;
  for (const auto& item : learner.tree().items()) {
    const std::string& key = item.key();
    if (learner.has_list(key)) {
      learner.refuse(key, learner.name_of(key) +
                              " is a list; beside from_fit it must be one value for everyone");
    }
    if (key == "from_fit") {
      continue;
    }
    if (sets_key(tables.front(), key)) {
      changed.push_back(key);
    }
    for (Tree& table : tables) {
      const Tree value = changed_value(learner, key, table);
      drop_twin(table, key);
      table[key] = value;
    }
  }
  return {
      .people_text = fmt::format(
          "the parameters of the fit's {} in turn{}", table::people_text(tables.size()),
          changed.empty() ? "" : fmt::format(", but for the file's {}", fmt::join(changed, ", "))),
      .spread_text = fitted.spread_text,
      .warnings = fitted.warnings};
}

}  // namespace

ModelRef model_named_in(const Section& learner, const Models& known) {
  if (learner.has("model") && learner.tree()["model"].is_string()) {
    refuse_if_half_defined(known, *learner.text("model"), &KnownModel::simulated);
  }
  const std::vector<std::string> names = names_of(known, &KnownModel::simulated);
  const std::optional<std::size_t> named = learner.choice<std::size_t>("model", names);
  const bool fitted = learner.has("from_fit");
  ModelRef model = fitted && !named ? best_fitted_model(learner, known)
                                    : find_model(known, named ? names[*named] : "reward",
                                                 &KnownModel::simulated);
  const bool as_fitted = fitted || std::ranges::any_of(model->keys_as_fitted, [&](const auto& key) {
                           return learner.has(key);
                         });
  return model->as_fitted && as_fitted ? model->as_fitted : model;
}

Learners read_learners(const Section& learner, const ModelRef& model, const Models& known) {
  Learners learners;
  std::vector<Tree> tables;
  if (learner.has("from_fit")) {
    learners = from_fit(learner, model, known, tables);
  } else {
    tables = learner.for_each_entry(most_people);
    if (tables.size() > 1) {
      learners.people_text = fmt::format("the parameters of {} people in turn", tables.size());
    }
  }
  const Section first = learner.with(tables.front());
  const Distributions drawn(first);
  for (const Tree& table : tables) {
    try {
      learners.people.push_back(drawn.person(table, model, learners.people.empty()));
    } catch (const InvalidArgument& error) {
      if (!learner.has("from_fit")) {
        throw;
      }
      throw InvalidArgument(fmt::format("{} (for person {} of the fit, with the file's changes)",
                                        error.what(), learners.people.size() + 1));
    }
  }
  if (!drawn.empty()) {
    learners.people_text +=
        fmt::format("{}{} drawn anew for each learner",
                    learners.people_text.empty() ? "" : ", and ", drawn.names());
  }
  for (const Individual& person : learners.people) {
    std::ranges::copy_if(person.warnings, std::back_inserter(learners.warnings),
                         [&](const std::string& warning) {
                           return std::ranges::count(learners.warnings, warning) == 0 &&
                                  learners.warnings.size() < most_warnings;
                         });
  }
  return learners;
}

}  // namespace reachlab::study
