#pragma once

#include "verify/papers/darshan2014/median_run.hpp"

namespace reachlab::verify::darshan2014 {

/// Every trial of the median one of 101 learners, by when the noiseless error first falls below ε.
inline std::vector<sim::Trial> median_learner(const Examination& exam, double trials) {
  const Parameters p = exam.at();
  const auto arrival = [](const sim::Run& run) { return run.phases[0].trials; };
  return median_run(exam,
                    one_target(p, {{.trials = trials, .noiseless_error_below = p.target_size}}),
                    {.statistic = arrival, .shown = trials})
      .trials;
}

}  // namespace reachlab::verify::darshan2014
