#include "study/sweep/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/algorithm/string/trim.hpp>
#include <cctype>
#include <cmath>
#include <reachlab/core/internal/values.hpp>
#include <reachlab/core/version.hpp>

#include "study/experiment/overrides.hpp"
#include "study/words.hpp"

namespace reachlab::study {
namespace {

struct KeyWords {
  std::string_view key;  // without its table
  std::string_view words;
  std::string_view unit = {};
};

// Any other key reads well enough with spaces for its underscores.
constexpr std::array<KeyWords, 51> key_words{{
    {"noise", "noise σ", "target distances"},
    {"noise_deg", "noise σ", "°"},
    {"motor_noise", "motor noise", "target distances"},
    {"motor_noise_deg", "motor noise", "°"},
    {"tuning_width", "tuning width ρ"},
    {"tuning_width_deg", "tuning width", "°"},
    {"neurons", "number of neurons"},
    {"inputs", "number of inputs"},
    {"recorded", "number of recorded neurons"},
    {"miss_reward", "reward for a miss"},
    {"baseline", "baseline of the reward"},
    {"baseline_rate", "rate of the reward's baseline"},
    {"cosine_share", "share of cosine units"},
    {"threshold", "threshold of the objective", "target distances²"},
    {"smoothing", "smoothing", "target distances²"},
    {"free_length", "free length of the reach"},
    {"blank", "start from zero weights"},
    {"rule", "learning rule"},
    {"exploration", "exploration", "Hz"},
    {"noise_growth", "growth of the noise with the rate", "s"},
    {"memory", "share of a running mean that a step keeps"},
    {"trials", "number of trials"},
    {"targets", "target direction", "°"},
    {"order", "order of the targets"},
    {"reward", "kind of reward"},
    {"rotated_share", "share of rotated neurons"},
    {"speed", "speed factor of the cursor"},
    {"hit_radius", "radius of a hit", "cube sides"},
    {"step_limit", "longest trial", "steps"},
    {"target_radius", "target radius", "°"},
    {"target_size", "target size ε", "target distances²"},
    {"target_size.from", "first target size ε", "target distances²"},
    {"target_size.to", "last target size ε", "target distances²"},
    {"target_size.step", "step of the target size ε", "target distances²"},
    {"rotation", "rotation", "°"},
    {"rotation.from", "first rotation", "°"},
    {"rotation.to", "full rotation", "°"},
    {"rotation.step", "step of the rotation", "°"},
    {"clamp", "clamp", "°"},
    {"break", "break", "trials"},
    {"repeat", "number of passes"},
    {"recent_reaches", "number of reaches to beat"},
    {"reward_angles", "angle of the landscape", "°"},
    {"reward_chances", "chance of the landscape"},
    {"initial_aim", "initial aim", "°"},
    {"process_noise", "process noise", "target distances"},
    {"process_noise_deg", "process noise", "°"},
    {"width", "width of generalization", "°"},
    {"every", "trials between steps"},
    {"reward_level", "running reward that a step waits for"},
    {"averaging_rate", "rate of the running reward"},
}};

struct Quantity {
  std::string words;
  std::string_view unit;
};

bool starts_with_digit(std::string_view part) {
  return !part.empty() && std::isdigit(static_cast<unsigned char>(part[0])) != 0;
}

// The parts after the table and the phase.
Quantity quantity_named(std::span<const std::string_view> parts) {
  const std::string_view last = parts.back();
  if (parts.size() > 1 && (starts_with_digit(last) || last == "mean" || last == "sd")) {
    Quantity quantity = quantity_named(parts.first(parts.size() - 1));
    quantity.words = starts_with_digit(last) ? fmt::format("{}, entry {}", quantity.words, last)
                                             : fmt::format("{} of the {}", last, quantity.words);
    return quantity;
  }
  const std::string key = fmt::format("{}", fmt::join(parts, "."));
  const auto* const known = std::ranges::find_if(
      key_words, [&](const KeyWords& each) { return each.key == key || each.key == last; });
  Quantity quantity = known == key_words.end() ? Quantity{key, ""}
                                               : Quantity{std::string(known->words), known->unit};
  std::ranges::replace(quantity.words, '_', ' ');
  return quantity;
}

Quantity quantity_of(const Varied& varied) {
  const std::vector<std::string_view> all = split(varied.key, '.');
  if (all.size() == 1) {
    return {varied.key, ""};
  }
  const std::span<const std::string_view> parts = std::span(all).subspan(all[0] == "group" ? 2 : 0);
  const bool in_phases = parts[0] == "phase";
  const bool in_one = in_phases && parts.size() > 2 && names_a_phase(parts[1], parts[2]);
  Quantity quantity = quantity_named(parts.subspan(in_one ? 2 : 1));
  if (parts.back() == "targets" && !varied.numeric()) {
    quantity = {"target", ""};
  }
  if (in_phases) {
    quantity.words += in_one ? fmt::format(" in phase {}", parts[1]) : " in each phase";
  }
  if (all[0] == "group") {
    quantity.words += fmt::format(" of group {}", all[1]);
  }
  return quantity;
}

struct Reading {
  std::size_t point;
  const Metric* metric;

  double value() const { return metric->value; }
};

std::string value_text(const Reading& reading) {
  if (reading.metric->name == "success_rate") {
    return percent(reading.value());
  }
  if (reading.metric->name == "share_learned") {
    return whole_percent(reading.value());
  }
  return fmt::format("{:.3g}", std::abs(reading.value()) < rounding_error ? 0 : reading.value());
}

// "98.0% (at rotation = 30°)"
std::string extreme_text(const Grid& grid, const std::vector<Reading>& readings,
                         const Reading& extreme) {
  std::vector<std::string> settings;
  for (std::size_t key = 0; key < grid.keys().size(); ++key) {
    if (grid.keys()[key].values.size() > 1) {
      settings.push_back(setting_text(grid.keys()[key], grid.value_at(extreme.point, key)));
    }
  }
  const auto ties =
      static_cast<double>(std::ranges::count(readings, extreme.value(), &Reading::value) - 1);
  return fmt::format("{} (at {}{})", value_text(extreme), fmt::join(settings, ", "),
                     ties > 0 ? ", and at " + counted(ties, "other setting") : "");
}

// Empty where no point has this measure.
std::string range_text(const Grid& grid, const PointResults& results, std::string_view name) {
  // Without a rotation even someone who cannot learn succeeds, and would pass for the best.
  const bool only_rotated =
      name == "success_rate" && std::ranges::any_of(grid.headlines(), &Headline::rotated);
  std::vector<Reading> readings;
  for (const auto& [point, metrics] : results) {
    if (only_rotated && !grid.headlines()[point].rotated) {
      continue;
    }
    if (const Metric* metric = find_metric(metrics, name);
        metric != nullptr && metric->applies && std::isfinite(metric->value)) {
      readings.push_back({point, metric});
    }
  }
  if (readings.empty()) {
    return "";
  }
  const Reading least = std::ranges::min(readings, {}, &Reading::value);
  const Reading most = std::ranges::max(readings, {}, &Reading::value);
  const std::string& label = least.metric->label;
  if (most.value() - least.value() < rounding_error) {
    return fmt::format("The {} is {}{}. ", label, value_text(least),
                       readings.size() > 1 ? " throughout" : "");
  }
  // The extremes of many noisy points lie further apart than two given ones.
  const double chance = (1 + std::sqrt(2 * std::log(static_cast<double>(readings.size())))) *
                        std::hypot(least.metric->standard_error, most.metric->standard_error);
  if (!(most.value() - least.value() > chance)) {
    return fmt::format("The {} stays between {} and {}, a gap that could be sampling error. ",
                       label, value_text(least), value_text(most));
  }
  // With several keys, one setting is as much as a sentence can hold.
  return fmt::format(
      "The {} runs from {} to {}. ", label,
      grid.keys().size() > 1 ? value_text(least) : extreme_text(grid, readings, least),
      extreme_text(grid, readings, most));
}

// All points share a seed, so a key without effect gives the very same numbers.
std::string idle_keys_text(const Grid& grid, const PointResults& results) {
  const auto same = [](const Metric& one, const Metric& other) {
    return one.value == other.value || (std::isnan(one.value) && std::isnan(other.value));
  };
  std::string text;
  for (std::size_t key = 0; key < grid.keys().size(); ++key) {
    const Varied& varied = grid.keys()[key];
    const std::size_t stride = grid.stride_of(key);
    const bool idle = std::ranges::all_of(results, [&](const auto& point) {
      return std::ranges::equal(
          point.second, results.at(point.first - stride * grid.value_at(point.first, key)), same);
    });
    if (idle && varied.values.size() > 1 && varied.key != "group") {
      text += fmt::format(
          "No number changes at all with {}, so check that this model and phase use it. ",
          varied.key);
    }
  }
  return text;
}

std::string phases_text(const std::vector<Headline>& headlines) {
  const Headline& first = headlines.front();
  if (std::ranges::count(headlines, first.phase, &Headline::phase) == std::ssize(headlines)) {
    return fmt::format("Its numbers describe {}. ", phase_text(first.phase, first.name));
  }
  return "Its numbers describe different phases at different settings, as sweep.csv shows; --phase "
         "chooses one for all. ";
}

std::string criteria_text(std::vector<Headline> headlines) {
  std::erase_if(headlines, [](const Headline& each) { return each.criterion.empty(); });
  const std::string& first = headlines.front().criterion;
  if (std::ranges::count(headlines, first, &Headline::criterion) == std::ssize(headlines)) {
    return first + ' ';
  }
  const auto [least, most] = std::ranges::minmax(headlines, {}, &Headline::tolerance);
  std::string text = fmt::format(
      "To succeed is to end with the aim within {} of the goal, at the full rotation and at every "
      "target. ",
      least.tolerance == most.tolerance
          ? degrees_text(least.tolerance)
          : fmt::format("{} to {}", degrees_text(least.tolerance), degrees_text(most.tolerance)));
  if (least.tolerance != most.tolerance) {
    text +=
        "That tolerance follows each setting's target and rotation, so some settings are judged "
        "more strictly; --tolerance sets one for all. ";
  }
  if (const auto unrotated = std::ranges::count(headlines, false, &Headline::rotated);
      unrotated > 0 && unrotated < std::ssize(headlines)) {
    text += fmt::format(
        "That range of success leaves out {} without a rotation, where there is nothing to learn. ",
        counted(static_cast<double>(unrotated), "setting"));
  }
  if (const auto lenient = std::ranges::count(headlines, true, &Headline::needs_no_learning)) {
    text += fmt::format("At {} it can be met without learning. ",
                        counted(static_cast<double>(lenient), "setting"));
  }
  return text;
}

// Empty if this version measured every point.
std::string versions_text(const SweepResults& results) {
  const std::map<std::string, std::size_t> points_by_version = results.points_by_version();
  if (points_by_version.size() == 1) {
    const std::string& only = points_by_version.begin()->first;
    return only == version() ? ""
                             : fmt::format(
                                   "All its points come from version {} of reachlab; this "
                                   "one may draw other samples from their seed. ",
                                   only);
  }
  std::vector<std::string> shares;
  shares.reserve(points_by_version.size());
  for (const auto& [measured_by, points] : points_by_version) {
    shares.push_back(fmt::format("{} from {}", points, measured_by));
  }
  return fmt::format(
      "Its points come from {} versions of reachlab ({}); see the column \"version\". They may "
      "draw other "
      "samples from one seed, so points of different versions differ by chance too. For one "
      "version throughout, sweep into a new folder. ",
      shares.size() == 2 ? "two" : "several", fmt::join(shares, ", "));
}

}  // namespace

std::string key_label(const Varied& varied) {
  const auto [words, unit] = quantity_of(varied);
  return unit.empty() ? words : fmt::format("{} ({})", words, unit);
}

std::string setting_text(const Varied& varied, std::size_t value) {
  const auto [words, unit] = quantity_of(varied);
  return fmt::format("{} = {}{}", words,
                     varied.numeric() ? fmt::format("{:.6g}", varied.values[value].get<double>())
                                      : varied.text(value),
                     unit.empty() || unit == "°" ? std::string(unit) : fmt::format(" {}", unit));
}

std::string sweep_answer(const Grid& grid, const SweepResults& measured) {
  const PointResults& results = measured.points;
  const std::string opening = fmt::format(
      "This sweep has {}. {}{}{}", counted(static_cast<double>(grid.size()), "setting"),
      versions_text(measured), phases_text(grid.headlines()), idle_keys_text(grid, results));
  const std::string success = range_text(grid, results, "success_rate");
  if (success.empty()) {
    return opening + range_text(grid, results, "reward_rate") +
           range_text(grid, results, "late_deviation") +
           range_text(grid, results, "final_hand_angle");
  }
  const std::string learned = range_text(grid, results, "share_learned");
  return boost::trim_copy(opening + success + criteria_text(grid.headlines()) +
                          (learned.empty() ? range_text(grid, results, "reward_rate") : learned));
}

}  // namespace reachlab::study
