#pragma once

#include <algorithm>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/values.hpp>

#include "study/table/table.hpp"
#include "tests/support/files.hpp"

// For the tests of trial tables.
namespace reachlab::test {

using study::table::Options;
using study::table::TrialTable;
using Numbers = std::vector<double>;

inline TrialTable parsed(const std::string& text, const Options& options = {}) {
  return study::table::parse_table({"t.csv", text}, options);
}

/// Why the table, or else its first person, cannot be used.
inline std::string refusal(const std::string& text, const Options& options = {}) {
  try {
    return parsed(text, options).people.at(0).problem;
  } catch (const InvalidArgument& error) {
    return error.what();
  }
}

/// The options with a flag given once for each word of `values`.
inline Options with(void (Options::*set)(std::string_view), std::string_view values,
                    Options options = {}) {
  for (const std::string_view value : split(values, ' ')) {
    (options.*set)(value);
  }
  return options;
}

/// Stands for no value in a list of numbers.
inline constexpr double gap = 99;

inline Numbers each_trials(const TrialTable& read, std::optional<double> fit::Trial::*field,
                           std::size_t person = 0) {
  Numbers values;
  for (const fit::Trial& trial : read.people.at(person).trials) {
    values.push_back(std::round(1e6 * (trial.*field).value_or(gap)) / 1e6);
  }
  return values;
}

inline Numbers hands(const TrialTable& read, std::size_t person = 0) {
  return each_trials(read, &fit::Trial::hand_angle, person);
}

/// The error that the cursor models learn from on each trial.
inline Numbers errors_seen(const TrialTable& read, std::size_t person = 0) {
  Numbers errors;
  for (const fit::Trial& trial : read.people.at(person).trials_to_fit()) {
    errors.push_back(
        trial.feedback ? trial.clamp.value_or(trial.hand_angle.value_or(0) + trial.rotation) : gap);
  }
  return errors;
}

inline bool any_has(const std::vector<std::string>& texts, const std::string& words) {
  return std::ranges::any_of(texts, [&](const std::string& each) { return contains(each, words); });
}

inline bool warns(const TrialTable& read, const std::string& words) {
  return any_has(read.warnings, words);
}

}  // namespace reachlab::test
