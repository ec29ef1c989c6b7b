#pragma once

#include "lab/simulate/advice.hpp"

// From the runs of a reaching experiment to numbers, tables and figures.
namespace reachlab::lab {

struct ReachingResults {
  std::vector<std::vector<Metric>> phases;
  std::vector<sim::CurvePoint> curve;  ///< if the sampling asked for it
};

ReachingResults run_reaching(const Reaching& reaching, const sim::Sampling& sampling,
                             bool every_phase);

/// The noiseless hand angle all around the circle, at the end of the training phase.
struct Generalization {
  std::vector<double> directions;
  std::vector<Tally> hand_angles;
};
Generalization measure_generalization(const Reaching& reaching, sim::Sampling sampling);

/// Writes trials.csv, and returns the first few runs for the figure.
std::vector<std::vector<sim::Trial>> write_trials(const Reaching& reaching, sim::Sampling sampling,
                                                  const Output& output);
void write_curve(const Reaching& reaching, const std::vector<sim::CurvePoint>& curve, double runs,
                 const Output& output);
void write_generalization(const Generalization& generalization, const Output& output);

plots::Figure curve_figure(const Reaching& reaching, const std::vector<sim::CurvePoint>& curve,
                           const ExactCurve& exact);
plots::Figure runs_figure(const Reaching& reaching,
                          const std::vector<std::vector<sim::Trial>>& runs);
plots::Figure generalization_figure(const Reaching& reaching, const Generalization& generalization);

}  // namespace reachlab::lab
