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

  /// ηN/‖W(0)‖². An update by Rξ at j multiplies ‖W‖² by 1 + this·(2R ξ·y_j + transfer(j, j)|Rξ|²).
  double norm_growth() const { return norm_growth_; }

 private:
  std::vector<Vector2> initial_outputs_;
  std::vector<double> transfer_;
  double norm_growth_ = 0;
};

}  // namespace reachlab::sim
