#include "study/table/adaptation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "study/table/cells.hpp"

namespace reachlab::study::table {
namespace {

constexpr double clear_turn = 3;  // degrees, on average
constexpr double least_perturbed_trials = 10;

// Means over the perturbed trials, weighted by the perturbation's size.
struct Adaptation {
  double against = 0;  // how far the hand turns against it
  double size = 0;
  bool clamped = false;
};

// The turn is measured both from the target and from the baseline's reaches, and the smaller
// counts.
std::optional<Adaptation> adaptation_of(const Person& person) {
  double baseline = 0;
  double baseline_trials = 0;
  double trials = 0;
  double weight = 0;
  double signed_weight = 0;
  Adaptation sums;
  for (const fit::Trial& trial : person.trials) {
    const double perturbation = trial.feedback ? trial.clamp.value_or(trial.rotation) : 0;
    if (trial.hand_angle && perturbation != 0) {
      sums.against -= *trial.hand_angle * perturbation;
      sums.size += perturbation * perturbation;
      sums.clamped = sums.clamped || trial.clamp;
      weight += std::abs(perturbation);
      signed_weight += perturbation;
      trials += 1;
    } else if (trial.hand_angle && trials == 0) {
      baseline += (*trial.hand_angle - baseline) / ++baseline_trials;
    }
  }
  if (trials < least_perturbed_trials) {
    return std::nullopt;
  }
  const double from_baseline = sums.against + baseline * signed_weight;
  const double against =
      std::clamp(0.0, std::min(sums.against, from_baseline), std::max(sums.against, from_baseline));
  return Adaptation{
      .against = against / weight, .size = sums.size / weight, .clamped = sums.clamped};
}

void warn_of_followers(TrialTable& table, const std::vector<std::string>& followers,
                       std::size_t opposers, std::size_t perturbed) {
  const std::string roles =
      table.has(Role::clamp) || table.has(Role::clamped) ? "rotation,clamp" : "rotation";
  const std::string finding =
      fmt::format("the hand follows the rotation instead of opposing it for {} of {}",
                  followers.size(), people_text(perturbed));
  if (opposers == 0 && 2 * followers.size() > perturbed) {
    table.warnings.push_back(
        fmt::format("{}; the cursor must be the hand plus the rotation, so see --flip {} and "
                    "--hand cursor-error",
                    finding, roles));
    return;
  }
  constexpr std::size_t most_named = 200;
  const std::span named = std::span(followers).first(std::min(followers.size(), most_named));
  table.warnings.push_back(fmt::format(
      "{}; if the sign was counterbalanced and the table has it wrong for them, give --flip {}{}",
      finding, shell_word(fmt::format("{}:{}", roles, fmt::join(named, ","))),
      followers.size() > most_named ? " and so on" : ""));
}

}  // namespace

void warn_of_odd_adaptation(TrialTable& table, const Options& options) {
  std::vector<std::string> followers;
  std::vector<std::string> overshooters;
  std::size_t opposers = 0;
  std::size_t perturbed = 0;
  for (const Person& person : table.people) {
    const std::optional<Adaptation> turn = adaptation_of(person);
    if (!turn) {
      continue;
    }
    ++perturbed;
    opposers += turn->against > clear_turn / 2 ? 1 : 0;
    if (turn->against < -clear_turn) {
      followers.push_back(person.name);
    } else if (!turn->clamped && turn->against > 1.1 * turn->size + clear_turn) {
      overshooters.push_back(person.name);
    }
  }
  if (!followers.empty()) {
    warn_of_followers(table, followers, opposers, perturbed);
  }
  if (!overshooters.empty() && options.needs_cursor) {
    const std::string& column = table.column_names[Role::rotation];
    table.warnings.push_back(fmt::format(
        "the hand goes far past the rotation for {} of {} ({}), as it does under an error clamp; "
        "if the rotations are clamps, give {}",
        overshooters.size(), people_text(perturbed), listed(overshooters, 5),
        column.empty() ? "--constant clamped=1" : "--column clamped=" + shell_word(column)));
  }
}

}  // namespace reachlab::study::table
