#include <reachlab/verify/sampling.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>

namespace reachlab::verify {
namespace {

constexpr double pilot_runs = 64;
constexpr double fewest_runs = 1024;

// The share of a quantity's scale that rounding in a simulation can reach.
constexpr double rounding = 1e-11;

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

  double runs_needed() const {
    if (!std::isfinite(moments_.variance())) {
      throw OutOfReach(fmt::format("the {} overflows", mean_.quantity));
    }
    const Prediction prediction = with_rounding(mean_.prediction);
    const double margin = demand_.resolution * prediction.unit() - 2 * prediction.allowance;
    return std::max({fewest_runs, runs_for_t(), margin > 0 ? runs_to_reach(margin) : 0});
  }

  void refuse_if_too_skewed() const {
    if (moments_.count() < runs_for_t()) {
      throw Unaffordable(fmt::format(
          "the {} is so skewed that an interval needs {:.2g} runs; {:.2g} are affordable",
          mean_.quantity, runs_for_t(), moments_.count()));
    }
  }

  Measurement measure() const {
    if (spoiled_) {
      return spoiled_measurement(moments_.count());
    }
    Measurement result = measure_mean(moments_, t_level());
    if (mean_.is_share) {
      // Bernstein's bound is too cautious to give a uniform p-value.
      const bool near_normal = moments_.count() >= samples_for_t(moments_, t_level());
      auto p_value = near_normal ? std::move(result.p_value) : nullptr;
      result = measure_bounded_mean(moments_, demand_.false_alarm);
      result.p_value = std::move(p_value);
    }
    result.false_alarm = demand_.false_alarm;
    return result;
  }

 private:
  // The other half pays for what t neglects: skewness, kurtosis and the stopping rule.
  // tests/verify/stopping.cpp measures what they take.
  double t_level() const { return demand_.false_alarm / 2; }

  double runs_to_reach(double margin) const {
    if (mean_.is_share) {
      // The margin falls no faster than 1/n, so this never overshoots.
      return moments_.count() * measure_bounded_mean(moments_, demand_.false_alarm).margin / margin;
    }
    constexpr double t_over_normal = 1.01;  // at the fewest runs
    return moments_.variance() *
           std::pow(t_over_normal * margin_in_standard_errors(t_level()) / margin, 2);
  }

  double runs_for_t() const {
    const bool constant = std::sqrt(moments_.variance()) <= rounding * mean_.prediction.unit();
    return mean_.is_share || constant ? 0 : samples_for_t(moments_, t_level());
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

void sample_until_resolved(std::vector<MeanSampler>& samplers, const Demand& demand,
                           const SampleSource& source) {
  double runs = 0;
  double work = 0;
  for (double more = pilot_runs; more >= 1;) {
    work += source(more, [&](std::size_t mean, double value) { samplers[mean].add(value); });
    runs += more;
    // Before any refusal, which would turn the failure into a mere gap.
    if (std::ranges::any_of(samplers, &MeanSampler::spoiled)) {
      return;
    }
    const double affordable = demand.work_budget / (work / runs);
    refuse_if_too_few(affordable);
    double needed = std::min(demand.least_runs, affordable / 100);
    for (const MeanSampler& sampler : samplers) {
      needed = std::max(needed, sampler.runs_needed());
    }
    const bool done = needed <= runs || runs > 0.95 * affordable;
    // A little beyond the estimate, which would otherwise be approached in ever smaller steps.
    more = done ? 0 : std::ceil(std::min({1.03 * needed, 16 * runs, affordable}) - runs);
  }
  std::ranges::for_each(samplers, &MeanSampler::refuse_if_too_skewed);
}

}  // namespace

std::vector<Measurement> resolve_means(const std::vector<PredictedMean>& predicted,
                                       const Demand& demand, const SampleSource& source) {
  std::vector<MeanSampler> samplers;
  samplers.reserve(predicted.size());
  for (const PredictedMean& mean : predicted) {
    samplers.emplace_back(mean, demand);
  }
  sample_until_resolved(samplers, demand, source);
  std::vector<Measurement> means(samplers.size());
  std::ranges::transform(samplers, means.begin(), &MeanSampler::measure);
  return means;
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
  compare_means(exam, predicted, simulate, exam.work_budget());
}

void compare_means(Examination& exam, const std::vector<PredictedMean>& predicted,
                   const SampleSource& source, double work_budget, double least_runs) {
  const std::vector<Measurement> means =
      resolve_means(predicted,
                    {.resolution = exam.resolution(),
                     .false_alarm = exam.false_alarm_among(predicted.size()),
                     .work_budget = work_budget,
                     .least_runs = least_runs},
                    source);
  for (std::size_t i = 0; i < predicted.size(); ++i) {
    Comparison& added =
        exam.compare(predicted[i].quantity, with_rounding(predicted[i].prediction), means[i]);
    for (const Setting& each : predicted[i].settings) {
      added.at(each);
    }
  }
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
