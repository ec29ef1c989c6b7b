#include "chain/transition.hpp"

#include <Eigen/Core>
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

// sin² x up to a right angle, by its series. Unlike std::sin, that serves several x at once.
template <class Number>
Number squared_sine(const Number& x) {
  static constexpr auto coefficients = [] {
    std::array<double, 11> terms{1};
    for (std::size_t n = 1; n < terms.size(); ++n) {
      terms[n] = -terms[n - 1] / static_cast<double>(2 * n * (2 * n + 1));
    }
    return terms;
  }();
  const Number squared = x * x;
  Number sum = coefficients[10] * squared + coefficients[9];
  for (std::size_t n = 9; n-- > 0;) {
    sum = sum * squared + coefficients[n];
  }
  return squared * sum * sum;
}

struct Ring {
  double aligned;
  double swing;
  double concentration;
};

struct Cut {
  double half_angle;
  double h;
};

// With |u| = miss at an angle φ to the error e, the new error is e' = (1 - step) e + step u.
// An arc takes all nodes of its rule at once, at most `Width` of them.
template <int Width>
class TransitionIntegral {
 public:
  TransitionIntegral(double s, const Learning& learning, const Mesh& mesh)
      : s_(s), learning_(learning), mesh_(mesh), rule_(rule_for_level(mesh.level())) {
    for (int i = 0; i < std::ssize(rule_); ++i) {
      nodes_[i] = rule_[i].at;
      node_weights_[i] = rule_[i].weight;
    }
  }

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
  using Nodes = Eigen::Array<double, Width, 1>;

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
    const double ring_weight = width * miss * std::exp(log_ring);
    const double ring_gain = gain(miss);
    const double step = learning_.learning_rate * ring_gain;
    // s'² = aligned - swing·h, and the weight is exp(-2·concentration·h), with h = sin²(φ/2).
    const double aligned = square(extreme(miss, 1));
    const double swing = 4 * (1 - step) * step * s_ * miss;
    const double room = std::max(negligible + log_ring, 10.0);
    const double last_h = 2 * concentration > room ? room / (2 * concentration) : 1;

    const auto length_at = [&](double h) { return std::sqrt(std::max(0.0, aligned - swing * h)); };
    const Ring ring{.aligned = aligned, .swing = swing, .concentration = concentration};
    cut_into_arcs(ring, last_h, edges_between(length_at(0), length_at(last_h)));

    double total = 0;
    for (std::size_t arc = 0; arc + 1 < cuts_.size(); ++arc) {
      const Cut& from = cuts_[arc];
      const Cut& to = cuts_[arc + 1];
      const double span = to.half_angle - from.half_angle;
      const auto h = squared_sine<Nodes>(from.half_angle + span * nodes_);
      const Nodes weights = span * node_weights_ * (-2 * concentration * h).exp();
      total += weights.sum();
      if (const auto panel = mesh_.panel_of(length_at((from.h + to.h) / 2))) {
        const Mesh::Basis sums =
            mesh_.weighted_basis<Nodes>(*panel, (aligned - swing * h).max(0).sqrt(), weights);
        for (int i = 0; i < Mesh::order; ++i) {
          landing_[*panel * Mesh::order + i] += ring_weight / ring_gain * sums[i];
        }
      }
    }
    reward_ += ring_weight * total;
    leaving_ += ring_weight / ring_gain * total;
  }

  // Evenly in φ, and wherever the ring crosses one of these edges.
  void cut_into_arcs(const Ring& ring, double last_h, std::span<const double> edges) {
    cuts_.clear();
    const int pieces = 2 + static_cast<int>(ring.concentration * last_h / 5);
    const double last_half_angle = std::asin(std::sqrt(last_h));
    for (int i = 0; i <= pieces; ++i) {
      const double half_angle = last_half_angle * i / pieces;
      cuts_.push_back({half_angle, squared_sine(half_angle)});
    }
    for (const double edge : edges) {
      const double h = std::clamp((ring.aligned - square(edge)) / ring.swing, 0.0, 1.0);
      cuts_.push_back({std::asin(std::sqrt(h)), h});
    }
    if (!edges.empty()) {
      std::ranges::sort(cuts_, {}, &Cut::half_angle);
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
  std::vector<Cut> cuts_;
  Nodes nodes_ = Nodes::Zero();
  Nodes node_weights_ = Nodes::Zero();
};

}  // namespace

Transition transition_from(double s, const Learning& learning, const Mesh& mesh) {
  return rule_for_level(mesh.level()).size() <= 8 ? TransitionIntegral<8>(s, learning, mesh).run()
                                                  : TransitionIntegral<10>(s, learning, mesh).run();
}

}  // namespace reachlab::analytics
