#pragma once

#include <reachlab/verify/examination.hpp>

/// @file
/// Comparisons that choose their own sample size, from the resolution asked for.
namespace reachlab::verify {

/// For a claim's `control`, if it uses the functions here or Examination::compare().
inline constexpr const char* scaled_control =
    "The formula, lowered by the resolution asked for. This only confirms the resolution.";

using Observer = std::function<double(const sim::Run&)>;

/// A mean that a formula predicts, and how to sample it.
struct PredictedMean {
  std::string quantity;
  Prediction prediction;
  Observer observe;
  std::vector<Setting> settings = {};
  bool is_share = false;  ///< every observation lies in [0, 1], so its interval is a proven one
};

/// Compares means over the same independent runs, adding runs until each is resolved or the budget
/// is spent. It stops sooner if every interval already lies within the resolution of its formula.
void compare_means(Examination& exam, const sim::Experiment& experiment,
                   const std::vector<PredictedMean>& predicted,
                   sim::Engine engine = sim::Engine::automatic);

/// What resolve_means() must reach, and what it may spend.
struct Demand {
  double resolution;
  double false_alarm;  ///< for each mean
  double work_budget;
  double least_runs = 0;    ///< taken whatever the variance, if that costs under 1% of the budget
  bool stop_early = false;  ///< as in Settings
};

/// Draws this many more runs, passes each mean's index and value to `take`, and returns the cost.
using Take = std::function<void(std::size_t, double)>;
using SampleSource = std::function<double(double runs, const Take& take)>;

/// The stopping rule and the intervals of compare_means, on samples from any source.
std::vector<Measurement> resolve_means(const std::vector<PredictedMean>& predicted,
                                       const Demand& demand, const SampleSource& source);

/// Compares means from a source of the claim's own, which may spend `work_budget`. Only the
/// variance and the skewness decide when it stops.
void compare_means(Examination& exam, const std::vector<PredictedMean>& predicted,
                   const SampleSource& source, double work_budget, double least_runs = 0);

/// For any other measurement that `runs` would resolve, with the same early stop. `draw` adds so
/// many runs, and `measure` gives the interval of all so far at a level.
Measurement measure_in_parts(const Examination& exam, const Prediction& prediction, double runs,
                             double false_alarm, const std::function<void(double)>& draw,
                             const std::function<Measurement(double)>& measure);

/// As many of the runs wanted as the budget allows, judged from a small pilot.
double affordable_runs(Examination& exam, const sim::Experiment& experiment, double wanted,
                       sim::Engine engine = sim::Engine::automatic);

/// Where one run falls in the stated law and in the control: its distribution function there.
struct Ranks {
  double stated;
  double control;
};

/// Compares a whole distribution. `allowance` bounds the error of the stated distribution function.
void compare_law(Examination& exam, std::string quantity, const sim::Experiment& experiment,
                 const std::function<Ranks(const sim::Run&)>& rank, double allowance = 0);

/// Counts in equal bins, to illustrate a law.
class Histogram {
 public:
  Histogram(Interval range, std::size_t bins) : range_(range), counts_(bins) {}
  void add(double value);

  /// Adds each bin's density beside that of the distribution function, at the setting "x".
  /// After a NaN it adds a comparison that fails the claim.
  void illustrate(Examination& exam, const std::function<double(double)>& distribution,
                  const std::function<double(double)>& density = {}) const;

 private:
  Interval range_;
  std::vector<double> counts_;
  double total_ = 0;
  bool spoiled_ = false;
};

}  // namespace reachlab::verify
