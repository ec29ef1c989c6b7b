#include "sequence.hpp"

#include <cmath>
#include <reachlab/core/angles.hpp>
#include <reachlab/core/checks.hpp>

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
  double squares = 0;
  for (const Trial& trial : trials) {
    check_trial(trial);
    if (trial.hand_angle) {
      const double deviation = *trial.hand_angle - mean;
      mean += deviation / static_cast<double>(++observations);
      squares += deviation * (*trial.hand_angle - mean);
    }
  }
  variance = observations > 0 ? squares / static_cast<double>(observations) : 0;
  if (!index_targets(*this)) {
    rounded = true;
    index_targets(*this);
  }
}

}  // namespace reachlab::fit
