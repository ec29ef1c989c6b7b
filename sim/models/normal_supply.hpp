#pragma once

#include <Eigen/Core>
#include <algorithm>

#include "vector/noise.hpp"

namespace reachlab::sim {

/// A hundred normals a trial, from the SIMD generator.
class NormalSupply {
 public:
  void seed(Generator& random) {
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      source_.seed(lane, {random.bits(), random.bits(), random.bits(), random.bits()});
    }
    used_ = capacity;
  }

  void fill(Eigen::VectorXd& values, double deviation) {
    for (Eigen::Index done = 0; done < values.size();) {
      if (used_ == capacity) {
        draw_normals(source_, 1, tile_rows, tiles_[0], tiles_[1]);
        used_ = 0;
      }
      const Eigen::Index count =
          std::min(values.size() - done, static_cast<Eigen::Index>(lanes - used_ % lanes));
      const Row& row = tiles_[used_ / (tile_rows * lanes)][used_ / lanes % tile_rows];
      values.segment(done, count) = deviation * Eigen::VectorXd::Map(&row[used_ % lanes], count);
      done += count;
      used_ += count;
    }
  }

 private:
  static constexpr std::size_t capacity = 2 * tile_rows * lanes;
  LaneGenerators source_;
  std::array<Tile, 2> tiles_{};
  std::size_t used_ = capacity;
};

}  // namespace reachlab::sim
