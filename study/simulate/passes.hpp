#pragma once

#include "study/experiment/reaching.hpp"

namespace reachlab::study {

/// The passes of the headline phase, laid over each other, where savings show. None if it is not
/// repeated, or if its targets' rotations differ.
std::optional<plots::Figure> passes_figure(const Reaching& reaching,
                                           const std::vector<sim::CurvePoint>& curve);

}  // namespace reachlab::study
