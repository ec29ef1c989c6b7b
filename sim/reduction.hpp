#pragma once

#include <reachlab/core/angles.hpp>
#include <reachlab/sim/experiment.hpp>
#include <vector>

namespace reachlab::sim {

/// The network is linear, so W matters only through its output y_k for each target, and an update
/// at target j moves y_k by transfer(j, k) R ξ. This is exact at any N.
class Reduction {
 public:
  explicit Reduction(const Experiment& experiment);

  const std::vector<Vector2>& initial_outputs() const { return initial_outputs_; }

  /// η F_j·F_k / N
  double transfer(std::size_t from, std::size_t to) const {
    return transfer_[from * initial_outputs_.size() + to];
  }

 private:
  std::vector<Vector2> initial_outputs_;
  std::vector<double> transfer_;
};

}  // namespace reachlab::sim
