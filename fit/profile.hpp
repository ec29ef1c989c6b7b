#pragma once

#include "ratio_test.hpp"

namespace reachlab::fit {

/// For each coordinate, the least and the greatest value that a likelihood-ratio test at 5% does
/// not reject, the others being free.
struct Profiles {
  std::vector<double> low;
  std::vector<double> high;
  Peak best;  ///< the highest point met, which may beat the peaks given
};

/// `peaks` are the ends of all searches, the highest first. An interval spans every peak that is
/// nearly as high as that, and the valleys between.
Profiles profile(Scoring& scoring, std::span<const Peak> peaks);

}  // namespace reachlab::fit
