#pragma once

#include "engines.hpp"
#include "vector/batch.hpp"

// Moves one realization into a lane and out of it.
namespace reachlab::sim {

struct LaneRun {
  const Job& job;
  std::size_t phase;
  const Rule& rule;
  Block& block;
  std::size_t run;
  std::size_t lane;

  GeneratorState stream(Use use) const {
    return job.streams.state(block.realization(run), phase, use);
  }

  void start(Batch& batch) const;
  void collect(const Batch& batch) const;

  /// Appends the trials that the lane took in this tile, if the run is traced.
  void trace(const Batch& batch, std::size_t position) const;
};

}  // namespace reachlab::sim
