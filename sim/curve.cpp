#include "curve.hpp"

#include <algorithm>
#include <cmath>

namespace reachlab::sim {

void CurveSums::add(const Trial& trial, double previous_error) {
  const std::array seen{trial.error, trial.noiseless_error, trial.reward, trial.hand_angle()};
  for (std::size_t field = 0; field < fields; ++field) {
    values[field] += seen[field];
    squares[field] += seen[field] * seen[field];
  }
  error_times_previous += trial.error * previous_error;
}

void StretchSums::add(std::size_t from, std::size_t to, const Trial& trial) {
  const double variance = noise_ * noise_;
  Trial noiseless = trial;
  noiseless.noise = 0;
  const std::array means{trial.noiseless_error + 2 * variance, trial.noiseless_error, 0.0,
                         noiseless.hand_angle()};
  const std::array variances{4 * variance * (trial.noiseless_error + variance), 0.0, 0.0,
                             std::pow(to_degrees(noise_), 2) / std::norm(trial.output)};
  const auto step = [&](std::size_t at, std::size_t field, double value, double square) {
    if (at < curve_.size()) {
      curve_[at].values[field] += value;
      curve_[at].squares[field] += square;
    }
  };
  for (std::size_t field = 0; field < CurveSums::fields; ++field) {
    const double square = means[field] * means[field] + variances[field];
    step(from, field, means[field], square);
    step(to, field, -means[field], -square);
  }
  step(to - 1, CurveSums::reward, trial.reward, trial.reward);
  step(to, CurveSums::reward, -trial.reward, -trial.reward);
}

void StretchSums::finish() {
  for (std::size_t trial = 0; trial < curve_.size(); ++trial) {
    curve_[trial].error_times_previous = std::nan("");
    for (std::size_t field = 0; trial > 0 && field < CurveSums::fields; ++field) {
      curve_[trial].values[field] += curve_[trial - 1].values[field];
      curve_[trial].squares[field] += curve_[trial - 1].squares[field];
    }
  }
}

void add_curve(std::vector<CurveSums>& total, std::span<const CurveSums> part) {
  total.resize(part.size());
  for (std::size_t trial = 0; trial < part.size(); ++trial) {
    total[trial] += part[trial];
  }
}

std::vector<CurvePoint> curve_from(std::span<const CurveSums> sums, double runs) {
  std::vector<CurvePoint> curve;
  curve.reserve(sums.size());
  for (const CurveSums& trial : sums) {
    const auto mean_of = [&](CurveSums::Field field) {
      const double mean = trial.values[field] / runs;
      const double scatter = trial.squares[field] - mean * trial.values[field];
      // Anything smaller is rounding, among runs that are all alike.
      const bool varies = scatter > 1e-13 * trial.squares[field];
      return Mean{mean, runs > 1 ? std::sqrt((varies ? scatter : 0) / (runs - 1)) : std::nan("")};
    };
    const Mean error = mean_of(CurveSums::error);
    if (!curve.empty()) {
      const Mean& previous = curve.back().error;
      curve.back().correlation =
          (trial.error_times_previous - runs * error.value * previous.value) /
          ((runs - 1) * error.deviation * previous.deviation);
    }
    curve.push_back({error, mean_of(CurveSums::noiseless_error), mean_of(CurveSums::reward),
                     mean_of(CurveSums::hand_angle), std::nan("")});
  }
  return curve;
}

}  // namespace reachlab::sim
