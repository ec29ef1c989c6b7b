#pragma once

#include "lab/design/search.hpp"
#include "lab/output.hpp"

namespace reachlab::lab {

/// A schedule, scored on learners that the search never saw.
struct Finding {
  std::string kind;  ///< "none", "fixed" or "reward"
  sim::Shaping schedule;
  Score score;
  std::vector<Score> if_off;  ///< in the order of `misjudgements`
};

struct Misjudgement {
  const char* name;
  double sim::Learner::*parameter;
  double factor;
};

inline constexpr std::array<Misjudgement, 4> misjudgements{
    {{"noise a third lower", &sim::Learner::noise, 2.0 / 3},
     {"noise a third higher", &sim::Learner::noise, 4.0 / 3},
     {"learning rate a third lower", &sim::Learner::learning_rate, 2.0 / 3},
     {"learning rate a third higher", &sim::Learner::learning_rate, 4.0 / 3}}};

/// Prints the findings, and writes experiment.toml and the page. Adds to the summary.
void report_design(const Problem& problem, const std::vector<Finding>& findings, std::uint64_t seed,
                   Output& output, Json& summary);

}  // namespace reachlab::lab
