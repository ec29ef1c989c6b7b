#include <reachlab/verify/sampling.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <reachlab/core/checks.hpp>

namespace reachlab::verify {
namespace {

constexpr double pilot_runs = 64;
constexpr double fewest_runs = 1024;

// The share of a quantity's scale that rounding in a simulation can reach.
constexpr double rounding = 1e-11;

// A check looks at these shares of its runs, and passes if the interval already lies within the
// resolution. It never fails there, so the looks add no false alarms. At this level, they add 3e-8
// to the chance of missing an error.
constexpr std::array early_shares{0.4, 0.5, 0.65};
constexpr double early_level = 2e-8;

// The margin is then the largest error that the interval leaves possible.
std::optional<Measurement> if_resolved(Measurement measured, const Prediction& prediction,
                                       double resolution) {
  measured.margin =
      std::max(prediction.value - measured.interval.low, measured.interval.high - prediction.value);
  const Comparison trial = compare_formula("", prediction, measured, resolution);
  // Not even all the runs would tell a nearer rival from the formula.
  const auto is_open = [&](const Rival& rival) {
    return !trial.rejects(rival) &&
           std::abs(rival.value - prediction.value) > 0.4 * resolution * prediction.unit();
  };
  if (trial.agrees() && *trial.resolution < resolution &&
      std::ranges::none_of(prediction.rivals, is_open)) {
    return measured;
  }
  return std::nullopt;
}

void refuse_if_plainly_too_long(const Examination& exam, const sim::Experiment& experiment) {
  for (std::size_t phase = 0; phase < experiment.phases.size(); ++phase) {
    const sim::Stop& stop = experiment.phases[phase].stop;
    const bool fixed = stop.rewards == sim::unlimited && stop.noiseless_error_below == 0;
    if (fixed && choose_engine(experiment, phase) == sim::Engine::vector &&
        stop.trials * fewest_runs > exam.work_budget()) {
      throw Unaffordable(fmt::format("each run would need {:.3g} trials", stop.trials));
    }
  }
}

Prediction with_rounding(Prediction prediction) {
  prediction.allowance += rounding * prediction.unit();
  return prediction;
}

// The kind of interval follows from `is_share`, never from its samples. A share gets Bernstein's,
// which holds under any stopping rule. Any other mean gets Student's t.
class MeanSampler {
 public:
  MeanSampler(const PredictedMean& mean, const Demand& demand) : mean_(mean), demand_(demand) {}

  void add(double value) {
    spoiled_ = spoiled_ || std::isnan(value) || (mean_.is_share && (value < 0 || value > 1));
    moments_.add(value);
  }

  bool spoiled() const { return spoiled_; }

  double runs_needed(double share) const {
    if (!std::isfinite(moments_.variance())) {
      throw OutOfReach(fmt::format("the {} overflows", mean_.quantity));
    }
    const Prediction prediction = with_rounding(mean_.prediction);
    const double margin = demand_.resolution * prediction.unit() - 2 * prediction.allowance;
    return std::max({fewest_runs, runs_for_t(), margin > 0 ? share * runs_to_reach(margin) : 0});
  }

  std::optional<Measurement> measure_early() const {
    return if_resolved(measure_at(std::min(demand_.false_alarm, early_level)),
                       with_rounding(mean_.prediction), demand_.resolution);
  }

  void refuse_if_too_skewed() const {
    if (moments_.count() < runs_for_t()) {
      throw Unaffordable(fmt::format(
          "the {} is so skewed that an interval needs {:.2g} runs; {:.2g} are affordable",
          mean_.quantity, runs_for_t(), moments_.count()));
    }
  }

  Measurement measure() const {
    return spoiled_ ? spoiled_measurement(moments_.count()) : measure_at(demand_.false_alarm);
  }

 private:
  Measurement measure_at(double level) const {
    Measurement result = measure_mean(moments_, t_level(level));
    if (mean_.is_share) {
      // Bernstein's bound is too cautious to give a uniform p-value.
      const bool near_normal = moments_.count() >= samples_for_t(moments_, t_level(level));
      auto p_value = near_normal ? std::move(result.p_value) : nullptr;
      result = measure_bounded_mean(moments_, level);
      result.p_value = std::move(p_value);
    }
    result.false_alarm = level;
    return result;
  }

  // The other half pays for what t neglects: skewness, kurtosis and the stopping rule.
  // tests/verify/stopping.cpp measures what they take.
  static double t_level(double level) { return level / 2; }

  double runs_to_reach(double margin) const {
    if (mean_.is_share) {
      // The margin falls no faster than 1/n, so this never overshoots.
      return moments_.count() * measure_bounded_mean(moments_, demand_.false_alarm).margin / margin;
    }
    constexpr double t_over_normal = 1.01;  // at the fewest runs
    return moments_.variance() *
           std::pow(
               t_over_normal * margin_in_standard_errors(t_level(demand_.false_alarm)) / margin, 2);
  }

  double runs_for_t() const {
    const bool constant = std::sqrt(moments_.variance()) <= rounding * mean_.prediction.unit();
    return mean_.is_share || constant ? 0 : samples_for_t(moments_, t_level(demand_.false_alarm));
  }

  const PredictedMean& mean_;
  Demand demand_;
  Moments moments_;
  bool spoiled_ = false;
};

void refuse_if_too_few(double affordable) {
  if (affordable < fewest_runs) {
    throw Unaffordable(fmt::format("only about {:.0f} runs are affordable", affordable));
  }
}

// Draws runs for several means at once.
class JointSampler {
 public:
  JointSampler(const std::vector<PredictedMean>& predicted, const Demand& demand,
               const SampleSource& source)
      : demand_(demand), source_(source) {
    samplers_.reserve(predicted.size());
    for (const PredictedMean& mean : predicted) {
      samplers_.emplace_back(mean, demand);
    }
    draw(pilot_runs);
  }

  /// Of the runs that the resolution needs.
  void draw_share(double share) {
    // A spoiled sample must end this before any refusal, which would turn it into a mere gap.
    while (!spoiled()) {
      const double affordable = demand_.work_budget / (work_ / runs_);
      refuse_if_too_few(affordable);
      double needed = std::min(demand_.least_runs, affordable / 100);
      for (const MeanSampler& sampler : samplers_) {
        needed = std::max(needed, sampler.runs_needed(share));
      }
      if (needed <= runs_ || runs_ > 0.95 * affordable) {
        std::ranges::for_each(samplers_, &MeanSampler::refuse_if_too_skewed);
        return;
      }
      // A little beyond the estimate, which would otherwise be approached in ever smaller steps.
      draw(std::ceil(std::min({1.03 * needed, 16 * runs_, affordable}) - runs_));
    }
  }

  /// Empty unless every mean is resolved already.
  std::vector<Measurement> measure_early() const {
    std::vector<Measurement> means;
    for (const MeanSampler& sampler : samplers_) {
      std::optional<Measurement> mean = spoiled() ? std::nullopt : sampler.measure_early();
      if (!mean) {
        return {};
      }
      means.push_back(std::move(*mean));
    }
    return means;
  }

  std::vector<Measurement> measure() const {
    std::vector<Measurement> means(samplers_.size());
    std::ranges::transform(samplers_, means.begin(), &MeanSampler::measure);
    return means;
  }

 private:
  bool spoiled() const { return std::ranges::any_of(samplers_, &MeanSampler::spoiled); }

  void draw(double runs) {
    work_ += source_(runs, [&](std::size_t mean, double value) { samplers_[mean].add(value); });
    runs_ += runs;
  }

  const Demand& demand_;
  const SampleSource& source_;
  std::vector<MeanSampler> samplers_;
  double runs_ = 0;
  double work_ = 0;
};

void compare_as_demanded(Examination& exam, const std::vector<PredictedMean>& predicted,
                         const SampleSource& source, Demand demand) {
  demand.resolution = exam.resolution();
  demand.false_alarm = exam.false_alarm_among(predicted.size());
  const std::vector<Measurement> means = resolve_means(predicted, demand, source);
  for (std::size_t i = 0; i < predicted.size(); ++i) {
    Comparison& added =
        exam.compare(predicted[i].quantity, with_rounding(predicted[i].prediction), means[i]);
    for (const Setting& each : predicted[i].settings) {
      added.at(each);
    }
  }
}

}  // namespace

std::vector<Measurement> resolve_means(const std::vector<PredictedMean>& predicted,
                                       const Demand& demand, const SampleSource& source) {
  JointSampler sampler(predicted, demand, source);
  for (const double share :
       std::span(early_shares).first(demand.stop_early ? early_shares.size() : 0)) {
    sampler.draw_share(share);
    if (std::vector<Measurement> means = sampler.measure_early(); !means.empty()) {
      return means;
    }
  }
  sampler.draw_share(1);
  return sampler.measure();
}

Measurement measure_in_parts(const Examination& exam, const Prediction& prediction, double runs,
                             double false_alarm, const std::function<void(double)>& draw,
                             const std::function<Measurement(double)>& measure) {
  double drawn = 0;
  for (const double share :
       std::span(early_shares).first(exam.stops_early() ? early_shares.size() : 0)) {
    const double more = std::ceil(share * runs) - drawn;
    draw(more);
    drawn += more;
    if (std::optional<Measurement> early = if_resolved(measure(std::min(false_alarm, early_level)),
                                                       prediction, exam.resolution())) {
      return *std::move(early);
    }
  }
  draw(runs - drawn);
  return measure(false_alarm);
}

void compare_means(Examination& exam, const sim::Experiment& experiment,
                   const std::vector<PredictedMean>& predicted, sim::Engine engine) {
  refuse_if_plainly_too_long(exam, experiment);
  const auto simulate = [&](double runs, const Take& take) {
    return exam.simulate(
        experiment, runs,
        [&](const sim::Run& run) {
          for (std::size_t i = 0; i < predicted.size(); ++i) {
            take(i, predicted[i].observe(run));
          }
        },
        engine);
  };
  compare_as_demanded(exam, predicted, simulate,
                      {.work_budget = exam.work_budget(), .stop_early = exam.stops_early()});
}

void compare_means(Examination& exam, const std::vector<PredictedMean>& predicted,
                   const SampleSource& source, double work_budget, double least_runs) {
  compare_as_demanded(exam, predicted, source,
                      {.work_budget = work_budget, .least_runs = least_runs});
}

double affordable_runs(Examination& exam, const sim::Experiment& experiment, double wanted,
                       sim::Engine engine) {
  refuse_if_plainly_too_long(exam, experiment);
  const double work = exam.simulate(
      experiment, pilot_runs, [](const sim::Run&) {}, engine);
  const double affordable = std::floor(exam.work_budget() / (work / pilot_runs));
  refuse_if_too_few(affordable);
  return std::ceil(std::min(std::max(wanted, fewest_runs), affordable));
}

void compare_law(Examination& exam, std::string quantity, const sim::Experiment& experiment,
                 const std::function<Ranks(const sim::Run&)>& rank, double allowance) {
  const double false_alarm = exam.false_alarm_among(1);
  const double margin = std::max(0.99 * exam.resolution() - 2 * allowance, exam.resolution() / 3);
  Uniformity stated;
  Uniformity control;
  exam.simulate(experiment,
                affordable_runs(exam, experiment, Uniformity::samples_for(margin, false_alarm)),
                [&](const sim::Run& run) {
                  const Ranks ranks = rank(run);
                  stated.add(std::isnan(ranks.control) ? not_a_number : ranks.stated);
                  control.add(ranks.control);
                });
  Comparison& added =
      exam.compare(std::move(quantity), {.value = 0, .allowance = allowance, .scale = 1},
                   stated.measure(false_alarm));
  added.control_rejected = control.measure(false_alarm).interval.low > allowance;
}

void Histogram::add(double value) {
  total_ += 1;
  spoiled_ = spoiled_ || std::isnan(value);
  const double place = (value - range_.low) / (range_.high - range_.low);
  if (place >= 0 && place < 1) {
    counts_[static_cast<std::size_t>(place * static_cast<double>(counts_.size()))] += 1;
  }
}

void Histogram::illustrate(Examination& exam, const std::function<double(double)>& distribution,
                           const std::function<double(double)>& density) const {
  if (spoiled_) {
    exam.add(compare_range("density", positive, spoiled_measurement(total_)));
    return;
  }
  const double width = (range_.high - range_.low) / static_cast<double>(counts_.size());
  for (std::size_t bin = 0; bin < counts_.size(); ++bin) {
    const double from = range_.low + width * static_cast<double>(bin);
    const Measurement share = measure_proportion(counts_[bin], total_, exam.false_alarm_among(1));
    const Prediction prediction{.value = (distribution(from + width) - distribution(from)) / width,
                                .curve = density};
    exam.illustrate(compare_formula("density", prediction,
                                    transformed(share, [&](double x) { return x / width; }), 0))
        .at(setting("x", "x", from + width / 2));
  }
}

}  // namespace reachlab::verify
