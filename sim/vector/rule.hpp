#pragma once

#include <vector>

#include "engines.hpp"

// What all the lanes share in one phase.
namespace reachlab::sim {

/// What a trial may do beyond the paper's plain rule. The kernel is compiled for a few sets of
/// these.
namespace part {
inline constexpr unsigned stop = 1;       // lanes end at different times
inline constexpr unsigned watch = 2;      // on a target's rewards or its noiseless error
inline constexpr unsigned filter = 4;     // learning durations
inline constexpr unsigned record = 8;     // a trace or a curve needs each trial
inline constexpr unsigned motor = 16;     // motor noise
inline constexpr unsigned soft = 32;      // a reward that is not binary
inline constexpr unsigned ramp = 64;      // shaping
inline constexpr unsigned variant = 128;  // a wedge, no feedback, or another learning rule
inline constexpr unsigned all = 255;
}  // namespace part

struct RampStep {
  double rotation;
  double target_size;
  Vector2 turn;  // from the last rotation's goal to this one's
  bool last;
};

/// Numbers for each presented target, padded so that a whole vector can be loaded from any row.
template <class Real>
struct Tables {
  std::vector<Real> goal_x, goal_y;
  std::vector<Real> direction_x, direction_y;
  std::vector<Real> own_transfer;
  // A row for each presented target and then each followed one: what it gains from each presented
  // one. Among the presented targets it is symmetric.
  std::vector<Real> transfer;
};

struct Rule {
  Rule(const Job& job, std::size_t index, bool has_traces);

  /// Whether lanes show different targets on one trial.
  bool mixed() const { return phase.order != Order::cycle && goals.size() > 1; }

  RampStep step(double steps) const;

  template <class Real>
  Tables<Real> tables(const Job& job) const;

  const Learner& learner;
  const Phase& phase;
  std::vector<Vector2> goals;  // of the presented targets, under the last rotation
  // At unit length the targets that are not presented must be followed trial by trial.
  std::vector<std::size_t> followed;
  double norm_growth;
  bool unit_length;
  bool rescales;  // by that or by a normalization
  bool traced;
  unsigned parts;

 private:
  std::vector<RampStep> first_steps_;  // worked out once for all lanes
};

/// Whether a float's rounding is far below all that the phase can show.
bool fits_single_precision(const Learner& learner, const Phase& phase);

}  // namespace reachlab::sim
