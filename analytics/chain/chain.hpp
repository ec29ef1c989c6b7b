#pragma once

#include <functional>
#include <span>
#include <vector>

#include "chain/transition.hpp"

namespace reachlab::analytics {

/// The chain of the error's length on one mesh. A law is a mass at each node: the mean of a smooth
/// f is Σ mass[i] f(node i).
class Chain {
 public:
  Chain(const Learning& learning, const Mesh::Range& range, int level);

  const Mesh& mesh() const { return mesh_; }
  double mean_reward(int node) const;
  double start_log_mean_reward() const { return from_start_.log_mean_reward; }

  /// The law after learning, with each trial counting once.
  std::vector<double> stationary_law() const;

  /// Trials after which a start at the centre or at the rim is within this total variation of the
  /// stationary law. Implicit time steps make it err on the long side.
  double settling_trials(std::span<const double> stationary, double distance) const;

  /// The mean number of trials from the start until the error falls below the mesh, times the
  /// mean reward at the start.
  double scaled_trials_to_exit() const;

  enum class Clock { trials, rewards };

  /// Shows the law after 0, 1, … `steps` ticks: the mass still at the start, and that on the mesh.
  void evolve(Clock clock, int steps,
              const std::function<void(double, std::span<const double>)>& show) const;

 private:
  Mesh mesh_;
  Transition from_start_;
  std::vector<Transition> from_node_;
};

}  // namespace reachlab::analytics
