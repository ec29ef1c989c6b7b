#include "verify/papers/darshan2014/durations.hpp"

#include <utility>

#include "verify/papers/darshan2014/experiment_key.hpp"

namespace reachlab::verify::darshan2014 {
namespace {

sim::Experiment experiment_of(const Task& task) {
  sim::Phase phase = phase_of(task.p, {.trials = task.cap});
  phase.order = task.order;
  return {.learner = task.learner.value_or(learner_of(task.p)),
          .targets = sim::evenly_spaced(task.targets),
          .phases = {phase}};
}

std::string name_of(const Task& task) {
  return fmt::format("durations {} {}", task.runs, key_of(experiment_of(task)));
}

}  // namespace

Choice filter_choice() {
  return choice_among("the filter", {"centred filter", "causal filter"},
                      "The Methods do not say whether the median filter's 50 trials lie around "
                      "each trial or before it.");
}

double runs_for(Examination& exam, double runs, double least) {
  return exam.quick() ? std::ceil(runs / 8) : exam.sample_size(runs, least);
}

void Durations::add_runs(const Task& task, std::uint64_t seed, std::uint64_t first,
                         std::uint64_t count) {
  if (first == 0) {
    targets_ = task.targets;
    longest_ = task.cap / task.targets;
    experiment_ = experiment_of(task);
    final_error_ = sim::final_error(experiment_, seed);
    experiment_.phases[0].stop.filtered_error_below = sim::duration_margin * final_error_;
  }
  sim::Experiment experiment = experiment_;

  // While the cursor is over 3.5σ from the target, hardly one error in a filter's window is below
  // the threshold. So the plain rule can skip that stretch, and add its trials.
  const double far =
      std::pow(std::sqrt(std::max(task.p.target_size, final_error_)) + 3.5 * task.p.noise, 2);
  const bool skips = task.targets == 1 && !task.learner && task.p.reward == RewardKind::binary &&
                     task.p.initial_error() > far;
  if (skips) {
    experiment.phases.insert(experiment.phases.begin(),
                             phase_of(task.p, {.noiseless_error_below = far}));
  }
  sim::simulate(experiment,
                {.realizations = count, .seed = seed, .purpose = name_of(task), .first = first},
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

Durations Durations::later_by(double lag) const {
  Durations later = *this;
  later.longest_ += lag;
  for (double& duration : later.by_run_) {
    duration += lag;
  }
  return later;
}

Durations Durations::capped() const {
  Durations result = *this;
  std::ranges::replace(result.by_run_, infinity, longest_);
  return result;
}

Durations Durations::as_independent(int targets) const {
  Durations grouped = *this;
  grouped.targets_ = targets;
  return grouped;
}

const Durations& centred_durations(Examination& exam, Task task) {
  task.runs = exam.quick() ? runs_for(exam, task.runs) : task.runs;
  exam.evidence().engines.emplace(name_of(sim::Engine::vector));
  constexpr double fewest_drawn = 500;  // for a figure's error bars
  return exam.growing_sample<Durations>(
      name_of(task), task.runs, exam.likeliest_reading() ? fewest_drawn : fewest_runs,
      [&](Durations& sample, std::uint64_t first, std::uint64_t count) {
        sample.add_runs(task, exam.seed(), first, count);
      });
}

Durations durations(Examination& exam, const Task& task) {
  return centred_durations(exam, task).later_by(exam.chosen("the filter") * causal_lag);
}

Durations independent_durations(Examination& exam, Task task) {
  const int targets = std::exchange(task.targets, 1);
  task.runs *= targets;
  task.cap = std::ceil(task.cap / targets);
  task.order = sim::Order::cycle;
  return durations(exam, task).as_independent(targets);
}

Measurement mean_of(const std::vector<double>& values, double false_alarm) {
  if (const auto censored = std::ranges::count(values, infinity); censored > 0) {
    throw Unaffordable(fmt::format("{} of {} runs are censored, so their mean is unknown", censored,
                                   values.size()));
  }
  return measure_mean(moments_of(values), false_alarm);
}

Measurement mean_log_of(std::vector<double> values, double false_alarm) {
  std::ranges::transform(values, values.begin(), [](double value) { return std::log10(value); });
  return mean_of(values, false_alarm);
}

Measurement geometric_mean_of(std::vector<double> values, double false_alarm) {
  return transformed(mean_log_of(std::move(values), false_alarm),
                     [](double power) { return std::pow(10, power); });
}

Measurement median_of(std::vector<double> values, double false_alarm) {
  return measure_median(values, false_alarm);
}

Measurement share_of(const std::vector<double>& values, const std::function<bool(double)>& holds,
                     double false_alarm) {
  if (std::ranges::any_of(values, [](double value) { return std::isnan(value); })) {
    throw OutOfReach("a sample is NaN");
  }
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

}  // namespace reachlab::verify::darshan2014
