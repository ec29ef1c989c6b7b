#include "flags/power.hpp"

#include <cmath>
#include <reachlab/core/internal/values.hpp>

#include "flags/run.hpp"
#include "study/power/power.hpp"

namespace reachlab::flags {
namespace {

// A range's steps need not be whole, but a number that was written out must be.
std::vector<std::uint64_t> sizes_in(const std::string& text) {
  std::vector<std::uint64_t> sizes;
  for (const double value : parse_values("--people", text)) {
    const double size = text.find(':') == std::string::npos ? value : std::round(value);
    check_count("--people", size, 2, study::most_people_in_a_group);
    sizes.push_back(static_cast<std::uint64_t>(size));
  }
  return sizes;
}

}  // namespace

void declare_measure(Flags& flags, study::PowerRequest& request) {
  flags.option(
      "--measure", "NAME",
      "What is compared (required): early_hand_angle, late_hand_angle, mean_hand_angle, or "
      "a number of 'simulate' such as reward_rate, success_rate or final_hand_angle",
      [&](const std::string& text) { request.measure = text; });
  declare_judging(flags, request.run.tolerance, request.run.phase);
  flags.option("--window", "N", "Reaches in an early or late hand angle (default 10)",
               [&](const std::string& text) {
                 const double reaches = parse_number("--window", text);
                 check_count("--window", reaches, 1, study::most_trials);
                 request.window = static_cast<std::uint64_t>(reaches);
               });
  flags.option("--target", "DEG", "Take a hand angle at this target alone",
               [&](const std::string& text) { request.target = parse_number("--target", text); });
}

void declare_power(Flags& flags, study::PowerRequest& request) {
  declare_measure(flags, request);
  flags.option("--people", "VALUES",
               "Sizes of each group: a list, or FROM:TO:COUNT (default 8:40:9)",
               [&](const std::string& text) { request.people = sizes_in(text); });
  flags.option("--groups", "A,B", "The two groups, by name or number, where the file has more",
               [&](const std::string& text) {
                 const std::vector<std::string_view> names = split(text, ',');
                 request.groups = {names.begin(), names.end()};
               });
  flags.count("--studies", request.studies, study::fewest_studies, study::most_studies,
              "Studies to simulate (default 2000)");
  flags.option("--alpha", "SHARE", "The level of the two-sided test (default 0.05)",
               [&](const std::string& text) { request.alpha = parse_number("--alpha", text); });
  flags.option("--goal", "SHARE", "The power that you want (default 0.8)",
               [&](const std::string& text) { request.goal = parse_number("--goal", text); });
}

}  // namespace reachlab::flags
