#pragma once

#include "engines.hpp"
#include "vector/batch.hpp"

// Moves realizations into the lanes of a batch and out of them.
namespace reachlab::sim {

template <class Real>
struct LaneRuns {
  const Job& job;
  std::size_t phase;
  const Rule& rule;
  Block& block;
  Batch<Real>& batch;

  void start(std::size_t run, std::size_t lane) const;
  void collect(std::size_t run, std::size_t lane) const;

  /// Appends the trials that the lane took in this tile, if the run is traced.
  void trace(std::size_t run, std::size_t lane, std::size_t position) const;

 private:
  GeneratorState stream(std::size_t run, Use use) const {
    return job.streams.state(block.realization(run), phase, use);
  }
  bool has(unsigned part) const { return (rule.parts & part) != 0; }

  void seed(std::size_t run, std::size_t lane) const;
  void start_variant(std::size_t run, std::size_t lane) const;
  void collect_variant(std::size_t run, std::size_t lane) const;
  void fill_history(std::size_t run, std::size_t lane) const;
};

}  // namespace reachlab::sim
