#pragma once

#include <array>

#include "study/experiment/reaching.hpp"

namespace reachlab::study {

/// What is measured of one learner in one phase.
class PhaseMeasures {
 public:
  static constexpr std::size_t count = 6;

  /// The experiment must outlive this.
  PhaseMeasures(const Reaching& reaching, std::size_t phase);

  /// With their names and labels, and without values.
  std::array<Metric, count> metrics() const;
  /// In that order. NaN for one that the phase does not have.
  std::array<double, count> of(const sim::Run& run) const;

 private:
  std::size_t phase_;
  const sim::Phase* task_;
  Tolerance tolerance_;
  bool has_goal_;
  bool always_has_goal_;  // a probe or a clamp has none
  bool rewarded_;
};

}  // namespace reachlab::study
