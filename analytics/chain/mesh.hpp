#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <reachlab/analytics/learning.hpp>
#include <vector>

namespace reachlab::analytics {

/// Panels along s, the length of the noiseless error, with a polynomial on each. A panel's first
/// node is its lower edge (Radau's rule), so that even the shortest inward step reaches the panel
/// below. The target's rim is always an edge.
class Mesh {
 public:
  static constexpr int order = 6;
  using Basis = std::array<double, order>;

  struct Range {
    double start = 0;           ///< the initial s, whose successors the mesh must cover
    bool outside_only = false;  ///< leave out the inside of the target
  };

  /// Each level halves the panels. Throws OutOfReach if there would be too many.
  Mesh(const Learning& learning, const Range& range, int level);

  int level() const { return level_; }
  int panels() const { return static_cast<int>(edges_.size()) - 1; }
  int size() const { return panels() * order; }
  int nodes_inside() const { return panels_inside_ * order; }
  const std::vector<double>& edges() const { return edges_; }
  double node(int index) const;
  double node_weight(int index) const;

  /// None below the mesh. Beyond its top, the last panel.
  std::optional<int> panel_of(double s) const;

  /// The value at s of each node's Lagrange polynomial, with s clamped to the panel.
  Basis basis(int panel, double s) const;

  /// The sum of those values at an Eigen array of s, with weights.
  template <class Array>
  Basis weighted_basis(int panel, const Array& s, const Array& weights) const {
    const ReferencePanel& reference = reference_panel();
    const double from = edges_[panel];
    const Array x = ((s - from) / (edges_[panel + 1] - from)).max(0).min(1);
    std::array<Array, order> below;
    below[0] = weights;
    for (int i = 1; i < order; ++i) {
      below[i] = below[i - 1] * (x - reference.nodes[i - 1]);
    }
    Basis sums = reference.lagrange_scale;
    Array above = Array::Ones();
    for (int i = order - 1; i >= 0; --i) {
      sums[i] *= (below[i] * above).sum();
      above *= x - reference.nodes[i];
    }
    return sums;
  }

 private:
  struct ReferencePanel {
    Basis nodes{};
    Basis weights{};
    Basis lagrange_scale{};
  };

  static const ReferencePanel& reference_panel();

  int level_;
  int panels_inside_ = 0;
  std::vector<double> edges_;
};

}  // namespace reachlab::analytics
