#pragma once

#include <reachlab/core/reward.hpp>
#include <reachlab/verify/parameters.hpp>

namespace reachlab::verify::darshan2014 {

inline constexpr const char* paper_name = "Darshan et al. 2014";

struct Parameters {
  double noise = 0.1;
  double target_size = 0.05;
  double rotation = 30;
  double learning_rate = 0.3;
  double tuning_width = 1;
  double separation = 180;
  double rewards = 1;
  double neurons = 0;  ///< 0 stands for the limit of many
  RewardKind reward = RewardKind::binary;
  double smoothing = 0.05;
  std::optional<double> error = {};  ///< E0, where given in place of the rotation
  double targets = 8;

  double initial_error() const;
  Reward reward_rule() const { return {.kind = reward, .smoothing = smoothing}; }

  static const std::vector<Field<Parameters>>& fields();
};

using Grid = std::vector<Parameters>;

/// What users may set.
std::vector<Input> flags();

/// One of the numbers above.
using Member = double Parameters::*;

}  // namespace reachlab::verify::darshan2014
