#pragma once

#include "verify/papers/common.hpp"
#include "verify/papers/darshan2014/parameters.hpp"

// The figure of a misprinted formula: as printed, corrected, and what the network does.
namespace reachlab::verify::darshan2014 {

struct ErratumCurves {
  std::vector<plots::Datum> printed;
  std::vector<plots::Datum> corrected;
  std::vector<plots::Datum> network;
};

/// The curves through a claim's own comparisons, which pair each printed value with a corrected
/// one.
ErratumCurves erratum_curves(const Comparisons& comparisons, const Input& along);

/// What the network does at each of these places.
std::vector<plots::Datum> measured_at(const std::vector<double>& places,
                                      const std::function<Measurement(double)>& measure);

/// It has one panel.
plots::Figure erratum_figure(std::string title, plots::Axis x, plots::Axis y, ErratumCurves curves);

}  // namespace reachlab::verify::darshan2014
