#include "lab/table/row.hpp"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <cmath>
#include <reachlab/core/angles.hpp>
#include <reachlab/core/checks.hpp>

#include "lab/table/cells.hpp"

namespace reachlab::lab::table {
namespace {

bool same_value(std::string_view cell, std::string_view value) {
  const std::optional<double> number = number_in(value);
  // "1,2" is a list, of which the parts are tried too, and not the number 1.2.
  const bool as_numbers = number && value.find(',') == std::string_view::npos;
  return as_numbers ? number == number_in(cell) : boost::iequals(cell, value);
}

}  // namespace

void count_row(RowCounts& counts, std::string_view reason) {
  const auto found = counts.find(reason);
  ++(found == counts.end() ? counts[std::string(reason)] : found->second);
}

std::string_view Row::operator[](Role role) const {
  if (options_.constants[role]) {
    return *options_.constants[role];
  }
  return columns_.of[role] ? at(*columns_.of[role]) : std::string_view();
}

std::optional<Row::Rejection> Row::rejection() const {
  for (std::size_t i = 0; i < options_.filters.size(); ++i) {
    const Filter& filter = options_.filters[i];
    const auto matches = [&](const std::string& value) {
      return same_value(at(columns_.filters[i]), value);
    };
    if (std::ranges::any_of(filter.values, matches) != filter.keeps_matches) {
      return Rejection{filter, at(columns_.filters[i])};
    }
  }
  return std::nullopt;
}

std::optional<double> Row::angle(Role role) const {
  const std::string_view cell = (*this)[role];
  const std::optional<double> number = cell.empty() ? std::nullopt : number_in(cell);
  if (!number && is_missing(cell)) {
    return std::nullopt;
  }
  const double degrees =
      options_.radians[role] ? to_degrees(number.value_or(0)) : number.value_or(0);
  // Beyond two turns it is a code such as -999, or not an angle at all.
  if (!number || !(std::abs(degrees) <= 720)) {
    throw InvalidArgument(name_of(role), in_quotes(cell),
                          options_.radians[role] ? "a number of radians within ±4π, or empty"
                                                 : "a number of degrees within ±720, or empty");
  }
  return wrap_degrees(options_.flipped[role] ? 0 - degrees : degrees);
}

std::optional<bool> Row::truth(Role role) const {
  const std::string_view cell = (*this)[role];
  const std::optional<bool> value = cell.empty() ? std::nullopt : truth_in(cell);
  if (!value && !is_missing(cell)) {
    throw InvalidArgument(name_of(role), in_quotes(cell), "1 or 0, true or false, or empty");
  }
  return value;
}

std::optional<bool> Row::cursor_shown() const {
  const std::string_view cell = (*this)[Role::fb_visible];
  const std::string word = folded(cell);
  if (word == "none" || word.starts_with("online") || word.starts_with("endpoint")) {
    return word != "none";
  }
  if (!truth_in(cell) && !is_missing(cell)) {
    throw InvalidArgument("fb_visible", in_quotes(cell), "none, online, endpoint, 0 or 1");
  }
  return truth_in(cell);
}

std::optional<double> Row::reward() const {
  const std::string_view cell = (*this)[Role::reward];
  if (const std::optional<double> number = number_in(cell); number >= 0 && number <= 1) {
    return number;
  }
  if (const std::optional<bool> given = truth_in(cell)) {
    return *given ? 1 : 0;
  }
  if (!is_missing(cell)) {
    throw InvalidArgument("reward", in_quotes(cell), "from 0 to 1, true or false, or empty");
  }
  return std::nullopt;
}

void Row::read_cursor(fit::Trial& trial, bool is_reach, RowCounts& counts) const {
  const std::optional<double> rotation = angle(Role::rotation);
  trial.rotation = rotation.value_or(0);
  if (!has(Role::clamped)) {
    trial.clamp = angle(Role::clamp);
  } else if (truth(Role::clamped).value_or(false)) {
    trial.clamp = has(Role::clamp) ? angle(Role::clamp) : rotation;
    if (!trial.clamp) {
      throw InvalidArgument("the clamp", "empty", "given on a trial that is marked as clamped");
    }
  }
  if (!options_.needs_cursor) {
    return;
  }
  const std::optional<bool> shown = has(Role::fb_visible) ? cursor_shown() : is_reach;
  trial.feedback = shown.value_or(false);
  if (!shown) {
    count_row(counts, "Assumed to show no cursor: fb_visible is empty");
  }
  if (trial.feedback && !rotation && !trial.clamp && has(Role::rotation)) {
    count_row(counts, "Assumed not to be rotated: rotation is empty");
  }
}

std::optional<double> Row::hand_angle(const fit::Trial& trial, RowCounts& counts) const {
  const std::optional<double> given = angle(Role::hand_angle);
  if (!given) {
    count_row(counts, "Not scored: no hand angle");
    return std::nullopt;
  }
  if (options_.hand != Hand::cursor_error) {
    return wrap_degrees(*given - (options_.hand == Hand::absolute ? trial.target : 0));
  }
  if (trial.clamp) {
    count_row(counts, "Not scored: a clamped cursor does not show where the hand went");
    return std::nullopt;
  }
  return wrap_degrees(*given - trial.rotation);
}

std::optional<fit::Trial> Row::trial(RowCounts& counts) const {
  const std::optional<double> target = has(Role::target_angle) ? angle(Role::target_angle) : 0.0;
  if (!target) {
    count_row(counts, "Left out: no target");
    return std::nullopt;
  }
  const std::string_view kind = (*this)[Role::trial_kind];
  const bool is_reach = kind.empty() || boost::iequals(kind, "reach");
  fit::Trial trial{.target = *target, .reward = options_.needs_reward ? reward() : std::nullopt};
  read_cursor(trial, is_reach, counts);
  if (!is_reach) {
    count_row(counts, "Not scored: trial_kind is not reach");
  } else if (truth(Role::excluded_by_authors).value_or(false)) {
    count_row(counts, "Not scored: excluded by the authors");
  } else {
    trial.hand_angle = hand_angle(trial, counts);
  }
  return trial;
}

}  // namespace reachlab::lab::table
