#pragma once

#include "lab/simulate/advice.hpp"
#include "lab/simulate/people.hpp"
#include "lab/simulate/split.hpp"

// From the runs of a reaching experiment to numbers, tables and figures.
namespace reachlab::lab {

struct ReachingResults {
  std::vector<std::vector<Metric>> phases;
  std::vector<sim::CurvePoint> curve;  ///< if the sampling asked for it
  Split split;                         ///< if every phase was measured
};

ReachingResults run_reaching(const Reaching& reaching, const sim::Sampling& sampling,
                             bool every_phase);

/// The noiseless hand angle all around the circle, at the end of the headline phase.
struct Generalization {
  std::vector<double> directions;
  std::vector<Tally> hand_angles;
  std::uint64_t learners = 0;
};
Generalization measure_generalization(const Reaching& reaching, sim::Sampling sampling);

/// The first few learners alone, with all their trials.
sim::Sampling traced_sampling(sim::Sampling sampling, std::uint64_t learners);

struct KeptLearner {
  std::vector<sim::Trial> trials;
  bool follows;
};

/// Writes trials.csv, and returns the first few learners for the figure.
std::vector<KeptLearner> write_trials(const Reaching& reaching, const sim::Sampling& sampling,
                                      const Output& output);
void write_curve(const Reaching& reaching, const std::vector<sim::CurvePoint>& curve, double runs,
                 const Output& output);
void write_generalization(const Generalization& generalization, const Output& output);

/// Where the hand must go on a phase's trials. A ramp on reward differs between learners, and has
/// no values.
std::vector<plots::Datum> goal_in(const Reaching& reaching, std::size_t phase);

plots::Figure curve_figure(const Reaching& reaching, const std::vector<sim::CurvePoint>& curve,
                           const ExactCurve& exact);
plots::Figure runs_figure(const Reaching& reaching, const std::vector<KeptLearner>& learners);
plots::Figure generalization_figure(const Reaching& reaching, const Generalization& generalization);

}  // namespace reachlab::lab
