#include "chain/transition.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "numerics.hpp"

namespace reachlab::analytics {
namespace {

// Weights below exp(-negligible) of the largest are left out.
constexpr double negligible = 30;

// A smooth reward below this moves the error by less than a double resolves. It is treated as a
// step of this size taken with a smaller probability, which has the same mean.
constexpr double least_gain = 1e-7;

const std::vector<Node>& rule_for_level(int level) {
  static const std::array rules{gauss_rule(6), gauss_rule(7), gauss_rule(8), gauss_rule(10)};
  return rules.at(std::min<std::size_t>(level, rules.size() - 1));
}

// With |u| = miss at an angle φ to the error e, the new error is e' = (1 - step) e + step u.
class TransitionIntegral {
 public:
  TransitionIntegral(double s, const Learning& learning, const Mesh& mesh)
      : s_(s), learning_(learning), mesh_(mesh), rule_(rule_for_level(mesh.level())) {}

  Transition run() {
    const double peak = likeliest_miss();
    log_peak_ = log_weight(peak);
    const std::vector<double> breaks = with_tangents(smooth_pieces(peak));
    landing_.assign(mesh_.size(), 0);
    for (std::size_t piece = 0; piece + 1 < breaks.size(); ++piece) {
      const double length = breaks[piece + 1] - breaks[piece];
      for (const auto& [x, weight] : rule_) {
        // This substitution removes the square-root behaviour at a tangent.
        add_ring(breaks[piece] + length * x * x * (3 - 2 * x), length * weight * 6 * x * (1 - x));
      }
    }
    return normalized();
  }

 private:
  bool binary() const { return learning_.reward.kind == RewardKind::binary; }

  double log_reward(double miss) const {
    if (binary()) {
      return 0;
    }
    const double x = (square(miss) - learning_.target_size) / learning_.reward.smoothing;
    return -std::max(x, 0.0) - std::log1p(std::exp(-std::abs(x)));
  }

  // Concave in `miss`, so it has one peak.
  double log_weight(double miss) const {
    return log_reward(miss) - square((miss - s_) / learning_.noise) / 2;
  }

  double gain(double miss) const {
    return learning_.reward.kind == RewardKind::smooth
               ? std::max(std::exp(log_reward(miss)), least_gain)
               : 1;
  }

  // The new error, signed along the old, when u is parallel (side 1) or opposite (-1) to it.
  double extreme(double miss, double side) const {
    const double step = learning_.learning_rate * gain(miss);
    return (1 - step) * s_ + side * step * miss;
  }

  double likeliest_miss() const {
    if (binary()) {
      return std::min(s_, std::sqrt(learning_.target_size));
    }
    const auto slope = [&](double miss) {
      return (s_ - miss) / square(learning_.noise) +
             2 * miss / learning_.reward.smoothing * std::expm1(log_reward(miss));
    };
    return slope(s_) < 0 ? find_root(slope, 0, s_) : s_;
  }

  // Cuts the range of `miss` that matters into pieces on which the weight is smooth.
  std::vector<double> smooth_pieces(double peak) const {
    const auto above_floor = [&](double miss) { return log_weight(miss) - log_peak_ + negligible; };
    const double reach = learning_.noise * std::sqrt(2 * negligible + 1);
    const double farthest =
        binary() ? std::min(peak + reach, std::sqrt(learning_.target_size)) : peak + reach;
    const double from = above_floor(0) < 0 ? find_root(above_floor, 0, peak) : 0;
    const double to = above_floor(farthest) < 0 ? find_root(above_floor, peak, farthest) : farthest;

    const double fall = log_peak_ - std::min(log_weight(from), log_weight(to));
    const int pieces = 3 + static_cast<int>(fall / 4);
    std::vector<double> breaks;
    for (int i = 0; i <= pieces; ++i) {
      breaks.push_back(std::lerp(from, to, static_cast<double>(i) / pieces));
    }
    if (!binary()) {
      for (const double x : {-16, -9, -5, -2, 0, 2, 5, 9, 13, 17, 23}) {
        const double squared_miss = learning_.target_size + x * learning_.reward.smoothing;
        if (squared_miss > square(from) && squared_miss < square(to)) {
          breaks.push_back(std::sqrt(squared_miss));
        }
      }
    }
    std::sort(breaks.begin(), breaks.end());
    return breaks;
  }

  // Adds each `miss` at which the circle of new errors touches an edge of the mesh.
  std::vector<double> with_tangents(const std::vector<double>& breaks) const {
    std::vector<double> all = breaks;
    for (std::size_t piece = 0; piece + 1 < breaks.size(); ++piece) {
      for (const double side : {-1, 1}) {
        add_tangents(all, breaks[piece], breaks[piece + 1], side);
      }
    }
    std::sort(all.begin(), all.end());
    return all;
  }

  void add_tangents(std::vector<double>& breaks, double from, double to, double side) const {
    const double at_from = extreme(from, side);
    const double at_to = extreme(to, side);
    for (const double sign : {-1, 1}) {
      for (const double edge : edges_between(sign * at_from, sign * at_to)) {
        breaks.push_back(
            find_root([&](double miss) { return extreme(miss, side) - sign * edge; }, from, to));
      }
    }
  }

  std::span<const double> edges_between(double one, double other) const {
    const std::vector<double>& edges = mesh_.edges();
    const auto first = std::upper_bound(edges.begin(), edges.end(), std::min(one, other));
    return {first, std::lower_bound(first, edges.end(), std::max(one, other))};
  }

  // Integrates over φ in [0, π], in arcs that each land in one panel.
  void add_ring(double miss, double width) {
    const double concentration = miss * s_ / square(learning_.noise);
    const double log_ring = log_weight(miss) - log_peak_;
    const double ring = width * miss * std::exp(log_ring);
    const double ring_gain = gain(miss);
    const double step = learning_.learning_rate * ring_gain;
    // s'² = aligned - swing·h, and the weight is exp(-2·concentration·h), with h = sin²(φ/2).
    const double aligned = square(extreme(miss, 1));
    const double swing = 4 * (1 - step) * step * s_ * miss;
    const double room = std::max(negligible + log_ring, 10.0);
    const double last_h = 2 * concentration > room ? room / (2 * concentration) : 1;

    arcs_.clear();
    const int pieces = 2 + static_cast<int>(concentration * last_h / 5);
    const double last_half_angle = std::asin(std::sqrt(last_h));
    for (int i = 0; i <= pieces; ++i) {
      arcs_.push_back(last_half_angle * i / pieces);
    }
    const auto length_at = [&](double h) { return std::sqrt(std::max(0.0, aligned - swing * h)); };
    for (const double edge : edges_between(length_at(0), length_at(last_h))) {
      arcs_.push_back(std::asin(std::sqrt(std::clamp((aligned - square(edge)) / swing, 0.0, 1.0))));
    }
    std::sort(arcs_.begin(), arcs_.end());

    for (std::size_t arc = 0; arc + 1 < arcs_.size(); ++arc) {
      const double span = arcs_[arc + 1] - arcs_[arc];
      const auto panel = mesh_.panel_of(length_at(square(std::sin(arcs_[arc] + span / 2))));
      Mesh::Basis sums{};
      for (const auto& [x, node_weight] : rule_) {
        const double h = square(std::sin(arcs_[arc] + span * x));
        const double weight = ring * span * node_weight * std::exp(-2 * concentration * h);
        reward_ += weight;
        leaving_ += weight / ring_gain;
        const Mesh::Basis basis = panel ? mesh_.basis(*panel, length_at(h)) : Mesh::Basis{};
        for (int i = 0; i < Mesh::order; ++i) {
          sums[i] += weight / ring_gain * basis[i];
        }
      }
      for (int i = 0; panel && i < Mesh::order; ++i) {
        landing_[*panel * Mesh::order + i] += sums[i];
      }
    }
  }

  Transition normalized() const {
    const auto used = [](double weight) { return weight != 0; };
    const auto first = std::find_if(landing_.begin(), landing_.end(), used);
    const auto last =
        std::find_if(landing_.rbegin(), std::make_reverse_iterator(first), used).base();
    // The Gaussian's 1/2πσ², twice for the other half of the circle, and twice for the half angle.
    const double log_scale = log_peak_ + std::log(2 / (std::numbers::pi * square(learning_.noise)));
    Transition result{.log_mean_reward = log_scale + std::log(reward_),
                      .leaving = leaving_ / reward_,
                      .first = static_cast<int>(first - landing_.begin()),
                      .landing = {first, last}};
    for (double& weight : result.landing) {
      weight /= reward_;
    }
    return result;
  }

  double s_;
  const Learning& learning_;
  const Mesh& mesh_;
  const std::vector<Node>& rule_;
  double log_peak_ = 0;
  double reward_ = 0;
  double leaving_ = 0;
  std::vector<double> landing_;
  std::vector<double> arcs_;
};

}  // namespace

Transition transition_from(double s, const Learning& learning, const Mesh& mesh) {
  return TransitionIntegral(s, learning, mesh).run();
}

}  // namespace reachlab::analytics
