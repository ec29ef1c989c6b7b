#pragma once

#include "verify/papers/tanaka2009/population/learners.hpp"

// The trial-by-trial experiment and its state-space fit, under the examination's reading of Fig 6.
namespace reachlab::verify::tanaka2009 {

struct FittedLearner {
  Table table;
  fit::StateSpaceFit fitted;
};

inline constexpr const char* fitted_method =
    "Means over the state-space fits to many learners' 264 trials; Student's t.";

/// Several claims share them.
const std::vector<FittedLearner>& fitted_learners(const Examination& exam);

/// Each learner's fitted gain, averaged over +Δ and -Δ, in percent of λ.
Moments fitted_gains(const Examination& exam, double separation);

}  // namespace reachlab::verify::tanaka2009
