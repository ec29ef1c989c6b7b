#pragma once

#include <reachlab/sim/simulate.hpp>
#include <vector>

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
  Reduction reduction;
  std::vector<Vector2> goals = goals_of(experiment);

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
  /// Null unless this run is traced.
  std::vector<Trial>* trace(std::size_t run) {
    return run < traces_.size() ? &traces_[run] : nullptr;
  }
  bool has_traces() const { return !traces_.empty(); }
  Run view(std::size_t run) const;

 private:
  const Job& job_;
  std::uint64_t first_;
  std::size_t size_;
  std::size_t phases_;
  std::size_t targets_;
  std::vector<Outcome> outcomes_;
  std::vector<Vector2> outputs_;
  std::vector<std::vector<Trial>> traces_;
};

void run_literal(const Job& job, Block& block);
void run_vector_phase(const Job& job, std::size_t phase, Block& block);
void run_skip_phase(const Job& job, std::size_t phase, Block& block);

bool can_skip(const Phase& phase, std::size_t targets);

/// The log of the chance that the noise falls in the sector from which `skip` draws.
double log_sector_probability(double error, double target_size, double noise);

}  // namespace reachlab::sim
