#pragma once

#include <reachlab/sim/simulate.hpp>
#include <vector>

#include "curve.hpp"
#include "random.hpp"
#include "reduction.hpp"

// What simulate() and the three engines share.
namespace reachlab::sim {

/// Where the hand must go in each phase: each target, turned back by the rotation.
std::vector<Vector2> goals_of(const Experiment& experiment);

struct Job {
  Experiment experiment;  // with every phase's `presented` spelled out
  Sampling sampling;
  Streams streams;
  std::optional<Reduction> reduction;  // none for a stepwise run
  bool pools_last_errors = false;
  std::vector<Vector2> goals = goals_of(experiment);

  bool pools_errors(std::size_t phase) const {
    return pools_last_errors && phase + 1 == experiment.phases.size();
  }
  Vector2 goal(std::size_t phase, std::size_t target) const {
    return goals[phase * experiment.targets.size() + target];
  }
  void check_work(double work) const;
};

/// The results of consecutive realizations; the unit of work for a thread.
class Block {
 public:
  Block(const Job& job, std::uint64_t first, std::size_t size);

  std::size_t size() const { return size_; }
  std::uint64_t realization(std::size_t run) const { return first_ + run; }
  Outcome& outcome(std::size_t run, std::size_t phase) { return outcomes_[run * phases_ + phase]; }
  std::span<const Vector2> outputs_before(std::size_t run, std::size_t phase);
  std::span<Vector2> outputs_after(std::size_t run, std::size_t phase);
  std::span<double> durations(std::size_t run) {
    return std::span(durations_).subspan(run * targets_, targets_);
  }
  /// Each target's reward baseline; a shared one is the first.
  std::span<double> baselines(std::size_t run) {
    return std::span(baselines_).subspan(run * targets_, targets_);
  }
  /// 0 if the run's next trial has no exploration, else 1.
  double& explores(std::size_t run) { return explores_[run]; }
  /// From this phase's first trial on; empty unless a curve is wanted.
  std::span<CurveSums> curve(std::size_t phase);
  const std::vector<CurveSums>& curve() const { return curve_; }
  /// Null unless this run is traced.
  std::vector<Trial>* trace(std::size_t run) {
    return run < traces_.size() ? &traces_[run] : nullptr;
  }
  bool has_traces() const { return !traces_.empty(); }
  std::vector<double>& pooled_errors() { return pooled_errors_; }
  Run view(std::size_t run) const;

 private:
  const Job& job_;
  std::uint64_t first_;
  std::size_t size_;
  std::size_t phases_;
  std::size_t targets_;
  std::vector<Outcome> outcomes_;
  std::vector<Vector2> outputs_;
  std::vector<double> durations_;
  std::vector<double> baselines_;
  std::vector<double> explores_;
  std::vector<std::vector<Trial>> traces_;
  std::vector<CurveSums> curve_;
  std::vector<double> pooled_errors_;
};

/// Every trial's error in the last phase of every run, in any order. Traces would take twenty
/// times the memory. The `skip` engine gives none.
std::vector<double> errors_of_last_phase(const Experiment& experiment, const Sampling& sampling);

/// One realization at a time, with the experiment's model or the literal network.
void run_stepwise(const Job& job, Block& block);
void run_vector_phase(const Job& job, std::size_t phase, Block& block);
void run_skip_phase(const Job& job, std::size_t phase, Block& block);

bool can_skip(const Experiment& experiment, const Phase& phase);

/// The log of the chance that the noise falls in the sector from which `skip` draws.
double log_sector_probability(double error, double target_size, double noise);

/// Whether the learner always explores, and a miss leaves it as it was.
inline bool has_plain_rule(const Learner& learner) {
  return learner.miss_reward == 0 && learner.baseline == Baseline::none &&
         learner.normalization == Normalization::none && !learner.explore_after_miss;
}

}  // namespace reachlab::sim
