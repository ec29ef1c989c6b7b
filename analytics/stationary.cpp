#include <reachlab/analytics/stationary.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <reachlab/analytics/reward_probability.hpp>
#include <reachlab/core/checks.hpp>

#include "chain/chain.hpp"
#include "chain/refine.hpp"
#include "numerics.hpp"

namespace reachlab::analytics {

struct StationaryLaw::Level {
  Chain chain;
  std::vector<double> masses = chain.stationary_law();

  double mean_of(const std::function<double(double)>& function) const {
    double sum = 0;
    for (int node = 0; node < chain.mesh().size(); ++node) {
      sum += masses[node] * function(square(chain.mesh().node(node)));
    }
    return sum;
  }

  double mass_below(int node) const {
    return std::accumulate(masses.begin(), masses.begin() + node, 0.0) /
           std::accumulate(masses.begin(), masses.end(), 0.0);
  }

  // The density of s = √E0.
  double radial_density(int panel, double s) const {
    const Mesh::Basis basis = chain.mesh().basis(panel, s);
    double sum = 0;
    for (int i = 0; i < Mesh::order; ++i) {
      const int node = panel * Mesh::order + i;
      sum += basis[i] * masses[node] / chain.mesh().node_weight(node);
    }
    return sum;
  }

  double share_of_errors_below(double error, double noise) const {
    return mean_of([&](double noiseless) { return reward_probability({noiseless, error, noise}); });
  }

  // E has the mean ⟨E0⟩ + 2σ², and its median lies between 1.38σ² and twice its mean.
  double median_error(double noise, double mean_noiseless_error) const {
    const auto excess = [&](double error) { return share_of_errors_below(error, noise) - 0.5; };
    const double low = square(noise);
    const double high = 2 * (mean_noiseless_error + 2 * square(noise));
    const bool bracketed = high > low && excess(low) < 0 && excess(high) > 0;
    return bracketed ? find_root(excess, low, high) : std::nan("");
  }
};

StationaryLaw::StationaryLaw(const Learning& learning) : learning_(learning) {
  check_learning(learning);
  summary_ = refine(learning, [&](int number) {
    levels_.push_back(std::make_shared<const Level>(Level{Chain(learning, {}, number)}));
    const Level& level = *levels_.back();
    const double mean = level.mean_of([](double error) { return error; });
    return std::vector{
        std::min(level.share_of_errors_below(learning.target_size, learning.noise), 1.0), mean,
        level.mean_of([&](double error) { return square(error - mean); }),
        level.median_error(learning.noise, mean)};
  });
}

// Refined on its own: with a smooth reward it needs far finer meshes than the others.
Estimate StationaryLaw::noiseless_performance() const {
  const auto inside = [](const Level& level) {
    return std::vector{std::min(level.mass_below(level.chain.mesh().nodes_inside()), 1.0)};
  };
  return refine(learning_, [&](int number) {
    return number < std::ssize(levels_) ? inside(*levels_[number])
                                        : inside(Level{Chain(learning_, {}, number)});
  })[0];
}

Estimate StationaryLaw::on_finest_levels(
    const std::function<double(const Level&)>& quantity) const {
  const auto finest = levels_.rbegin();
  return estimate_from(quantity(*finest[2]), quantity(*finest[1]), quantity(*finest[0]));
}

Estimate StationaryLaw::mean_of(const std::function<double(double)>& function) const {
  return on_finest_levels([&](const Level& level) { return level.mean_of(function); });
}

Estimate StationaryLaw::probability_below(double noiseless_error) const {
  check_nonnegative("noiseless error", noiseless_error);
  static const std::vector<Node> rule = gauss_rule(Mesh::order / 2);
  return on_finest_levels([&](const Level& level) {
    const Mesh& mesh = level.chain.mesh();
    const double s = std::min(std::sqrt(noiseless_error), mesh.edges().back());
    const int panel = *mesh.panel_of(s);
    const double edge = mesh.edges()[panel];
    double sum = level.mass_below(panel * Mesh::order);
    for (const Node& node : rule) {
      sum += (s - edge) * node.weight * level.radial_density(panel, std::lerp(edge, s, node.at));
    }
    return std::clamp(sum, 0.0, 1.0);
  });
}

Estimate StationaryLaw::density(double noiseless_error) const {
  check_nonnegative("noiseless error", noiseless_error);
  return on_finest_levels([&](const Level& level) {
    const Mesh& mesh = level.chain.mesh();
    // Dividing by s is ill-conditioned at the centre, where the density of E0 is flat.
    const double s = std::max(std::sqrt(noiseless_error), mesh.node(1));
    return s > mesh.edges().back()
               ? 0
               : std::max(0.0, level.radial_density(*mesh.panel_of(s), s) / (2 * s));
  });
}

double StationaryLaw::settling_trials() const {
  const Level& level = *levels_[levels_.size() - 2];
  return level.chain.settling_trials(level.masses, 1e-5);
}

// The mean update is σ² times the slope of the mean reward, and it pulls the error toward zero.
double StationaryLaw::correlation_trials() const {
  const Level& level = *levels_.back();
  const Mesh& mesh = level.chain.mesh();
  double pull = 0;
  for (int node = 0; node < mesh.size(); ++node) {
    const int panel = node / Mesh::order;
    const double s = mesh.node(node);
    const double nudge = 1e-3 * (mesh.edges()[panel + 1] - s);
    const Mesh::Basis basis = mesh.basis(panel, s + nudge);
    double change = -level.chain.mean_reward(node);
    for (int i = 0; i < Mesh::order; ++i) {
      change += basis[i] * level.chain.mean_reward(panel * Mesh::order + i);
    }
    pull -= level.masses[node] * s * square(learning_.noise) * change / nudge;
  }
  return mean_noiseless_error().value / (learning_.learning_rate * pull);
}

}  // namespace reachlab::analytics
