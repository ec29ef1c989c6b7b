#include "sequence.hpp"

#include <cmath>
#include <reachlab/core/angles.hpp>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/statistics.hpp>

#include "state_space_design.hpp"

namespace reachlab::fit {
namespace {

// False if there are too many.
bool index_targets(Sequence& sequence) {
  sequence.targets.clear();
  sequence.shown.clear();
  for (const Trial& trial : sequence.trials) {
    const double target = sequence.rounded
                              ? Sequence::rounding * std::round(trial.target / Sequence::rounding)
                              : trial.target;
    const std::size_t position = position_among(sequence.targets, target);
    if (position == Sequence::most_targets) {
      return false;
    }
    if (position == sequence.targets.size()) {
      sequence.targets.push_back(wrap_degrees(target));
    }
    sequence.shown.push_back(static_cast<std::uint8_t>(position));
  }
  return true;
}

}  // namespace

Sequence::Sequence(std::span<const Trial> all) : trials(all) {
  Moments hands;
  for (const Trial& trial : trials) {
    check_trial(trial);
    if (trial.hand_angle) {
      hands.add(*trial.hand_angle);
    }
  }
  observations = static_cast<std::size_t>(hands.count());
  mean = observations > 0 ? hands.mean() : 0;
  variance = observations > 1 ? hands.variance() * (hands.count() - 1) / hands.count() : 0;
  if (!index_targets(*this)) {
    rounded = true;
    index_targets(*this);
  }
}

}  // namespace reachlab::fit
