#pragma once

#include <reachlab/core/progress.hpp>
#include <reachlab/core/seed.hpp>
#include <reachlab/core/statistics.hpp>
#include <reachlab/study/held_files.hpp>
#include <reachlab/study/models.hpp>
#include <reachlab/study/report.hpp>

/// @file
/// The search for the schedule of rotations that teaches best. See docs/experiments.md.
namespace reachlab::study {

/// A reward learner, in the units of sim::Learner.
struct AssumedLearner {
  double noise = sim::Learner().noise;
  double learning_rate = sim::Learner().learning_rate;
  double tuning_width = sim::Tuning().width;
};

/// The people of a fit, as learners.
struct FittedPeople {
  std::filesystem::path folder;             ///< where the fit was saved
  std::optional<std::string> model = {};    ///< else the reward model that fitted best
  std::optional<double> tuning_width = {};  ///< for a fit that has none
  HeldFiles held = {};
};

/// The flags of `reachlab design`.
struct DesignRequest {
  std::vector<AssumedLearner> learners = {{}};  ///< equally likely
  std::optional<FittedPeople> people = {};      ///< if given, they replace `learners`
  std::uint64_t trials = 0;                     ///< the budget; required
  std::vector<double> targets = {0};
  /// Where one of these two is not given, it is that of sim::Phase, and the answer says so.
  std::optional<double> rotation = {};
  std::optional<double> target_size = {};
  sim::TargetShape target_shape = sim::TargetShape::disc;
  std::optional<double> tolerance = {};  ///< of success, in degrees
  std::uint64_t seed = default_seed;
  Models models = {};
  Progress progress = {};
};

/// The best schedule found, which may still be a poor one: the report's answer says so.
struct Design {
  sim::Shaping schedule;
  double success_rate;
  Interval interval;  ///< at 95%: over people for those of a fit, else of the simulation alone
  Report report;      ///< for the people of a fit, it has the table "people"
};

Design design(const DesignRequest& request);

}  // namespace reachlab::study
