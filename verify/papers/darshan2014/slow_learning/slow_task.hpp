#pragma once

#include "verify/papers/darshan2014/sketches.hpp"
#include "verify/papers/darshan2014/slow_parameters.hpp"

// What the claims about slow learning share.
namespace reachlab::verify::darshan2014 {

inline constexpr const char* our_slow_theory = "Ours, for the model of Darshan et al. 2014";

/// What a mean's interval takes at least.
inline constexpr double fewest_samples = 1024;
/// Throws InvalidArgument, which leaves a point of the user's out.
void check_affordable(double trials, double most);

/// 2, 3 and 6 targets, with enough noise that a small learning rate is cheap to simulate.
Grid slow_grid();
std::vector<Input> slow_inputs();
/// The same three by name, for claims that no flag should move.
Input layout_input();
Points each_layout();
Parameters layout_at(const Point& point);

/// The same parameters, with the learning rate at which the learning time has this scatter κ.
Parameters with_time_scatter(Parameters p, double scatter);
/// It stops when the first of the evenly spaced targets has E0 < ε.
sim::Experiment until_learned(const Parameters& p);

/// Of the noiseless errors, as means over the targets. The correlation is that of each with the
/// next.
struct ErrorSummary {
  double mean = 0;
  double deviation = 0;
  double correlation = 0;
};
using Statistic = double ErrorSummary::*;

struct SlowPrediction : ErrorSummary {
  double on_path = 0;
  double without_shift = 0;  ///< the path and the covariance's trace
  double output_length = 0;  ///< of the first target's mean output, along the direction to its goal
  double hit_rate = 0;       ///< over all the trials
  double hit_rate_term = 0;  ///< the mean size of its term of order η̄
  double scatter = 0;
};

/// Learning for a given time η̄ × trials, so that a smaller rate follows the same mean path.
struct SlowTask {
  Parameters p;
  double span;
  std::vector<double> directions = sim::evenly_spaced(static_cast<int>(p.targets));
  sim::Order order = sim::Order::cycle;
  bool ramped = false;  ///< in ten equal steps
  double motor_noise = 0;
  std::string name = {};

  /// Evenly spaced targets, for this share of their learning time.
  static SlowTask part_of_learning(const Parameters& p, double share);

  double trials() const;
  /// With the nearest learning rate that gives whole rounds.
  SlowTask at_rate(double rate) const;
  SlowTask with_scatter(double scatter) const;

  sim::Experiment experiment() const;
  SlowPrediction predict() const;
  /// The same, worked out once for all claims.
  const SlowPrediction& predict(const Examination& exam) const;
};

/// Three uneven targets: in turn, in a random order, shuffled, under a ramp, and with motor noise.
Input schedule_input();
Points each_schedule();
SlowTask schedule_at(const Point& point);

/// Each batch of learners gives one summary, so that Student's t serves for all three statistics.
/// Claims about one task see the same batches, and each reads as far as it needs.
class Batches {
 public:
  static constexpr std::size_t lot_size = 50;  ///< simulated at once

  Batches(Examination& exam, const SlowTask& task, double learners_each);

  /// The next ones. Returns their cost.
  double draw(double count, const std::function<void(const ErrorSummary&)>& take);

 private:
  const std::vector<ErrorSummary>& lot(std::size_t number) const;

  Examination& exam_;
  sim::Experiment experiment_;
  std::string name_;
  double learners_each_;
  std::size_t drawn_ = 0;
};

struct MeasuredSummary {
  Measurement mean;
  Measurement deviation;
  Measurement correlation;

  const Measurement& of(Statistic statistic) const;
};
MeasuredSummary measure_summary(Examination& exam, const SlowTask& task, double learners,
                                double false_alarm);

TheoryPlot along_targets(plots::Axis y);

/// "2 targets, ρ = 1"
std::string targets_label(const Parameters& p);
int targets_colour(const Parameters& p);

}  // namespace reachlab::verify::darshan2014
