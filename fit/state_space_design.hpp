#pragma once

#include <reachlab/fit/state_space.hpp>

#include "least_squares.hpp"

namespace reachlab::fit {

void check_trial(const Trial& trial);

/// Where a direction is in a list; the list's size if it is not there.
std::size_t position_among(std::span<const double> directions, double direction);

/// The gains, then the initial aims: the order in which the optimizers see them.
std::vector<double> parameters_of(const StateSpace& model);
StateSpace with_parameters(StateSpace model, std::span<const double> parameters);

/// Trials with their directions turned into indices, so that running the model is only arithmetic.
/// The trials must outlive it.
class StateSpaceDesign {
 public:
  StateSpaceDesign(const StateSpace& model, std::span<const Trial> trials);

  /// Every trial's hand angle. `disturb` may change the aims and add to the hand before a trial.
  std::vector<double> hand_angles(
      std::span<const double> parameters,
      const std::function<double(std::span<double> aims)>& disturb = {}) const;

  /// The hand angles of the trials that have one.
  std::vector<double> observed() const;

  /// Prediction less `data`, which stands for observed(). Both must outlive the result.
  LeastSquares problem(std::span<const double> data) const;

 private:
  std::vector<double> gain_table(std::span<const double> parameters) const;  // as gain_index_
  void differentiate(std::span<const double> parameters, std::span<double> jacobian) const;

  std::span<const Trial> trials_;
  std::size_t gains_;
  std::size_t targets_;
  std::vector<std::size_t> shown_;       // each trial's target
  std::vector<std::size_t> gain_index_;  // at shown · targets + affected
};

}  // namespace reachlab::fit
