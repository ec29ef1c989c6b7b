#pragma once

#include <reachlab/study/experiment.hpp>

/// @file
/// How many people a study of two groups needs, by simulating whole studies. See docs/power.md.
namespace reachlab::study {

/// The flags of `reachlab power`.
struct PowerRequest {
  std::string measure;  ///< such as "late_hand_angle"; required
  std::vector<std::uint64_t> people = {8, 12, 16, 20, 24, 28, 32, 36, 40};  ///< in each group
  std::vector<std::string> groups = {};  ///< two names or numbers, where the file has more
  std::uint64_t studies = 2000;
  double alpha = 0.05;                       ///< the level of the two-sided test
  double goal = 0.8;                         ///< the power that is wanted
  std::optional<double> target = {};         ///< a hand angle is taken at this direction alone
  std::optional<std::uint64_t> window = {};  ///< trials of an early or late hand angle; else 10
  /// Its `realizations` and `keep` are not used.
  RunOptions run = {};
};

struct PowerPoint {
  std::uint64_t people;
  double power;
  double standard_error;
};

/// Its table is "power".
struct Power {
  std::vector<PowerPoint> curve;
  /// The fewest people in each group from which on the goal is met, up to the most that were tried.
  std::optional<std::uint64_t> people_needed;
  Report report;
};

Power power(const ExperimentFile& file, const PowerRequest& request);

}  // namespace reachlab::study
