#include "ratio_test.hpp"

namespace reachlab::fit {

RatioTest::RatioTest(Landscape& landscape, const Peak& highest)
    : landscape_(landscape), summit_(highest.log_likelihood) {
  const std::vector<FreeParameter>& parameters = landscape.parameters();
  if (const auto aim = std::ranges::find(parameters, "initial_aim", &FreeParameter::name);
      aim != parameters.end()) {
    initial_aim_ = aim - parameters.begin();
  }
}

Judged RatioTest::judge(Peak place) {
  const double gain_from_aim = initial_aim_ ? std::log(aim_precision(place.at)) / 2 : 0;
  const double adjusted = place.log_likelihood - gain_from_aim;
  adjusted_summit_ = std::max(adjusted_summit_, adjusted);
  return {std::move(place), adjusted};
}

double RatioTest::depth_of(const Judged& place, std::size_t index) const {
  const double plain_fall = summit_ - place.log_likelihood;
  // The initial aim cannot be adjusted for itself.
  const double fall = index == initial_aim_
                          ? plain_fall
                          : std::min(plain_fall, adjusted_summit_ - place.adjusted_log_likelihood);
  return std::sqrt(2 * std::max(fall, 0.0));
}

// One over the variance that the initial aim would have, were all else known.
double RatioTest::aim_precision(Coordinates at) {
  landscape_.forecast_at(at, here_);
  at[*initial_aim_] += 1;  // the means are linear in it
  landscape_.forecast_at(at, shifted_);
  double precision = 1 / std::pow(landscape_.range(*initial_aim_) / 2, 2);  // by its range alone
  const std::span<const Trial> trials = landscape_.sequence().trials;
  for (std::size_t k = 0; k < trials.size(); ++k) {
    if (trials[k].hand_angle) {
      precision += std::pow(shifted_.means[k] - here_.means[k], 2) / here_.variances[k];
    }
  }
  return precision;
}

}  // namespace reachlab::fit
