#include "chain/mesh.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <reachlab/analytics/recursion.hpp>
#include <reachlab/core/checks.hpp>

#include "numerics.hpp"

namespace reachlab::analytics {
namespace {

constexpr std::size_t most_panels = 4000;

double softness(const Learning& learning) {
  return learning.reward.kind == RewardKind::binary ? 0 : learning.reward.smoothing;
}

// Beyond the rim the law has a Gaussian tail. The cut moves out with the level, so that what it
// loses shows in the error estimate.
double mesh_top(const Learning& learning, double start, int level) {
  const double rate = learning.learning_rate;
  const double radius = std::sqrt(learning.target_size);
  const double overshoot = std::max(0.0, rate - 1);
  const double tail = learning.noise * overshoot / std::sqrt(1 - square(overshoot)) +
                      std::sqrt(rate * softness(learning) / (2 * (2 - rate)));
  const double top = std::max(start, radius) + (5 + level / 2.0) * tail;
  if (learning.reward.kind != RewardKind::binary) {
    return top;
  }
  const double bound = std::sqrt(max_noiseless_error({rate, learning.target_size}));
  return std::min(top, std::max(bound, bound + std::abs(1 - rate) * (start - bound)));
}

// On the coarsest mesh a panel spans about ten steps of the chain, and at most a factor e^7 in
// reward rate. The way to the target needs finer ones: each step leaves a stair in it. A smooth
// reward shortens the steps.
double panel_width(const Learning& learning, double s, bool transient) {
  const double outside = std::max(0.0, s - std::sqrt(learning.target_size));
  const double variance = square(learning.noise) + softness(learning) / 2;
  const double scatter =
      std::min(learning.noise, std::sqrt(learning.target_size + softness(learning)));
  const double pull = outside * square(learning.noise) / variance;
  const double step = std::max(std::min(learning.learning_rate, 0.25) * scatter,
                               std::clamp(learning.learning_rate, 0.03, 0.25) * pull);
  const double transient_steps = learning.reward.kind == RewardKind::smooth ? 3 : 4;
  return std::min((transient ? transient_steps : 10) * step,
                  7 * variance / (std::sqrt(variance) + outside));
}

void check_panel_count(std::size_t panels) {
  if (panels > most_panels) {
    throw OutOfReach("the exact solution does not converge within " + to_text(most_panels) +
                     " panels: the learning steps are too short for the range of errors");
  }
}

void extend(std::vector<double>& edges, const Learning& learning, double to, bool transient) {
  const double from = edges.back();
  const std::size_t first = edges.size();
  while (edges.back() < to) {
    check_panel_count(edges.size());
    edges.push_back(edges.back() + panel_width(learning, edges.back(), transient));
  }
  const double shrink = (to - from) / (edges.back() - from);
  for (std::size_t i = first; i < edges.size(); ++i) {
    edges[i] = i + 1 == edges.size() ? to : from + (edges[i] - from) * shrink;
  }
}

void crowd_around(std::vector<double>& edges, double centre) {
  const auto at = std::ranges::find(edges, centre);
  const double below = at == edges.begin() ? centre : *(at - 1);
  const double above = at + 1 == edges.end() ? centre : *(at + 1);
  for (const double neighbour : {below, above}) {
    for (const double share : {1.0 / 5, 1.0 / 25}) {
      if (neighbour != centre) {
        edges.push_back(std::lerp(centre, neighbour, share));
      }
    }
  }
  std::ranges::sort(edges);
}

}  // namespace

const Mesh::ReferencePanel& Mesh::reference_panel() {
  static const ReferencePanel panel = [] {
    ReferencePanel result;
    const std::vector<Node> rule = radau_rule(Mesh::order);
    for (int i = 0; i < Mesh::order; ++i) {
      result.nodes[i] = rule[i].at;
      result.weights[i] = rule[i].weight;
      result.lagrange_scale[i] = 1;
      for (int j = 0; j < Mesh::order; ++j) {
        result.lagrange_scale[i] /= i == j ? 1 : rule[i].at - rule[j].at;
      }
    }
    return result;
  }();
  return panel;
}

Mesh::Mesh(const Learning& learning, const Range& range, int level) : level_(level) {
  const double radius = std::sqrt(learning.target_size);
  const bool transient = range.start >= radius;
  std::vector<double> coarse{range.outside_only ? radius : 0};
  extend(coarse, learning, radius, transient);
  const double top = mesh_top(learning, range.start, level);
  if (top > radius * (1 + 1e-12)) {
    extend(coarse, learning, top, transient);
  }
  // The time to the target is not smooth at the rim, and the short steps of a smooth reward decide
  // on which side of it mass lies. A learning curve asks only for smooth means.
  if (range.outside_only || (learning.reward.kind == RewardKind::smooth && !transient)) {
    crowd_around(coarse, radius);
  }
  const auto rim = static_cast<std::size_t>(std::ranges::find(coarse, radius) - coarse.begin());
  const std::size_t parts = std::size_t{1} << level;
  check_panel_count((coarse.size() - 1) * parts);
  panels_inside_ = static_cast<int>(rim * parts);
  for (std::size_t i = 0; i + 1 < coarse.size(); ++i) {
    for (std::size_t part = 0; part < parts; ++part) {
      edges_.push_back(std::lerp(coarse[i], coarse[i + 1],
                                 static_cast<double>(part) / static_cast<double>(parts)));
    }
  }
  edges_.push_back(coarse.back());
}

double Mesh::node(int index) const {
  const int panel = index / order;
  return std::lerp(edges_[panel], edges_[panel + 1], reference_panel().nodes[index % order]);
}

double Mesh::node_weight(int index) const {
  const int panel = index / order;
  return (edges_[panel + 1] - edges_[panel]) * reference_panel().weights[index % order];
}

std::optional<int> Mesh::panel_of(double s) const {
  if (s < edges_.front() || panels() == 0) {
    return std::nullopt;
  }
  const auto above = std::upper_bound(edges_.begin(), edges_.end() - 1, s);
  return static_cast<int>(above - edges_.begin()) - 1;
}

Mesh::Basis Mesh::basis(int panel, double s) const {
  using One = Eigen::Array<double, 1, 1>;
  return weighted_basis<One>(panel, One(s), One(1.0));
}

}  // namespace reachlab::analytics
