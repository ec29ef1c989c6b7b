#pragma once

#include <reachlab/core/progress.hpp>
#include <reachlab/sim/experiment.hpp>
#include <string>

#include "study/experiment/success.hpp"

// The search for a schedule of rotations that teaches a task within a budget of trials.
namespace reachlab::study {

struct Problem {
  std::vector<sim::Learner> learners;  ///< equally likely
  std::vector<double> targets;
  sim::Phase task;  ///< at the full rotation, with the budget as its trials
  std::optional<double> given_tolerance = {};

  Tolerance tolerance() const { return tolerance_for(task, given_tolerance); }
  std::string criterion() const;
  const char* shape_name() const {
    return task.target_shape == sim::TargetShape::wedge ? "wedge" : "disc";
  }
};

struct Score {
  double learners = 0;
  double successes = 0;
  double arrivals = 0;               ///< learners whose ramp reached the full rotation
  double error_sum = 0;              ///< of the final noiseless errors
  double learned_sum = 0;            ///< of the shares of the rotation that were learned
  double reward_sum = 0;             ///< of the shares of trials that were rewarded
  std::vector<double> chances = {};  ///< of success, for each of the problem's learners

  double success_rate() const { return successes / learners; }
  /// Clopper and Pearson's 95% interval, which holds the simulation's error alone.
  std::pair<double, double> interval() const;
};

sim::Experiment experiment_for(const Problem& problem, const sim::Learner& learner,
                               const sim::Shaping& schedule);

/// Simulates at least this many learners. One seed and purpose give every schedule the same noise.
Score score(const Problem& problem, const sim::Shaping& schedule, double learners,
            std::uint64_t seed, const std::string& purpose);

/// Ramps that reach the full rotation within the budget.
std::vector<sim::Shaping> fixed_ramps(const Problem& problem);
std::vector<sim::Shaping> reward_ramps(const Problem& problem);

/// Successive halving: each round gives the better quarter four times the learners.
sim::Shaping best_of(const Problem& problem, std::vector<sim::Shaping> schedules,
                     std::uint64_t seed, const Progress& progress = {});

}  // namespace reachlab::study
