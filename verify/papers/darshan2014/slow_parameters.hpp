#pragma once

#include <reachlab/analytics/slow_learning_time.hpp>

#include "verify/papers/darshan2014/parameters.hpp"

// The paper's parameters for the theory of slow learning, in `eval` and in the claims.
namespace reachlab::verify::darshan2014 {

inline analytics::SlowLearner slow_learner_of(const Parameters& p) {
  return {.noise = p.noise, .learning_rate = p.learning_rate, .tuning_width = p.tuning_width};
}

inline analytics::SlowTime slow_time_of(const Parameters& p) {
  return slow_learning_time(slow_learner_of(p), {.count = static_cast<int>(p.targets),
                                                 .initial_error = p.initial_error(),
                                                 .target_size = p.target_size});
}

}  // namespace reachlab::verify::darshan2014
