#include "study/table/ignored_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <initializer_list>

#include "study/table/cells.hpp"

namespace reachlab::study::table {
namespace {

constexpr std::size_t most_watched_values = 6;
constexpr std::size_t most_remembered_words = 32;

enum class Subject {
  nothing,
  clamp,
  sign,
  rotation,
  feedback,
  jump,
  mapping,
  start,
  target,
  pause
};

// By a column's name.
Subject subject_of(std::string_view name) {
  const std::vector<std::string> words = words_in(name);
  const std::string whole = folded(name);
  const auto has_word = [&](std::initializer_list<std::string_view> wanted) {
    return std::ranges::find_first_of(words, wanted) != words.end();
  };
  const auto has_part = [&](std::initializer_list<std::string_view> parts) {
    return std::ranges::any_of(
        parts, [&](std::string_view part) { return whole.find(part) != std::string::npos; });
  };
  const bool rotation =
      has_word({"rot", "roti", "ri", "pert", "vmr"}) || has_part({"rotat", "perturb"});
  if (has_word({"cw", "ccw", "sign"}) || has_part({"clockwise", "counterbalanc"}) ||
      ((rotation || has_part({"clamp"})) && has_word({"dir", "direction"}))) {
    return Subject::sign;
  }
  if (has_part({"clamp"}) || has_word({"channel", "ec"})) {
    return Subject::clamp;
  }
  if (whole == "break") {
    return Subject::pause;
  }
  if (has_part({"jump"}) || (has_word({"target", "tgt"}) && has_word({"shift", "displacement"}))) {
    return Subject::jump;
  }
  if (has_part({"mirror", "revers"}) || has_word({"gain"}) ||
      (has_word({"cursor"}) && has_word({"shift", "offset"}))) {
    return Subject::mapping;
  }
  if (has_word({"start", "home", "origin", "center", "centre"}) && has_word({"x", "y"})) {
    return Subject::start;
  }
  if (has_word({"fb", "fbi", "nofb", "vision", "visible", "cursor"}) ||
      has_part({"feedback", "nocursor"})) {
    return rotation ? Subject::rotation : Subject::feedback;
  }
  if (has_word({"target", "tgt", "targ"}) &&
      (words.size() == 1 ||
       has_word({"deg", "angle", "dir", "direction", "theta", "loc", "location"}))) {
    return Subject::target;
  }
  return rotation ? Subject::rotation : Subject::nothing;
}

bool turns_both_ways(const TrialTable& table) {
  bool left = false;
  bool right = false;
  for (const Person& person : table.people) {
    for (const fit::Trial& trial : person.trials) {
      left = left || trial.clamp.value_or(trial.rotation) > 0;
      right = right || trial.clamp.value_or(trial.rotation) < 0;
    }
  }
  return left && right;
}

bool is_from_column(const TrialTable& table, Role role) {
  return !table.column_names[role].empty();
}

using CellSet = std::set<std::string, std::less<>>;

std::string give_if(bool matters, std::string_view meaning, Role role, const std::string& name) {
  return matters ? fmt::format("if it {}, give --column {}={}", meaning, name_of(role),
                               shell_word(name))
                 : "";
}

std::string advice_on_clamp(const std::string& name, const CellSet& values,
                            const TrialTable& table) {
  if (is_from_column(table, Role::clamped)) {
    return give_if(!is_from_column(table, Role::clamp), "has the clamps' sizes", Role::clamp, name);
  }
  if (!is_from_column(table, Role::clamp)) {
    return give_if(true, "is not 0 on clamped trials", Role::clamped, name);
  }
  const std::string own = shell_word(name);
  const std::string other = shell_word(table.column_names[Role::clamp]);
  return std::ranges::all_of(
             values, [](const std::string& value) { return is_missing(value) || truth_in(value); })
             ? fmt::format(
                   "if it marks the clamped trials, give --column clamped={} --column clamp={}",
                   own, other)
             : fmt::format(
                   "if it has the clamps' sizes, give --column clamped={} --column clamp={}", other,
                   own);
}

bool is_unit_gain(const std::string& name, const CellSet& values) {
  return folded(name).find("gain") != std::string::npos &&
         std::ranges::all_of(values, [](const std::string& value) {
           return is_missing(value) || number_in(value) == 1;
         });
}

// What to do about a column of this name and these values; empty if nothing is lost without it.
std::string advice_on(const std::string& name, const CellSet& values, const TrialTable& table) {
  const auto is_off = [](const std::string& value) {
    return is_missing(value) || truth_in(value) == false;
  };
  const bool ever_on = !std::ranges::all_of(values, is_off);
  const bool switches = values.size() > 1 && values.size() < most_watched_values;
  const auto say_if = [](bool matters, const char* advice) { return matters ? advice : ""; };
  switch (subject_of(name)) {
    case Subject::clamp:
      return ever_on ? advice_on_clamp(name, values, table) : "";
    case Subject::sign:
      return say_if(switches && !turns_both_ways(table),
                    "if it says which way the cursor turned, name the people of one way in --flip "
                    "rotation,clamp:NAMES");
    case Subject::rotation:
      return give_if(ever_on && !is_from_column(table, Role::rotation), "has the rotation",
                     Role::rotation, name);
    case Subject::feedback:
      return give_if((switches || (!ever_on && !values.contains(""))) &&
                         !is_from_column(table, Role::fb_visible),
                     "says whether the cursor was shown", Role::fb_visible, name);
    case Subject::jump:
      return give_if(ever_on && !table.has(Role::target_jump),
                     "has the degrees by which the target jumped", Role::target_jump, name);
    case Subject::mapping:
      return say_if(ever_on && !is_unit_gain(name, values),
                    "no model here has a mirror, a gain or a shift, so drop such people or trials "
                    "with --where");
    case Subject::start:
      return say_if(ever_on && table.has(Role::hand_x) && !table.has(Role::start_x),
                    "if the end points are not measured from the start, give --column start_x=NAME "
                    "--column start_y=NAME");
    case Subject::target:
      return give_if(values.size() > 1 && !is_from_column(table, Role::target_angle) &&
                         !table.has(Role::target_x),
                     "has the target's direction", Role::target_angle, name);
    case Subject::pause:
      return say_if(ever_on,
                    "a fit knows nothing of breaks, and takes what was forgotten in one as the "
                    "change of a single trial");
    case Subject::nothing:
      break;
  }
  return "";
}

std::optional<Telling> telling_in(std::string_view cell) {
  const std::string word = folded(cell);
  const auto has = [&](std::string_view part) { return word.find(part) != std::string::npos; };
  if (has("mirror")) {
    return Telling::mirror;
  }
  if (has("nofeedback") || has("nofb") || has("nocursor") || has("novision")) {
    return Telling::no_cursor;
  }
  return has("clamp") || cell == "EC" || word == "channel" ? std::optional(Telling::clamp)
                                                           : std::nullopt;
}

bool has_clamps(const TrialTable& table) {
  return table.has(Role::clamp) || table.has(Role::clamped) ||
         std::ranges::any_of(table.people, [](const Person& person) {
           return std::ranges::any_of(
               person.trials, [](const fit::Trial& trial) { return trial.clamp.has_value(); });
         });
}

// Empty if the table already accounts for what the word says.
std::string advice_on_word(Telling kind, const std::string& name, const std::string& word,
                           const TrialTable& table) {
  if (kind == Telling::mirror) {
    return "and no model here has a mirror; drop those people with --where";
  }
  if (kind == Telling::no_cursor) {
    return table.has(Role::fb_visible) ? ""
                                       : fmt::format(
                                             "but every trial is read as showing the cursor; give "
                                             "--column fb_visible={} --no-cursor {}, "
                                             "or confirm it with --constant fb_visible=1",
                                             shell_word(name), shell_word(word));
  }
  return has_clamps(table) ? ""
                           : fmt::format(
                                 "but no trial is read as clamped; give --column clamped={} "
                                 "--clamped {}, or confirm it "
                                 "with --constant clamped=0",
                                 shell_word(name), shell_word(word));
}

}  // namespace

void IgnoredColumns::begin(const Layout& layout, const Columns& columns, const Options& options) {
  watched_.clear();
  for (std::size_t index = 0; index < layout.names.size(); ++index) {
    const std::string& name = layout.names[index];
    const bool has_role = columns.has_role(index);
    const bool by_name = !has_role && subject_of(name) != Subject::nothing &&
                         (options.needs_cursor || subject_of(name) == Subject::start ||
                          (options.needs_reward && subject_of(name) == Subject::target));
    if (!columns.ignored[index] && (by_name || options.needs_cursor)) {
      watched_.push_back({.index = index, .column = &columns_[name], .by_name = by_name});
    }
  }
}

void IgnoredColumns::see(const Row& row) {
  for (Watched& each : watched_) {
    const std::string_view cell = row.at(each.index);
    Column& column = *each.column;
    if (each.by_name && column.values.size() < most_watched_values &&
        !column.values.contains(cell)) {
      column.values.emplace(cell);
    }
    if (cell.size() >= 2 && cell.front() > '9' && cell != each.last && !each.seen.contains(cell)) {
      each.last = cell;
      if (each.seen.size() < most_remembered_words) {
        each.seen.emplace(cell);
      }
      if (const std::optional<Telling> kind = telling_in(cell)) {
        column.telling_words.try_emplace(*kind, cell);
      }
    }
  }
}

void IgnoredColumns::warn(TrialTable& table, const Evidence& evidence) const {
  // OpenMotor's fb_mode has the last word on what was seen.
  if (evidence.known_modes > 0 && evidence.strange_modes == 0) {
    return;
  }
  for (const auto& [name, column] : columns_) {
    const std::string advice = column.values.empty() ? "" : advice_on(name, column.values, table);
    if (!advice.empty()) {
      table.warnings.push_back(
          fmt::format("column {} is ignored; {}; otherwise confirm this with --ignore {}",
                      in_quotes(name), advice, shell_word(name)));
    }
    for (const auto& [kind, word] : column.telling_words) {
      const std::string flags = advice_on_word(kind, name, word, table);
      if (advice.empty() && !flags.empty()) {
        table.warnings.push_back(
            fmt::format("column {} holds {}, {}", in_quotes(name), in_quotes(word), flags));
      }
    }
  }
}

}  // namespace reachlab::study::table
