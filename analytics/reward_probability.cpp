#include <reachlab/analytics/reward_probability.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <reachlab/core/angles.hpp>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/unrounded.hpp>

#include "numerics.hpp"
#include "reach.hpp"

namespace reachlab::analytics {
namespace {

// Lengths in units of σ. In these, Eq. 10 reads
//   p1 = ∫ x exp(-(x - distance)²/2) [exp(-x distance) I0(x distance)] dx   over [0, radius].
struct Scaled {
  double distance;
  double radius;
  double gap;  // distance - radius, free of cancellation
  // -gap²/2. It reaches -700 before p1 underflows, where a double would cost three digits.
  Unrounded log_peak;

  double peak() const {
    const double rough = std::exp(log_peak.rounded);
    return rough > 0 ? rough + rough * log_peak.rest : 0;
  }
};

Scaled scaled(const Reach& reach) {
  check_reach(reach);
  const Unrounded distance = unrounded_root(reach.error);
  const Unrounded radius = unrounded_root(reach.target_size);
  check(std::max(distance.rounded, radius.rounded) / reach.noise < 1e150 &&
            radius.rounded / reach.noise > 1e-300,
        "noise", reach.noise, "within a factor 1e150 of the target's radius and distance");
  const Unrounded gap = (distance + -radius) / reach.noise;
  const Unrounded half_square = exact_product(gap.rounded, gap.rounded / 2);
  return {.distance = (distance / reach.noise).value(),
          .radius = (radius / reach.noise).value(),
          .gap = gap.value(),
          .log_peak = -Unrounded{half_square.rounded, half_square.rest + gap.rounded * gap.rest}};
}

// How far from the rim exp(-t·gap - t²/2) has fallen to exp(-45).
double decay_length(double gap) { return 90 / (gap + std::hypot(gap, std::sqrt(90.0))); }

// The integral from the rim inward (side -1) or outward (side +1) is peak · radius · at_rim ·
// width. The factors stay apart, since their product may underflow.
struct FromRim {
  double at_rim;  // the scaled Bessel function there
  double width;   // the integral of an integrand that starts at 1
};

FromRim from_rim(const Scaled& s, double side, double length) {
  const double at_rim = scaled_bessel_i0(s.radius * s.distance);
  const double mean = integrate(
      [&](double fraction) {
        const double step = side * length * fraction;
        const double x = s.radius + step;
        return x / s.radius * std::exp(step * (s.gap - step / 2)) *
               scaled_bessel_i0(x * s.distance) / at_rim;
      },
      0, 1);
  return {.at_rim = at_rim, .width = mean * length};
}

FromRim inward(const Scaled& s) { return from_rim(s, -1, std::min(s.radius, decay_length(s.gap))); }

double probability_of(const Scaled& s, const FromRim& part) {
  return s.radius * part.at_rim * part.width * s.peak();
}

// Hits are likely when the cursor aims inside a target wider than the noise. The chance of a miss
// is then the small number, and the one to integrate.
bool mostly_hits(const Scaled& s) { return s.gap < 0 && s.radius > 1.5; }

double miss_probability(const Scaled& s) {
  return probability_of(s, from_rim(s, +1, decay_length(-s.gap)));
}

// radius · peak / p1
double rim_over_probability(const Scaled& s) {
  if (mostly_hits(s)) {
    return s.radius * s.peak() / (1 - miss_probability(s));
  }
  const FromRim hits = inward(s);
  return 1 / (hits.at_rim * hits.width);
}

}  // namespace

void check_reach(const Reach& reach) {
  check_nonnegative("error", reach.error);
  check_positive("target size", reach.target_size);
  check_positive("noise", reach.noise);
}

double reward_probability(const Reach& reach) {
  const Scaled s = scaled(reach);
  return mostly_hits(s) ? 1 - miss_probability(s) : probability_of(s, inward(s));
}

double log_reward_probability(const Reach& reach) {
  const Scaled s = scaled(reach);
  if (mostly_hits(s)) {
    return std::log1p(-miss_probability(s));
  }
  const FromRim hits = inward(s);
  return s.log_peak.rounded +
         (s.log_peak.rest + std::log(s.radius * hits.at_rim) + std::log(hits.width));
}

double first_reward_on(const Reach& reach, double trial) {
  check_count("trial", trial, 1);
  const double p1 = reward_probability(reach);
  return trial == 1 ? p1 : p1 * std::exp((trial - 1) * std::log1p(-p1));
}

double first_reward_within(const Reach& reach, double trials) {
  check_count("trials", trials, 0);
  const double p1 = reward_probability(reach);
  return trials == 0 ? 0 : -std::expm1(trials * std::log1p(-p1));
}

double mean_first_reward(const Reach& reach) { return std::exp(-log_reward_probability(reach)); }

// dp1/dσ vanishes where I1(z)/I0(z) = √(ε/E0), with z = √(ε E0)/σ².
std::optional<double> best_noise(const Aim& aim) {
  check_nonnegative("error", aim.error);
  check_positive("target size", aim.target_size);
  if (aim.error <= aim.target_size) {
    return std::nullopt;
  }
  const double ratio = std::sqrt(aim.target_size) / std::sqrt(aim.error);
  const double share_outside = (aim.error - aim.target_size) / aim.error;
  // The limits serve where the ratio of Bessel functions no longer resolves z.
  if (ratio < 1e-8) {
    return std::sqrt(aim.error / 2);
  }
  if (share_outside < 1e-7) {
    return std::sqrt(aim.error - aim.target_size);
  }
  // Amos's (1974) bounds on I1/I0 put z·share_outside/ratio between 1 and 2.
  const double z = find_root([&](double x) { return bessel_ratio(x) - ratio; },
                             0.5 * ratio / share_outside, 4 * ratio / share_outside);
  return std::sqrt(aim.error * ratio / z);
}

// The direction of a Gaussian around (1, 0) has a closed density: integrate along each ray.
double wedge_probability(const Wedge& wedge) {
  check_finite("rotation", wedge.rotation);
  check(wedge.half_angle > 0 && wedge.half_angle <= 180, "half angle", wedge.half_angle,
        "above 0 and at most 180");
  check_positive("noise", wedge.noise);
  const auto density = [&](double degrees) {
    const Vector2 z = direction(degrees) / (wedge.noise * std::numbers::sqrt2);
    const double along_ray =
        z.real() / std::numbers::inv_sqrtpi * std::exp(-square(z.imag())) * std::erfc(-z.real());
    return std::max(0.0, std::exp(-std::norm(z)) + along_ray) / 360;
  };
  // The density falls with the distance from 0°, by a factor that these pieces resolve.
  const double step = std::min(to_degrees(wedge.noise), 10.0);
  const auto between = [&](double from, double to) {
    double sum = 0;
    for (int piece = 0; piece < 40 && from + piece * step < to; ++piece) {
      sum += integrate(density, from + piece * step, std::min(from + (piece + 1) * step, to));
    }
    return sum;
  };
  const double near = std::abs(wrap_degrees(wedge.rotation)) - wedge.half_angle;
  const double far = near + 2 * wedge.half_angle;
  return between(0, -near) + between(std::max(near, 0.0), std::min(far, 180.0)) +
         between(360 - far, 180);
}

double mean_update(const Reach& reach) {
  const Scaled s = scaled(reach);
  return std::sqrt(reach.target_size) * scaled_bessel_i1(s.radius * s.distance) * s.peak();
}

// By Stein's identity these are derivatives of p1, and so integrals along the target's rim.
RewardedNoise rewarded_noise(const Reach& reach) {
  const Scaled s = scaled(reach);
  const double rim = rim_over_probability(s);
  const double i0 = scaled_bessel_i0(s.radius * s.distance);
  const double i1 = scaled_bessel_i1(s.radius * s.distance);
  return {.mean_along_error = reach.noise * (rim * i1),
          .mean_square = square(reach.noise) * (2 + rim * (s.distance * i1 - s.radius * i0))};
}

}  // namespace reachlab::analytics
