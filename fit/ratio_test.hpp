#pragma once

#include "scoring.hpp"

namespace reachlab::fit {

/// The normal quantile of a two-sided 95% interval.
inline constexpr double z_95 = 1.959963984540054;

/// A place on a profile, with both of the likelihoods that judge it.
struct Judged : Peak {
  double adjusted_log_likelihood = 0;
};

/// The likelihood-ratio test at 5% whose accepted values make an interval.
///
/// The less a learner learns, the longer its initial aim shows, and the more there is to gain by
/// fitting that aim to the noise. So the plain likelihood favours low rates, and its intervals held
/// a rate of 0.05 as seldom as 86 times in 100. Cox and Reid's (1987) adjustment takes that gain
/// out. A value is accepted if either likelihood accepts it, so an interval always holds the
/// estimate.
class RatioTest {
 public:
  RatioTest(Landscape& landscape, const Peak& highest);

  /// The adjusted likelihood peaks elsewhere than the plain one, so its summit is the highest that
  /// has been judged so far.
  Judged judge(Peak place);

  /// The root of the test's statistic for this coordinate. It is 0 at the summit, and grows about
  /// linearly away from it.
  double depth_of(const Judged& place, std::size_t index) const;
  bool accepts(const Judged& place, std::size_t index) const {
    return depth_of(place, index) < z_95;
  }
  /// By the test for any coordinate but the initial aim, which is the more lenient one.
  bool accepts(const Judged& place) const { return accepts(place, place.at.size()); }

 private:
  double aim_precision(Coordinates at);

  Landscape& landscape_;
  std::optional<std::size_t> initial_aim_;  // its coordinate
  double summit_;
  double adjusted_summit_ = -HUGE_VAL;
  Forecast here_;
  Forecast shifted_;
};

}  // namespace reachlab::fit
