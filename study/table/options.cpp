#include "study/table/options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/values.hpp>

#include "study/table/cells.hpp"

namespace reachlab::study::table {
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
  for (const std::string_view name : split(text, ',')) {
    bool known = false;
    for (const Role role : angle_roles) {
      if (name == "all" || folded(name) == folded(name_of(role))) {
        marks[role] = known = true;
      }
    }
    for (const Role role : {Role::hand_y, Role::target_y}) {
      if (flag == "--flip" && (name == "y" || folded(name) == folded(name_of(role)))) {
        marks[role] = known = true;
      }
    }
    if (!known) {
      throw InvalidArgument(flag, in_quotes(name),
                            fmt::format("target_angle, hand_angle, rotation, clamp{} or all",
                                        flag == "--flip" ? ", hand_y, target_y, y" : ""));
    }
  }
}

void add_list(std::string_view flag, std::string_view text, std::vector<std::string>& list) {
  for (const std::string_view item : split(text, ',')) {
    if (trimmed(item).empty()) {
      throw InvalidArgument(flag, in_quotes(text), "a list with commas, and no empty entry");
    }
    list.emplace_back(trimmed(item));
  }
}

// Whether it is the second of two words.
bool is_second(std::string_view flag, std::string_view text, std::string_view first,
               std::string_view second) {
  if (text != first && text != second) {
    throw InvalidArgument(flag, in_quotes(text), fmt::format("{} or {}", first, second));
  }
  return text == second;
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
  // A name's punctuation is ignored, so "trial>=5" would otherwise mean "trial=5".
  if (column.ends_with('<') || column.ends_with('>')) {
    throw InvalidArgument("--where", in_quotes(text),
                          "COLUMN=A,B or COLUMN!=A,B; it cannot compare sizes");
  }
  const bool negated = column.ends_with('!');
  Filter filter{std::string(text),
                std::string(trimmed(column.substr(0, column.size() - (negated ? 1 : 0)))),
                {std::string(values)},  // whole too, for a value that has a comma in it
                !negated};
  for (const std::string_view value : split(values, ',')) {
    filter.values.emplace_back(trimmed(value));
  }
  filters.push_back(std::move(filter));
}

void Options::add_radians(std::string_view text) { mark_angles("--radians", text, radians); }

void Options::add_flip(std::string_view text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) {
    mark_angles("--flip", text, flipped);
    return;
  }
  std::vector<std::string> people;
  add_list("the people in --flip", text.substr(colon + 1), people);
  for (const std::string& person : people) {
    mark_angles("--flip", text.substr(0, colon), personal_flips[person]);
  }
}

PerRole<bool> Options::flipped_for(std::string_view person) const {
  PerRole<bool> own = flipped;
  if (const auto found = personal_flips.find(person); found != personal_flips.end()) {
    std::ranges::transform(own.values, found->second.values, own.values.begin(),
                           std::not_equal_to());
  }
  return own;
}

void Options::add_missing(std::string_view text) {
  if (const std::size_t equals = text.find('='); equals != std::string_view::npos) {
    add_list("--missing", text.substr(equals + 1),
             missing[role_named("--missing", text.substr(0, equals))]);
    return;
  }
  // But for the trial's number, of which 99 and 999 are ordinary ones.
  for (std::size_t role = 0; role < role_names.size(); ++role) {
    if (static_cast<Role>(role) != Role::trial) {
      add_list("--missing", text, missing.values.at(role));
    }
  }
}

void Options::add_clamped(std::string_view text) { add_list("--clamped", text, clamped); }

void Options::add_no_cursor(std::string_view text) { add_list("--no-cursor", text, no_cursor); }

void Options::add_wide(std::string_view text) { add_list("--wide", text, wide); }

void Options::add_ignore(std::string_view text) { add_list("--ignore", text, ignored); }

void Options::add_rewarded(std::string_view text) { add_list("--rewarded", text, rewarded); }

void Options::set_reward_range(std::string_view text) {
  const std::vector<std::string_view> ends = split(text, ':');
  const std::optional<double> least = number_in(ends.front());
  const std::optional<double> most = number_in(ends.back());
  if (ends.size() != 2 || !least || !(most > least) || !rewarded.empty()) {
    throw InvalidArgument("--reward-range", in_quotes(text),
                          "LEAST:MOST, such as 0:100, and not beside --rewarded");
  }
  reward_range = {*least, most.value_or(0)};
}

void Options::set_empty_rotation(std::string_view text) {
  empty_rotation = is_second("--empty-rotation", text, "zero", "clamp") ? EmptyRotation::clamp
                                                                        : EmptyRotation::zero;
}

void Options::set_outliers(std::string_view text) {
  keep_strays = is_second("--outliers", text, "drop", "keep");
}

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

}  // namespace reachlab::study::table
