#pragma once

#include "study/simulate/advice.hpp"
#include "study/simulate/people.hpp"
#include "study/simulate/split.hpp"
#include "study/simulate/targets.hpp"

// From the runs of a reaching experiment to numbers, tables and figures.
namespace reachlab::study {

struct ReachingResults {
  std::vector<std::vector<Metric>> phases;
  std::vector<sim::CurvePoint> curve;  ///< if the sampling asked for it
  Split split;                         ///< if every phase was measured
  std::vector<TargetAim> target_aims;  ///< likewise
};

ReachingResults run_reaching(const Reaching& reaching, const sim::Sampling& sampling,
                             bool every_phase, const Progress& progress = {});

/// The noiseless hand angle all around the circle, at the end of the headline phase.
struct Generalization {
  std::vector<double> directions;
  std::vector<Moments> hand_angles;
  std::uint64_t learners = 0;
};
Generalization measure_generalization(const Reaching& reaching, sim::Sampling sampling,
                                      const Progress& progress = {});

/// The first few learners alone, with all their trials.
sim::Sampling traced_sampling(sim::Sampling sampling, std::uint64_t learners);

struct KeptLearner {
  std::vector<sim::Trial> trials;
  bool follows;
};

/// The first few of those that the sampling traces, for the figure.
std::vector<KeptLearner> first_learners(const Reaching& reaching, const sim::Sampling& sampling);

/// It simulates the traced learners whenever its rows are asked for.
plots::Table trials_table(const Reaching& reaching, const sim::Sampling& sampling);
plots::Table curve_table(const Reaching& reaching, std::vector<sim::CurvePoint> curve, double runs);
plots::Table generalization_table(const Generalization& generalization);

/// Where the hand must go on a phase's trials. It has no values where that differs between
/// learners or targets, and under a clamp or a landscape.
std::vector<plots::Datum> goal_in(const Reaching& reaching, std::size_t phase);

void mark_phases(const Reaching& reaching, plots::Figure& figure);

plots::Figure curve_figure(const Reaching& reaching, const std::vector<sim::CurvePoint>& curve,
                           const ExactCurve& exact);
plots::Figure runs_figure(const Reaching& reaching, const std::vector<KeptLearner>& learners);
plots::Figure generalization_figure(const Reaching& reaching, const Generalization& generalization);

}  // namespace reachlab::study
