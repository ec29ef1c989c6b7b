#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <reachlab/core/checks.hpp>
#include <set>

#include "study/table/cells.hpp"
#include "study/table/settle.hpp"

namespace reachlab::study::table {
namespace {

// The amounts that occur, as far as there is room; the least and the greatest are always among
// them.
std::set<double> reward_levels(const TrialTable& table) {
  constexpr std::size_t room = 8;
  std::set<double> levels;
  for (const Person& person : table.people) {
    for (const fit::Trial& trial : person.trials) {
      if (trial.reward && levels.insert(*trial.reward + 0.0).second && levels.size() > room) {
        levels.erase(std::next(levels.begin(), room / 2));
      }
    }
  }
  return levels;
}

void change_rewards(TrialTable& table, const std::function<std::optional<double>(double)>& change) {
  for (Person& person : table.people) {
    for (fit::Trial& trial : person.trials) {
      trial.reward = trial.reward ? change(*trial.reward) : std::nullopt;
    }
  }
}

bool are_shares(const std::set<double>& levels) {
  return *levels.begin() >= 0 && *levels.rbegin() <= 1;
}

// 999 beside two other amounts, or beside shares, is no amount.
void drop_codes(TrialTable& table, std::set<double>& levels) {
  std::set<double> rest = levels;
  std::erase_if(rest, is_nines);
  if (rest.size() == levels.size() || rest.size() < 2 || (rest.size() > 2 && !are_shares(rest))) {
    return;
  }
  change_rewards(table, [&](double reward) -> std::optional<double> {
    if (!is_nines(reward)) {
      return reward;
    }
    count_row(table.counts, fmt::format("Taken as a code for no value: '{}' in reward", reward));
    return std::nullopt;
  });
  levels = reward_levels(table);
}

void scale_to_range(TrialTable& table, const std::set<double>& levels,
                    std::pair<double, double> range) {
  for (const double level : {*levels.begin(), *levels.rbegin()}) {
    check(level >= range.first && level <= range.second, "a reward", level,
          "within --reward-range, or among the codes in --missing");
  }
  // In halves, so that no difference overflows.
  change_rewards(table, [&](double reward) {
    return (reward / 2 - range.first / 2) / (range.second / 2 - range.first / 2);
  });
}

// As where groups are paid differently, or their files have other units.
bool each_person_has_one_amount(const TrialTable& table) {
  return std::ranges::all_of(table.people, [](const Person& person) {
    double amount = 0;
    return std::ranges::all_of(person.trials, [&](const fit::Trial& trial) {
      const double reward = trial.reward.value_or(0);
      amount = amount == 0 ? reward : amount;
      return reward == 0 || (reward > 0 && reward == amount);
    });
  });
}

void take_as_hit_or_miss(TrialTable& table, double least, double most) {
  change_rewards(table, [&](double reward) { return reward == most ? 1 : 0; });
  const std::string reading =
      least == most ? fmt::format("{} is read as a reward", most)
                    : fmt::format("{} is read as a reward, and {} as a miss", most, least);
  if (most > 0 && (least <= 0 || least == most)) {
    table.notes.push_back(fmt::format("In {}, {}.", table.sources[Role::reward], reading));
  } else {
    table.warnings.push_back(
        fmt::format("in {}, {}; if it is the other way round give --rewarded {}, and if not, "
                    "confirm it with --rewarded {}",
                    table.sources[Role::reward], reading, least, most));
  }
}

}  // namespace

void settle_rewards(TrialTable& table, const Evidence& evidence, const Options& options) {
  if (!options.needs_reward) {
    return;
  }
  const std::string& column = table.sources[Role::reward];
  if (evidence.cursor_beside_reward > 0) {
    table.warnings.push_back(fmt::format(
        "{} shows a cursor on {} trials that have a reward too, and these models ignore it; add "
        "population to --model to see which people learned from",
        table.sources[Role::fb_visible], evidence.cursor_beside_reward));
  }
  std::set<double> levels = reward_levels(table);
  if (levels.empty() || (levels == std::set{0.0} && !options.reward_range)) {
    const bool anyone = std::ranges::count(table.people, "", &Person::problem) > 0;
    if (anyone) {
      table.warnings.push_back(
          fmt::format("no trial is rewarded in {}{}", column,
                      options.rewarded.empty() ? "" : ", by the values in --rewarded"));
    }
    return;
  }
  if (options.reward_range) {
    scale_to_range(table, levels, *options.reward_range);
    return;
  }
  drop_codes(table, levels);
  const double least = *levels.begin();
  const double most = *levels.rbegin();
  const bool binary = most == 1 && (least == 0 || least == 1);
  if (!binary && (levels.size() == 2 || (levels.size() == 1 && most > 0))) {
    take_as_hit_or_miss(table, least, most);
  } else if (levels.size() > 2 && least == 0 && each_person_has_one_amount(table)) {
    change_rewards(table, [](double reward) { return reward > 0 ? 1 : 0; });
    table.notes.push_back(fmt::format(
        "In {} each person has one amount, which is read as a reward, and 0 as a miss.", column));
  } else if (!are_shares(levels)) {
    throw InvalidArgument(
        fmt::format("{} has amounts such as {}, and the models need rewards from 0 to 1; list "
                    "those that count as a "
                    "reward in --rewarded, or scale them with --reward-range {}:{}; codes for no "
                    "value go in --missing",
                    column, fmt::join(levels, ", "), least, most));
  } else if (most < 1) {
    table.warnings.push_back(
        fmt::format("the largest reward in {} is {}, and the models take 1 as a full one, which "
                    "scales the learning "
                    "rate; if this is money, give --reward-range 0:{}, and if not, confirm it with "
                    "--reward-range 0:1",
                    column, most, most));
  }
}

}  // namespace reachlab::study::table
