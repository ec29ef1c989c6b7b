#pragma once

#include "verify/papers/darshan2014/durations.hpp"

// An example for a figure: not any run, but the one in the middle of many.
namespace reachlab::verify::darshan2014 {

struct Example {
  std::vector<sim::Trial> trials;
  std::vector<double> durations;  ///< as in sim::Run, even if they end after `trials`
};

struct Candidates {
  /// What the runs are ranked by. A run for which it is NaN is left out.
  std::function<double(const sim::Run&)> statistic;
  /// If given, the example has this many trials of the last phase, whenever that phase stops.
  std::optional<double> shown = {};
  std::uint64_t runs = 101;
};

/// Its runs are apart from the examination's own, so it changes no measurement.
Example median_run(const Examination& exam, sim::Experiment experiment,
                   const Candidates& candidates);

// Statistics of a run that measures learning durations.
double longest_duration(const sim::Run& run);
double duration_ratio(const sim::Run& run);

}  // namespace reachlab::verify::darshan2014
