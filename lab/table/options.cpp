#include "lab/table/options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <reachlab/cli/values.hpp>
#include <reachlab/core/checks.hpp>

#include "lab/table/cells.hpp"

namespace reachlab::lab::table {
namespace {

Role role_named(std::string_view flag, std::string_view name) {
  const auto* const found = std::ranges::find(role_names, folded(name), folded);
  if (found == role_names.end()) {
    throw InvalidArgument(fmt::format("the role in {}", flag), in_quotes(name),
                          fmt::format("one of {}", fmt::join(role_names, ", ")));
  }
  return static_cast<Role>(found - role_names.begin());
}

std::pair<std::string_view, std::string_view> sides_of(std::string_view flag, std::string_view text,
                                                       std::string_view example) {
  const std::size_t equals = text.find('=');
  if (equals == 0 || equals == std::string_view::npos) {
    throw InvalidArgument(flag, in_quotes(text), fmt::format("of the form {}", example));
  }
  return {trimmed(text.substr(0, equals)), trimmed(text.substr(equals + 1))};
}

void mark_angles(std::string_view flag, std::string_view text, PerRole<bool>& marks) {
  for (const std::string_view name : cli::split(text, ',')) {
    bool known = false;
    for (const Role role : angle_roles) {
      if (name == "all" || folded(name) == folded(name_of(role))) {
        marks[role] = known = true;
      }
    }
    if (!known) {
      throw InvalidArgument(flag, in_quotes(name),
                            "target_angle, hand_angle, rotation, clamp or all");
    }
  }
}

void check_unclaimed(const Options& options, Role role) {
  if (!options.columns[role].empty() || options.constants[role]) {
    throw InvalidArgument(fmt::format("{} is given twice by --column or --constant; give it once{}",
                                      name_of(role),
                                      role == Role::subject ? ", as in subject=group+id" : ""));
  }
}

}  // namespace

void Options::add_column(std::string_view text) {
  const auto [name, column] = sides_of("--column", text, "hand_angle=NAME");
  const Role role = role_named("--column", name);
  check_unclaimed(*this, role);
  if (column.empty()) {
    throw InvalidArgument("--column", in_quotes(text), "followed by a column's name");
  }
  columns[role] = column;
}

void Options::add_constant(std::string_view text) {
  const auto [name, value] = sides_of("--constant", text, "rotation=30");
  const Role role = role_named("--constant", name);
  check_unclaimed(*this, role);
  if (value.empty()) {
    throw InvalidArgument("--constant", in_quotes(text), "followed by a value");
  }
  constants[role] = value;
}

void Options::add_where(std::string_view text) {
  const auto [column, values] = sides_of("--where", text, "COLUMN=VALUE or COLUMN!=VALUE");
  const bool negated = column.ends_with('!');
  Filter filter{std::string(text),
                std::string(trimmed(column.substr(0, column.size() - (negated ? 1 : 0)))),
                {std::string(values)},  // whole too, for a value that has a comma in it
                !negated};
  for (const std::string_view value : cli::split(values, ',')) {
    filter.values.emplace_back(trimmed(value));
  }
  filters.push_back(std::move(filter));
}

void Options::add_radians(std::string_view text) { mark_angles("--radians", text, radians); }

void Options::add_flip(std::string_view text) { mark_angles("--flip", text, flipped); }

void Options::set_hand(std::string_view text) {
  constexpr std::array<std::string_view, 3> names{"relative", "absolute", "cursor-error"};
  const auto* const found = std::ranges::find(names, text);
  if (found == names.end()) {
    throw InvalidArgument("--hand", in_quotes(text), "relative, absolute or cursor-error");
  }
  hand = static_cast<Hand>(found - names.begin());
}

void Options::set_separator(std::string_view text) {
  if (text == "tab" || text == "space") {
    separator = text == "tab" ? '\t' : ' ';
  } else if (text.size() == 1 && folded(text).empty() && text != "\"" && text != "\n") {
    separator = text[0];
  } else {
    throw InvalidArgument("--separator", in_quotes(text), "tab, space or one punctuation mark");
  }
}

}  // namespace reachlab::lab::table
