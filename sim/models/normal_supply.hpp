#pragma once

#include <Eigen/Core>
#include <algorithm>

#include "vector/noise.hpp"

namespace reachlab::sim {

/// A hundred normals a trial, from the SIMD generator.
class NormalSupply {
 public:
  void seed(Generator& random) {
    source_ = LaneGenerators(random);
    used_ = capacity;
  }

  void fill(Eigen::VectorXd& values, double deviation) {
    for (Eigen::Index done = 0; done < values.size();) {
      if (used_ == capacity) {
        draw_normals(source_, 1, tile_);
        used_ = 0;
      }
      const Eigen::Index count =
          std::min(values.size() - done, static_cast<Eigen::Index>(lanes - used_ % lanes));
      const PointLanes<double>& pairs = tile_[used_ / lanes % rows];
      const Row& row = used_ < capacity / 2 ? pairs.x : pairs.y;
      values.segment(done, count) = deviation * Eigen::VectorXd::Map(&row[used_ % lanes], count);
      done += count;
      used_ += count;
    }
  }

 private:
  static constexpr std::size_t rows = 24;
  static constexpr std::size_t capacity = 2 * rows * lanes;
  LaneGenerators source_;
  std::array<PointLanes<double>, rows> tile_{};
  std::size_t used_ = capacity;
};

}  // namespace reachlab::sim
