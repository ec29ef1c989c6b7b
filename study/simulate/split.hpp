#pragma once

#include <map>

#include "study/experiment/reaching.hpp"

// Who succeeds in the headline phase and who does not, which a mean over learners hides.
namespace reachlab::study {

inline const char* ending_name(bool follows) { return follows ? "near the goal" : "off the goal"; }

/// How a learner ends that phase, at the target where it is furthest from the goal.
struct Ending {
  std::size_t target;
  double aim;  ///< the noiseless hand angle
  bool follows;
};
Ending ending_of(const Reaching& reaching, const sim::Run& run);

struct Split {
  /// Final aims are counted in bins of so many degrees, so memory does not grow with the learners.
  static constexpr double bin_width = 0.125;

  struct Side {
    double learners = 0;
    Moments aim;
    std::map<int, double> bins;
  };
  Side followers;
  Side others;

  void add(const Ending& ending);
  double learners() const { return followers.learners + others.learners; }
};

/// Simulates the first few learners again, for their paths.
plots::Figure split_figure(const Reaching& reaching, const Split& split, sim::Sampling sampling);

}  // namespace reachlab::study
