#include "verify/claims/durations.hpp"

#include "verify/memo.hpp"

namespace reachlab::verify {
namespace {

sim::Learner learner_for(const Task& task) { return task.learner.value_or(learner_of(task.p)); }

std::string name_of(const Task& task) {
  const sim::Learner learner = learner_for(task);
  const P& p = task.p;
  return fmt::format("durations {} {} {} {} {} {} {} {} {} {} {} {} {} {} {} {} {}", task.targets,
                     task.runs, task.cap, static_cast<int>(task.order), p.target_size, p.rotation,
                     name_of(p.reward), p.smoothing, learner.noise, learner.learning_rate,
                     learner.tuning.width, static_cast<int>(learner.tuning.shape),
                     learner.tuning.offset, learner.miss_reward, static_cast<int>(learner.baseline),
                     learner.baseline_rate, static_cast<int>(learner.normalization));
}

}  // namespace

double runs_for(const Probe& probe, double runs) {
  return probe.quick() ? std::ceil(runs / 8) : runs;
}

Durations::Durations(const Task& task, std::uint64_t seed) : targets_(task.targets) {
  sim::Phase phase = phase_of(task.p, {.trials = task.cap});
  phase.order = task.order;
  sim::Experiment experiment{learner_for(task), sim::evenly_spaced(task.targets), {phase}};
  final_error_ = sim::final_error(experiment, seed);
  experiment.phases[0].stop.filtered_error_below = sim::duration_margin * final_error_;

  // While the cursor is over 3.5σ from the target, hardly one error in a filter's window is below
  // the threshold. So that stretch can be skipped, and its trials added.
  const double far =
      std::pow(std::sqrt(std::max(task.p.target_size, final_error_)) + 3.5 * task.p.noise, 2);
  const bool skips =
      task.targets == 1 && task.p.reward == RewardKind::binary && task.p.initial_error() > far;
  if (skips) {
    experiment.phases.insert(experiment.phases.begin(),
                             phase_of(task.p, {.noiseless_error_below = far}));
  }
  sim::simulate(experiment,
                {.realizations = static_cast<std::uint64_t>(task.runs),
                 .seed = seed,
                 .purpose = name_of(task)},
                [&](const sim::Run& run) {
                  for (const double duration : run.durations) {
                    by_run_.push_back(duration + (skips ? run.phases[0].trials : 0));
                  }
                });
}

std::vector<double> Durations::for_each_run(
    const std::function<double(std::span<const double>)>& value) const {
  std::vector<double> values(runs());
  for (std::size_t run = 0; run < values.size(); ++run) {
    values[run] = value(of_run(run));
  }
  return values;
}

std::vector<double> Durations::first() const { return for_each_run(std::ranges::min); }

std::vector<double> Durations::last() const { return for_each_run(std::ranges::max); }

std::vector<double> Durations::ratios() const {
  return for_each_run([](std::span<const double> run) {
    const auto [first, last] = std::ranges::minmax(run);
    return last == infinity ? infinity : last / first;
  });
}

std::vector<double> Durations::totals() const {
  return for_each_run([](std::span<const double> run) {
    return static_cast<double>(run.size()) * std::ranges::max(run);
  });
}

double Durations::censored_share() const {
  return static_cast<double>(std::ranges::count(last(), infinity)) / static_cast<double>(runs());
}

const Durations& durations(Probe& probe, Task task) {
  static Memo<std::pair<std::uint64_t, std::string>, Durations> samples;
  task.runs = runs_for(probe, task.runs);
  probe.evidence().engines.emplace(name_of(sim::Engine::vector));
  return samples.get({probe.seed(), name_of(task)}, [&] { return Durations(task, probe.seed()); });
}

Measurement mean_of(const std::vector<double>& values, double false_alarm) {
  if (const auto censored = std::ranges::count(values, infinity); censored > 0) {
    throw OutOfReach(fmt::format("{} of {} runs are censored, so their mean is unknown", censored,
                                 values.size()));
  }
  return measure_mean(moments_of(values), false_alarm);
}

Measurement mean_log_of(std::vector<double> values, double false_alarm) {
  std::ranges::transform(values, values.begin(), [](double value) { return std::log10(value); });
  return mean_of(values, false_alarm);
}

Measurement median_of(std::vector<double> values, double false_alarm) {
  return measure_median(values, false_alarm);
}

Measurement share_of(const std::vector<double>& values, const std::function<bool(double)>& holds,
                     double false_alarm) {
  return measure_proportion(static_cast<double>(std::ranges::count_if(values, holds)),
                            static_cast<double>(values.size()), false_alarm);
}

double error_with(const Measurement& measurement, double samples) {
  // The nearer end of the interval, which a long tail does not stretch.
  const double reach = std::min(measurement.value - measurement.interval.low,
                                measurement.interval.high - measurement.value);
  return reach / normal_quantile(measurement.false_alarm) *
         std::sqrt(measurement.samples / samples);
}

}  // namespace reachlab::verify
