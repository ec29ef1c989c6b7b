#pragma once

#include <reachlab/verify/parameters.hpp>

namespace reachlab::verify::legenstein2010 {

inline constexpr const char* paper_name = "Legenstein et al. 2010";

struct Parameters {
  double exploration = 10;
  double noise_growth = 0.0784;
  double drive = 20;
  double memory = 0.8;

  static const std::vector<Field<Parameters>>& fields();
};

using Grid = std::vector<Parameters>;

/// What users may set.
std::vector<Input> flags();

}  // namespace reachlab::verify::legenstein2010
