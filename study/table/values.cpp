#include "study/table/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <reachlab/core/angles.hpp>
#include <reachlab/core/checks.hpp>

#include "study/table/cells.hpp"

namespace reachlab::study::table {
namespace {

constexpr double two_turns = 720;

// The role whose --radians and --flip this one follows.
Role convention_for(Role role) {
  if (role == Role::target_jump) {
    return Role::rotation;
  }
  return std::ranges::count(angle_roles, role) > 0 ? role : Role::hand_angle;
}

}  // namespace

std::string_view Values::cell(Role role) const {
  const std::string_view text = row_[role];
  return is_among(text, options_.missing[role]) ? std::string_view() : text;
}

double Values::as_angle(Role role, double number) const {
  const Role convention = convention_for(role);
  const double degrees = options_.radians[convention] ? to_degrees(number) : number;
  return wrap_degrees(flipped_[convention] ? 0 - degrees : degrees);
}

std::optional<double> Values::angle(Role role) {
  const bool radians = options_.radians[convention_for(role)];
  const std::string_view rule = radians ? "a number of radians within ±4π, or empty"
                                        : "a number of degrees within ±720, or empty";
  const std::optional<double> number = read(role, number_in, rule);
  if (!number) {
    return std::nullopt;
  }
  if (std::abs(*number) <= (radians ? to_radians(two_turns) : two_turns)) {
    return as_angle(role, *number);
  }
  if (is_missing_code(*number)) {
    count_as_empty(role, cell(role), "a code for no value");
  } else {
    reject(role, cell(role), rule);
  }
  return std::nullopt;
}

std::optional<Values::Bearing> Values::bearing(Role x, Role y) {
  std::array<double, 4> numbers{};
  std::size_t count = 0;
  for (const Role role : {x, y, Role::start_x, Role::start_y}) {
    const std::optional<double> number =
        row_.has(role) ? read(role, number_in, "a number, or empty") : 0.0;
    if (!number) {
      return std::nullopt;
    }
    numbers.at(count++) = *number;
  }
  if (numbers[0] == numbers[1] && std::abs(numbers[0]) >= 999 && is_missing_code(numbers[0])) {
    count_as_empty(x, cell(x), "a code for no value");
    return std::nullopt;
  }
  const double right = numbers[0] - numbers[2];
  const bool flipped =
      flipped_[y] != flipped_[y == Role::hand_y ? Role::hand_angle : Role::target_angle];
  const double up = (flipped ? -1 : 1) * (numbers[1] - numbers[3]);
  if (right == 0 && up == 0) {
    return std::nullopt;
  }
  return Bearing{to_degrees(std::atan2(up, right)), std::hypot(right, up)};
}

std::optional<bool> Values::is_one_of(Role role, const std::vector<std::string>& values) const {
  const std::string_view text = cell(role);
  if (is_among(text, values)) {
    return true;
  }
  return is_missing(text) || is_spreadsheet_error(text) ? std::nullopt : std::optional(false);
}

void Values::reject(Role role, std::string_view text, std::string_view rule) {
  if (is_missing(text)) {
    return;
  }
  lost_[role] = true;
  if (is_spreadsheet_error(text)) {
    count_as_empty(role, text, "a spreadsheet's error");
  } else if (!flaw_) {
    flaw_ = {role, InvalidArgument(name_of(role), in_quotes(text), rule).what()};
  }
}

void Values::count_as_empty(Role role, std::string_view text, std::string_view kind) {
  constexpr std::size_t most_reasons = 30;
  const std::string reason =
      fmt::format("Taken as {}: {} in {}", kind, in_quotes(text), name_of(role));
  count_row(counts_, counts_.size() < most_reasons || counts_.contains(reason)
                         ? reason
                         : fmt::format("Taken as {}: other cells", kind));
}

}  // namespace reachlab::study::table
