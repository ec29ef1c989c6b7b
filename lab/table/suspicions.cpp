#include "lab/table/suspicions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/case_conv.hpp>
#include <cmath>
#include <numbers>
#include <reachlab/core/angles.hpp>
#include <unordered_map>

#include "lab/table/cells.hpp"

namespace reachlab::lab::table {
namespace {

constexpr double full_turn = 2 * std::numbers::pi + 0.01;

// Of the values in one column.
struct Spread {
  void add(double value) {
    largest = std::max(largest, std::abs(value));
    // Designers choose degrees such as 3.5 or 1.75, but not 0.52 or 0.785.
    round = round && std::abs(20 * value - std::round(20 * value)) < 1e-6;
  }

  double largest = 0;
  bool round = true;
};

struct Survey {
  PerRole<Spread> spreads;
  std::size_t steps = 0;        // from one hand angle to the next
  std::size_t small_steps = 0;  // less than a third of a degree, which no hand keeps to
  double near_zero = 0;         // sums of cosines
  double near_target = 0;
  std::size_t hands = 0;
  std::size_t perturbed_people = 0;
  std::size_t followers = 0;
};

double hand_as_written(const fit::Trial& trial, Hand meaning) {
  const double offset = meaning == Hand::absolute ? trial.target : trial.rotation;
  return wrap_degrees(*trial.hand_angle + (meaning == Hand::relative ? 0 : offset));
}

void survey_angles(Survey& survey, const Person& person, Hand meaning) {
  std::optional<double> last;
  for (const fit::Trial& trial : person.trials) {
    survey.spreads[Role::target_angle].add(trial.target);
    survey.spreads[Role::rotation].add(trial.rotation);
    survey.spreads[Role::clamp].add(trial.clamp.value_or(0));
    if (trial.hand_angle) {
      const double hand = *trial.hand_angle;
      survey.spreads[Role::hand_angle].add(hand_as_written(trial, meaning));
      survey.steps += last ? 1 : 0;
      survey.small_steps += last && std::abs(hand - *last) < 1.0 / 3 ? 1 : 0;
      survey.near_zero += std::cos(to_radians(hand));
      survey.near_target += std::cos(to_radians(hand - trial.target));
      ++survey.hands;
      last = hand;
    }
  }
}

void survey_adaptation(Survey& survey, const Person& person) {
  double along = 0;  // the hand's mean turn in the perturbation's direction, weighted by its size
  double weight = 0;
  for (const fit::Trial& trial : person.trials) {
    const double perturbation = trial.clamp.value_or(trial.rotation);
    if (trial.hand_angle && trial.feedback) {
      along += *trial.hand_angle * perturbation;
      weight += std::abs(perturbation);
    }
  }
  survey.perturbed_people += weight > 0 ? 1 : 0;
  survey.followers += along > 3 * weight ? 1 : 0;
}

std::vector<std::string_view> like_radians(const Survey& survey, const Options& options) {
  std::vector<std::string_view> roles;
  for (const Role role : angle_roles) {
    const Spread& spread = survey.spreads[role];
    bool suspect = !spread.round && spread.largest < (role == Role::target_angle ? full_turn : 1.6);
    if (role == Role::hand_angle) {
      suspect = spread.largest > 0 && spread.largest < full_turn &&
                (options.hand == Hand::absolute ? survey.spreads[Role::target_angle].largest > 0
                                                : 2 * survey.small_steps > survey.steps);
    }
    if (suspect && !options.radians[role]) {
      roles.push_back(name_of(role));
    }
  }
  return roles;
}

void warn_of_twins(TrialTable& table) {
  std::unordered_map<std::string, const Person*> seen;
  for (const Person& person : table.people) {
    const std::optional<double> number = number_in(person.name);
    const auto [twin, is_new] = seen.try_emplace(
        number ? fmt::format("{}", *number) : boost::to_lower_copy(person.name), &person);
    if (!is_new) {
      table.warnings.push_back(fmt::format("the subjects {} and {} count as two people",
                                           in_quotes(twin->second->name), in_quotes(person.name)));
      return;
    }
  }
}

}  // namespace

void add_suspicions(TrialTable& table, const Options& options) {
  Survey survey;
  for (const Person& person : table.people) {
    survey_angles(survey, person, options.hand);
    survey_adaptation(survey, person);
  }
  if (const auto roles = like_radians(survey, options); !roles.empty()) {
    table.warnings.push_back(
        fmt::format("the values of {} look like radians; if they are, give --radians {}",
                    fmt::join(roles, " and "), fmt::join(roles, ",")));
  }
  const auto hands = static_cast<double>(survey.hands);
  if (survey.near_target > std::max(survey.near_zero + 0.1 * hands, 0.7 * hands)) {
    table.warnings.emplace_back(
        "the hand angles lie nearer to the targets' directions than to 0; if they are absolute "
        "directions, give --hand absolute");
  }
  if (survey.followers > 0 && 4 * survey.followers >= survey.perturbed_people) {
    table.warnings.push_back(fmt::format(
        "the hand follows the rotation instead of opposing it for {} of {}; the cursor must be the "
        "hand plus the rotation, so see --flip rotation,clamp and --hand cursor-error",
        survey.followers, people_text(survey.perturbed_people)));
  }
  warn_of_twins(table);
  if (table.sources[Role::target_angle].empty()) {
    table.notes.emplace_back("There is no column target_angle, so all trials share one target.");
  }
  if (options.needs_cursor && table.sources[Role::fb_visible].empty()) {
    table.notes.emplace_back("There is no column fb_visible, so every reach shows the cursor.");
  }
}

}  // namespace reachlab::lab::table
