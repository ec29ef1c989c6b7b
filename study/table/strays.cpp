// A reach to the wrong target, or a tracker's glitch, is one far point among near ones. A new
// strategy is far from the reaches before it too, but near to those that follow.
#include "study/table/strays.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <reachlab/core/angles.hpp>

namespace reachlab::study::table {
namespace {

constexpr double least_distance = 60;
constexpr double least_deviations = 6;
constexpr double deviation_per_mad = 1.4826;  // for a normal law
constexpr std::size_t side_length = 5;
constexpr double near = least_distance / 2;
constexpr std::ptrdiff_t enough_company = 3;  // so an episode of four reaches is kept

double distance_between(double one, double other) { return std::abs(wrap_degrees(one - other)); }

// The one nearest to all the others, which unlike the median needs no cut in the circle.
double middle_of(std::span<const double> angles) {
  return std::ranges::min(angles, {}, [&](double candidate) {
    double sum = 0;
    for (const double angle : angles) {
      sum += distance_between(candidate, angle);
    }
    return sum;
  });
}

// The neighbours' middle, if the reach is far from those before it and from those after it.
std::optional<double> far_from_neighbours(std::span<const double> hands, std::size_t at) {
  const std::span before = hands.first(at).last(std::min(at, side_length));
  const std::span after = hands.subspan(at + 1).first(std::min(hands.size() - at - 1, side_length));
  const auto is_near = [&](double hand) { return distance_between(hand, hands[at]) <= near; };
  const auto company =
      (std::find_if_not(before.rbegin(), before.rend(), is_near) - before.rbegin()) +
      (std::ranges::find_if_not(after, is_near) - after.begin());
  if (company >= enough_company) {
    return std::nullopt;
  }
  std::vector<double> scatter;
  std::optional<double> nearest;
  for (const std::span side : {before, after}) {
    // Fewer could be strays themselves.
    if (side.size() >= 3) {
      const double middle = middle_of(side);
      if (!nearest || distance_between(middle, hands[at]) < distance_between(*nearest, hands[at])) {
        nearest = middle;
      }
      std::ranges::transform(side, std::back_inserter(scatter),
                             [&](double hand) { return distance_between(hand, middle); });
    }
  }
  if (!nearest) {
    return std::nullopt;
  }
  std::ranges::sort(scatter);
  const double deviation = deviation_per_mad * scatter[scatter.size() / 2];
  return distance_between(*nearest, hands[at]) >
                 std::max(least_distance, least_deviations * deviation)
             ? nearest
             : std::nullopt;
}

// Whether a jump starts here that is given up over the next two trials. A stray leaves no trace.
bool starts_to_fade(std::span<const double> hands, std::size_t at) {
  if (at == 0 || at + 2 >= hands.size()) {
    return false;
  }
  const auto height = [&](std::size_t k) { return wrap_degrees(hands[k] - hands[at - 1]); };
  const auto is_step_back = [&](std::size_t k) {
    const double kept = height(k) / height(k - 1);
    return kept > 0.2 && kept < 0.8;
  };
  return std::abs(height(at)) > least_distance && is_step_back(at + 1) && is_step_back(at + 2) &&
         std::abs(height(at + 1)) > near;
}

bool is_in_a_fade(std::span<const double> hands, std::size_t at) {
  return starts_to_fade(hands, at) || (at >= 1 && starts_to_fade(hands, at - 1)) ||
         (at >= 2 && starts_to_fade(hands, at - 2));
}

// A rare target, a probe or a rotation of its own can call for a hand angle unlike its neighbours'.
bool fits_its_task(std::span<const fit::Trial> trials, std::size_t at) {
  constexpr std::ptrdiff_t furthest = 400;
  constexpr int wanted_a_side = 3;
  const fit::Trial& own = trials[at];
  int alike = 0;
  int close = 0;
  for (const std::ptrdiff_t step : {-1, 1}) {
    int found = 0;
    for (std::ptrdiff_t offset = step; std::abs(offset) <= furthest && found < wanted_a_side;
         offset += step) {
      const std::size_t k = at + offset;  // wraps around below 0
      if (k >= trials.size()) {
        break;
      }
      const fit::Trial& other = trials[k];
      if (other.hand_angle && other.target == own.target && other.feedback == own.feedback &&
          other.clamp == own.clamp && distance_between(other.rotation, own.rotation) <= near) {
        ++found;
        close += distance_between(*other.hand_angle, *own.hand_angle) <= near ? 1 : 0;
      }
    }
    alike += found;
  }
  const bool on_goal = !own.clamp && std::abs(own.rotation) > near &&
                       distance_between(*own.hand_angle, -own.rotation) <= near / 2;
  return on_goal || (close >= 2 && 2 * close >= alike);
}

}  // namespace

std::vector<std::pair<std::size_t, double>> find_strays(std::span<const fit::Trial> trials) {
  std::vector<double> hands;
  std::vector<std::size_t> positions;
  for (std::size_t k = 0; k < trials.size(); ++k) {
    if (trials[k].hand_angle) {
      hands.push_back(*trials[k].hand_angle);
      positions.push_back(k);
    }
  }
  std::vector<std::pair<std::size_t, double>> strays;
  if (hands.empty() || std::ranges::max(hands) - std::ranges::min(hands) <= least_distance) {
    return strays;
  }
  for (std::size_t i = 0; i < hands.size(); ++i) {
    if (const std::optional<double> middle = far_from_neighbours(hands, i);
        middle && !is_in_a_fade(hands, i) && !fits_its_task(trials, positions[i])) {
      strays.emplace_back(positions[i], *middle);
    }
  }
  return strays;
}

void warn_of_backward_reaches(TrialTable& table) {
  constexpr double backward = 120;
  std::vector<Place> places;
  for (const Person& person : table.people) {
    const bool needs_large_turns = std::ranges::any_of(person.trials, [](const fit::Trial& trial) {
      return std::abs(trial.rotation) > least_distance;
    });
    for (std::size_t k = 0; k < person.trials.size() && !needs_large_turns; ++k) {
      if (std::abs(person.trials[k].hand_angle.value_or(0)) > backward) {
        places.push_back(person.places[k]);
      }
    }
  }
  if (!places.empty()) {
    table.warnings.push_back(
        fmt::format("{} reaches point over 120° from their targets, and are scored because they "
                    "come in runs or amid wide "
                    "scatter ({}); if they are no real reaches, empty their cells or mark them in "
                    "excluded_by_authors",
                    places.size(), table.places_text(places)));
  }
}

void handle_strays(TrialTable& table, bool keep) {
  std::vector<Place> places;
  for (std::size_t i = 0; i < table.people.size(); ++i) {
    Person& person = table.people[i];
    for (const auto& [position, middle] : find_strays(person.trials)) {
      std::optional<double>& hand = person.trials[position].hand_angle;
      table.strays.push_back({.person = i,
                              .position = position,
                              .hand_angle = hand.value_or(0),
                              .neighbours = middle});
      places.push_back(person.places[position]);
      if (!keep) {
        hand.reset();
      }
    }
  }
  if (places.empty()) {
    return;
  }
  const std::string found =
      fmt::format("{} over 60° from the reaches around {} ({}; see strays.csv)",
                  places.size() == 1 ? "1 stray reach lies"
                                     : fmt::format("{} stray reaches lie", places.size()),
                  places.size() == 1 ? "it" : "them", table.places_text(places));
  if (keep) {
    table.notes.push_back(found + ". Strays are scored, as asked.");
  } else {
    count_row(table.counts, "Not scored: a stray reach", places.size());
    table.warnings.push_back(found + "; strays are not scored, unless you give --outliers keep");
  }
}

}  // namespace reachlab::study::table
