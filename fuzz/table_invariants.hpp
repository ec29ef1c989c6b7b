#pragma once

#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>

#include "study/table/table.hpp"

namespace reachlab::fuzz {

enum class Reading { refused, sound, unsound };

/// The bits of `choice` set the options.
inline study::table::Options options_for(unsigned choice) {
  const auto bit = [&](unsigned place) { return (choice >> place & 1U) != 0; };
  study::table::Options options{.needs_reward = bit(0), .needs_cursor = bit(1)};
  if (bit(2)) {
    options.no_header = true;
    for (const char* column :
         {"subject=1", "trial=2", "target_angle=3", "hand_angle=4", "rotation=5", "reward=6"}) {
      options.add_column(column);
    }
  } else if (bit(3)) {
    options.add_column("subject=subject+block");
  }
  if (bit(4)) {
    options.add_where(bit(2) ? "2!=2,3" : "trial!=2,3");
  }
  options.radians[study::table::Role::hand_angle] = bit(5);
  if (bit(6)) {
    options.set_hand(bit(7) ? "absolute" : "cursor-error");
  }
  if (bit(8)) {
    options.add_wide("p*");
  }
  if (bit(9)) {
    options.add_missing("-99,x");
    options.set_empty_rotation("clamp");
  }
  if (bit(10)) {
    options.add_flip("all");
  }
  if (bit(11)) {
    options.set_reward_range("-5:100");
  }
  return options;
}

/// Whatever the text, it is either refused as bad input, or gives trials that a model can take and
/// no more of them for a person than it has lines.
inline Reading read_anything(std::string_view text, unsigned choice) {
  const auto is_angle = [](double value) { return std::abs(value) <= 180; };
  const auto is_sound = [&](const fit::Trial& trial) {
    return is_angle(trial.target) && is_angle(trial.hand_angle.value_or(0)) &&
           is_angle(trial.rotation) && is_angle(trial.clamp.value_or(0)) &&
           trial.reward.value_or(0) >= 0 && trial.reward.value_or(0) <= 1;
  };
  try {
    const study::table::TrialTable table = parse_table({"fuzz.csv", text}, options_for(choice));
    std::ptrdiff_t trials = 0;
    for (const study::table::Person& person : table.people) {
      trials = std::max(trials, std::ssize(person.trials));
      if (person.name.empty() || person.numbers.size() != person.trials.size() ||
          person.places.size() != person.trials.size() ||
          !std::ranges::all_of(person.trials, is_sound)) {
        return Reading::unsound;
      }
    }
    return trials <= std::ranges::count(text, '\n') + 1 ? Reading::sound : Reading::unsound;
  } catch (const InvalidArgument& error) {
    const bool one_line = std::string_view(error.what()).find('\n') == std::string_view::npos;
    return one_line ? Reading::refused : Reading::unsound;
  }
}

}  // namespace reachlab::fuzz
