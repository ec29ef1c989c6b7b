#pragma once

#include "profile.hpp"

namespace reachlab::fit {

/// Widens the intervals of a model that has a `process_noise`, for the drift that its fit hides.
///
/// A slow drift looks like another rate, retention or initial aim, so those absorb it. The greatest
/// likelihood then often has no drift at all, and is far too sure of the rest. The restricted
/// likelihood (REML) takes out what they absorb. The drift's interval also
/// gets the values that it accepts, and every other interval those that hold if the drift is at
/// least as large as it suggests.
void allow_for_hidden_drift(const Definition& definition, Scoring& scoring, const Peak& best,
                            Profiles& profiles);

}  // namespace reachlab::fit
