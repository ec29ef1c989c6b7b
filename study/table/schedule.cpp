#include "study/table/schedule.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace reachlab::study::table {
namespace {

constexpr std::size_t most_stretches = 12;
constexpr std::size_t least_ramp_steps = 4;
constexpr std::size_t shortest_block = 5;

enum class TrialKind { rotated, clamped, blind };

// Consecutive trials that are told together.
struct Stretch {
  enum class Shape { steady, ramp, mixed };

  TrialKind kind;
  std::size_t trials;
  double first;
  double last;
  Shape shape = Shape::steady;  // if mixed, `first` and `last` are the least and the greatest
  std::size_t clamped = 0;
  std::size_t blind = 0;
};

std::vector<Stretch> steady_stretches(std::span<const fit::Trial> trials, const Options& options) {
  std::vector<Stretch> stretches;
  for (const fit::Trial& trial : trials) {
    const bool blind = teaches_nothing(trial, options);
    const TrialKind seen = trial.clamp ? TrialKind::clamped : TrialKind::rotated;
    const TrialKind kind = blind ? TrialKind::blind : seen;
    const double angle = blind ? 0 : trial.clamp.value_or(trial.rotation) + 0.0;
    if (stretches.empty() || stretches.back().kind != kind || stretches.back().last != angle) {
      stretches.push_back({.kind = kind, .trials = 0, .first = angle, .last = angle});
    }
    ++stretches.back().trials;
    stretches.back().clamped += kind == TrialKind::clamped ? 1 : 0;
    stretches.back().blind += blind ? 1 : 0;
  }
  return stretches;
}

// How many stretches from the first on go one way, each about as long as the first.
std::size_t ramp_length(std::span<const Stretch> rest) {
  std::size_t steps = 1;
  while (steps < rest.size() && rest[steps].kind == rest[0].kind &&
         (rest[steps].first > rest[steps - 1].first) == (rest[1].first > rest[0].first) &&
         rest[steps].trials <= 2 * rest[0].trials && rest[0].trials <= 2 * rest[steps].trials) {
    ++steps;
  }
  return steps;
}

void absorb(Stretch& stretch, const Stretch& next) {
  stretch.trials += next.trials;
  stretch.clamped += next.clamped;
  stretch.blind += next.blind;
}

std::vector<Stretch> with_ramps(std::span<const Stretch> rest) {
  std::vector<Stretch> joined;
  while (!rest.empty()) {
    const std::size_t steps = ramp_length(rest);
    const std::span taken = rest.first(steps >= least_ramp_steps ? steps : 1);
    joined.push_back(taken.front());
    for (const Stretch& step : taken.subspan(1)) {
      absorb(joined.back(), step);
      joined.back().last = step.last;
      joined.back().shape = Stretch::Shape::ramp;
    }
    rest = rest.subspan(taken.size());
  }
  return joined;
}

// Neighbours that are all shorter than `shortest` become one.
std::vector<Stretch> with_mixtures(const std::vector<Stretch>& stretches, std::size_t shortest) {
  std::vector<Stretch> joined;
  bool open = false;
  for (const Stretch& next : stretches) {
    if (open && next.trials < shortest) {
      Stretch& mixture = joined.back();
      const auto [least, most] =
          mixture.blind == mixture.trials ? std::minmax({next.first, next.last})
          : next.blind == next.trials
              ? std::minmax({mixture.first, mixture.last})
              : std::minmax({mixture.first, mixture.last, next.first, next.last});
      absorb(mixture, next);
      mixture.first = least;
      mixture.last = most;
      mixture.shape = Stretch::Shape::mixed;
    } else {
      joined.push_back(next);
    }
    open = next.trials < shortest;
  }
  return joined;
}

std::string stretch_text(const Stretch& stretch, const Options& options) {
  const std::string_view blind =
      options.needs_cursor ? "without a cursor" : "with no reward on offer";
  const std::string at = stretch.first == stretch.last
                             ? fmt::format("at {:.4g}°", stretch.first)
                             : fmt::format("from {:.4g}° to {:.4g}°", stretch.first, stretch.last);
  if (stretch.shape == Stretch::Shape::mixed) {
    return fmt::format("mixed ({}{}{})", at,
                       stretch.clamped > 0 ? fmt::format("; {} clamped", stretch.clamped) : "",
                       stretch.blind > 0 ? fmt::format("; {} {}", stretch.blind, blind) : "");
  }
  if (stretch.blind > 0) {
    return std::string(blind);
  }
  return fmt::format("{}{}{}", stretch.clamped > 0 ? "clamped " : "",
                     stretch.shape == Stretch::Shape::ramp ? "in steps " : "", at);
}

}  // namespace

std::string schedule_text(std::span<const fit::Trial> trials, const Options& options) {
  const std::vector<Stretch> all = with_ramps(steady_stretches(trials, options));
  std::vector<Stretch> told = all;
  for (std::size_t shortest = shortest_block; told.size() > most_stretches; shortest *= 2) {
    told = with_mixtures(all, shortest);
  }
  std::string text;
  for (const Stretch& stretch : told) {
    const std::string_view unit = stretch.trials == 1 ? " trial" : " trials";
    text += fmt::format("{}{}{} {}", text.empty() ? "" : ", ", stretch.trials,
                        text.empty() ? unit : "", stretch_text(stretch, options));
  }
  return text;
}

std::vector<SharedSchedule> schedules_of(const TrialTable& table, const Options& options) {
  std::vector<SharedSchedule> schedules;
  std::map<std::string, std::size_t> known;
  for (std::size_t person = 0; person < table.people.size(); ++person) {
    if (!table.people[person].trials.empty()) {
      const auto [entry, is_new] =
          known.try_emplace(schedule_text(table.people[person].trials, options), schedules.size());
      if (is_new) {
        schedules.push_back({.text = entry->first, .first_person = person});
      }
      ++schedules[entry->second].people;
    }
  }
  std::ranges::stable_sort(schedules, std::greater(), &SharedSchedule::people);
  return schedules;
}

}  // namespace reachlab::study::table
