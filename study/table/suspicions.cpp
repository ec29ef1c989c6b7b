#include "study/table/suspicions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/algorithm/string/case_conv.hpp>
#include <cmath>
#include <numbers>
#include <reachlab/core/angles.hpp>
#include <unordered_map>

#include "study/table/adaptation.hpp"
#include "study/table/cells.hpp"

namespace reachlab::study::table {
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
  // Sums of squares before each person's first rotation or clamp.
  double baseline_from_zero = 0;
  double baseline_from_target = 0;
  std::size_t baseline_hands = 0;
};

double hand_as_written(const fit::Trial& trial, Hand meaning) {
  const double offset = meaning == Hand::absolute ? trial.target : trial.rotation;
  return wrap_degrees(*trial.hand_angle + (meaning == Hand::relative ? 0 : offset));
}

void survey_angles(Survey& survey, const Person& person, Hand meaning) {
  std::optional<double> last;
  bool baseline = true;
  for (const fit::Trial& trial : person.trials) {
    survey.spreads[Role::target_angle].add(trial.target);
    survey.spreads[Role::rotation].add(trial.rotation);
    survey.spreads[Role::clamp].add(trial.clamp.value_or(0));
    baseline = baseline && trial.clamp.value_or(trial.rotation) == 0;
    if (trial.hand_angle) {
      const double hand = *trial.hand_angle;
      if (baseline) {
        survey.baseline_from_zero += hand * hand;
        survey.baseline_from_target += std::pow(wrap_degrees(hand - trial.target), 2);
        ++survey.baseline_hands;
      }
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

std::vector<std::string_view> like_radians(const TrialTable& table, const Survey& survey,
                                           const Options& options) {
  std::vector<std::string_view> roles;
  for (const Role role : angle_roles) {
    const Spread& spread = survey.spreads[role];
    bool suspect = !spread.round && spread.largest < (role == Role::target_angle ? full_turn : 1.6);
    if (role == Role::hand_angle) {
      suspect = spread.largest > 0 && spread.largest < full_turn &&
                (options.hand == Hand::absolute ? survey.spreads[Role::target_angle].largest > 0
                                                : 2 * survey.small_steps > survey.steps);
    }
    if (suspect && !options.radians[role] && table.has(role)) {
      roles.push_back(name_of(role));
    }
  }
  return roles;
}

bool like_absolute(const Survey& survey) {
  constexpr double least_offset = 8;  // more than a person's usual bias
  const auto hands = static_cast<double>(survey.hands);
  return survey.near_target > std::max(survey.near_zero + 0.1 * hands, 0.7 * hands) ||
         (survey.baseline_hands >= 10 &&
          2 * survey.baseline_from_target < survey.baseline_from_zero &&
          survey.baseline_from_zero >
              least_offset * least_offset * static_cast<double>(survey.baseline_hands));
}

void warn_of_points(TrialTable& table, const Evidence& evidence, double mean_cosine) {
  if (!table.has(Role::start_x)) {
    table.notes.emplace_back(
        "End points are taken as measured from the start, with y pointing up at 90°.");
  }
  const std::string start =
      "if the start is not at 0, 0, give --constant start_x=X --constant start_y=Y";
  if (evidence.furthest_target > 1.2 * evidence.nearest_target) {
    table.warnings.push_back(fmt::format("the targets lie from {:.4g} to {:.4g} from the start; {}",
                                         evidence.nearest_target, evidence.furthest_target, start));
  } else if (table.has(Role::target_x) && !table.has(Role::start_x) &&
             evidence.targets_like_pixels) {
    table.warnings.push_back(
        "the targets lie up and to the right of 0, 0, as in a screen's pixels; " + start +
        ", and --flip y if y points down");
  } else if (mean_cosine < std::cos(to_radians(45))) {
    table.warnings.push_back(
        "the end points lie far from their targets' directions; if y points down, give --flip "
        "hand_y; " +
        start);
  }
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

void warn_of_codes(TrialTable& table, const Options& options) {
  struct Degree {
    std::size_t exact = 0;
    std::size_t all = 0;
  };
  std::array<Degree, 361> degrees{};
  std::size_t exact = 0;
  std::size_t all = 0;
  std::optional<double> code;
  for (const Person& person : table.people) {
    for (const fit::Trial& trial : person.trials) {
      code = std::abs(trial.clamp.value_or(trial.rotation)) == 99
                 ? trial.clamp.value_or(trial.rotation)
                 : code;
      if (trial.hand_angle) {
        const double written = hand_as_written(trial, options.hand);
        const auto whole = static_cast<std::size_t>(written + 180.5);
        const std::size_t is_whole = static_cast<double>(whole) - 180 == written ? 1 : 0;
        degrees.at(whole).exact += is_whole;
        ++degrees.at(whole).all;
        exact += is_whole;
        ++all;
      }
    }
  }
  // Where most angles have decimals, few of those near a whole degree should be exactly on it.
  for (std::size_t whole = 0; whole < degrees.size(); ++whole) {
    const Degree& degree = degrees.at(whole);
    if (degree.exact >= 3 && 5 * degree.exact >= 4 * degree.all &&
        4 * (exact - degree.exact) < all - degree.exact) {
      table.warnings.push_back(
          fmt::format("{} hand angles are exactly {}, unlike the others; if that is a code for no "
                      "value, give it as it is written in --missing",
                      degree.exact, static_cast<double>(whole) - 180));
    }
  }
  if (code) {
    table.warnings.push_back(fmt::format(
        "a rotation or clamp is {0}°; if that is a code for no value, give --missing {0}", *code));
  }
}

void add_suspicions(TrialTable& table, const Evidence& evidence, const Options& options) {
  Survey survey;
  for (const Person& person : table.people) {
    survey_angles(survey, person, options.hand);
  }
  if (const auto roles = like_radians(table, survey, options); !roles.empty()) {
    table.warnings.push_back(
        fmt::format("the values of {} look like radians; if they are, give --radians {}",
                    fmt::join(roles, " and "), fmt::join(roles, ",")));
  }
  const auto hands = static_cast<double>(survey.hands);
  if (table.has(Role::hand_x)) {
    warn_of_points(table, evidence, survey.near_zero / hands);
  } else if (like_absolute(survey)) {
    table.warnings.emplace_back(
        "the hand angles lie nearer to the targets' directions than to 0; if they are absolute "
        "directions, give --hand absolute");
  }
  warn_of_odd_adaptation(table, options);
  warn_of_twins(table);
  if (std::ranges::count(table.people, "NA", &Person::name) > 0) {
    table.warnings.emplace_back(
        "'NA' is read as a person's name; if it means none, drop those rows with --where");
  }
  if (!evidence.strange_kind.empty()) {
    table.warnings.push_back(fmt::format(
        "trials whose trial_kind is {} are not scored, since it is not 'reach'; if they are "
        "reaches, give --ignore {}",
        in_quotes(evidence.strange_kind), shell_word(table.column_names[Role::trial_kind])));
  }
  if (!table.has(Role::target_angle) && !table.has(Role::target_x)) {
    table.notes.emplace_back("There is no column target_angle, so all trials share one target.");
  }
  if (options.needs_cursor && !table.has(Role::fb_visible) && evidence.known_modes == 0) {
    table.notes.emplace_back("There is no column fb_visible, so every reach shows the cursor.");
  }
}

}  // namespace reachlab::study::table
