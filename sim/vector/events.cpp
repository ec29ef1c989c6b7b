#include "vector/events.hpp"

#include <algorithm>
#include <limits>

namespace reachlab::sim {
namespace {

template <class Real>
void stop_lane(std::size_t lane, std::size_t taken, Batch<Real>& batch) {
  batch.allowed[lane] = static_cast<Real>(taken);
  batch.stopped[lane] = 1;
}

// With exactly half of the window below the threshold, its median is the mean of the nearest error
// on each side.
template <class Real>
Real middle_of(const Ring<Real>& ring, std::size_t lane, Real threshold) {
  // The bits of errors are in the order of their values. Counted from the threshold and wrapped
  // around, the nearest above is then the least and the nearest below the most, with no branch.
  using Bits = std::make_unsigned_t<Index<Real>>;
  const Bits origin = std::bit_cast<Bits>(threshold) + 1;
  Bits over = std::numeric_limits<Bits>::max();
  Bits under = 0;
  for (const Lanes<Real>& row : ring) {
    const Bits distance = std::bit_cast<Bits>(row[lane]) - origin;
    over = std::min(over, distance);
    under = std::max(under, distance);
  }
  return (std::bit_cast<Real>(over + origin) + std::bit_cast<Real>(under + origin)) / 2;
}

}  // namespace

template <class Real>
void enter_step(const Rule& rule, std::size_t lane, std::size_t taken, Batch<Real>& batch) {
  RampLanes<Real>& ramp = batch.ramp;
  const RampStep step = rule.step(ramp.steps[lane]);
  ramp.target_size[lane] = static_cast<Real>(step.target_size);
  ramp.turn.set(lane, step.turn);
  ramp.trials[lane] = 0;
  ramp.climbing[lane] = step.last ? 0 : 1;
  ramp.shaped_after[lane] = unlimited;
  if (step.last) {
    ramp.shaped_after[lane] = batch.trials[lane] + static_cast<double>(taken);
  }
  if (step.last && rule.phase.stop.shaped) {
    stop_lane(lane, taken, batch);
  }
  for (std::size_t position = 0; position < batch.targets.size(); ++position) {
    TargetLanes<Real>& target = batch.targets[position];
    const Vector2 goal = rule.goals[position] * step.turn;
    target.gap.set(lane, rule.rescales ? goal : goal - target.first_output.get(lane));
    target.mean_reward[lane] = 0;
  }
}

template <class Real>
void note_if_learned(const Rule& rule, std::size_t lane, std::size_t taken, std::size_t position,
                     Batch<Real>& batch) {
  constexpr Real never_again = -std::numeric_limits<Real>::infinity();
  TargetLanes<Real>& target = batch.targets[position];
  if (batch.allowed[lane] < static_cast<Real>(taken)) {
    target.below[lane] = never_again;
    return;
  }
  const double presentations = rule.mixed()
                                   ? static_cast<double>(target.presentations[lane])
                                   : std::ceil((batch.trials[lane] + static_cast<double>(taken)) /
                                               static_cast<double>(batch.targets.size()));
  // The window is centred, so it speaks of an earlier trial.
  const double centre = presentations - (filter_window - filter_history - 1);
  const auto threshold = static_cast<Real>(rule.phase.stop.filtered_error_below);
  if (centre < 1 || (2 * target.below[lane] == filter_window &&
                     middle_of(batch.rings[position], lane, threshold) > threshold)) {
    return;
  }
  target.duration[lane] = centre;
  target.below[lane] = never_again;
  if (--batch.unlearned[lane] == 0) {
    stop_lane(lane, taken, batch);
  }
}

template void enter_step(const Rule&, std::size_t, std::size_t, Batch<float>&);
template void enter_step(const Rule&, std::size_t, std::size_t, Batch<double>&);
template void note_if_learned(const Rule&, std::size_t, std::size_t, std::size_t, Batch<float>&);
template void note_if_learned(const Rule&, std::size_t, std::size_t, std::size_t, Batch<double>&);

}  // namespace reachlab::sim
