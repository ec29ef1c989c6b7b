#pragma once

#include <algorithm>
#include <array>

#include "study/design/pilot.hpp"
#include "study/design/search.hpp"

namespace reachlab::study {

/// A schedule, scored on learners that the search never saw.
struct Finding {
  std::string kind;  ///< "none", "fixed" or "reward"
  sim::Shaping schedule;
  Score score;
  std::vector<Score> if_off;  ///< in the order of `misjudgements`
  /// Of the success rate, at 95%: over people if the learners are a pilot's, else the simulation's.
  std::pair<double, double> interval = {};

  /// Below half of the learners, no schedule is said to work.
  bool works() const { return score.success_rate() >= 0.5; }
};

/// All that `design` has to tell.
struct Advice {
  Problem problem;
  std::optional<Pilot> pilot;               ///< whose people are the problem's learners
  std::vector<std::string> defaults_taken;  ///< flags of the task that the user did not give
  std::uint64_t seed;
  std::vector<Finding> findings = {};  ///< no shaping, the fixed ramp and the ramp on reward

  /// Of equals the simplest wins, and they come simplest first.
  const Finding& best() const {
    return *std::ranges::max_element(findings, {},
                                     [](const Finding& each) { return each.score.successes; });
  }

  /// The best of those that do not wait for rewards, and so can be written down in advance.
  const Finding& best_fixed() const {
    return findings[findings[1].score.successes > findings[0].score.successes ? 1 : 0];
  }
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

}  // namespace reachlab::study
