#include "verify/papers/darshan2014/slow_learning/slow_task.hpp"

#include <array>
#include <utility>

namespace reachlab::verify::darshan2014 {
namespace {

constexpr double ramp_steps = 10;
constexpr double most_slow_targets = 12;
constexpr double most_affordable = 2e5;

void check_starts_outside(const Parameters& p) {
  if (p.initial_error() <= p.target_size) {
    throw InvalidArgument("the cursor starts inside the target, so there is nothing to learn");
  }
}

class BatchOfErrors {
 public:
  explicit BatchOfErrors(std::size_t targets) : errors_(targets), pair_sums_(targets) {}

  void add(const sim::Run& run) {
    for (std::size_t target = 0; target < errors_.size(); ++target) {
      const double error = std::norm(run.error(0, target));
      errors_[target].add(error);
      pair_sums_[target].add(error + std::norm(run.error(0, next_of(target))));
    }
  }

  double count() const { return errors_.front().count(); }

  ErrorSummary summary() const {
    const auto targets = static_cast<double>(errors_.size());
    ErrorSummary all;
    for (std::size_t target = 0; target < errors_.size(); ++target) {
      const Moments& own = errors_[target];
      const Moments& next = errors_[next_of(target)];
      all.mean += own.mean() / targets;
      all.deviation += own.deviation() / targets;
      all.correlation += (pair_sums_[target].variance() - own.variance() - next.variance()) /
                         (2 * own.deviation() * next.deviation() * targets);
    }
    return all;
  }

 private:
  std::size_t next_of(std::size_t target) const { return (target + 1) % errors_.size(); }

  std::vector<Moments> errors_;
  std::vector<Moments> pair_sums_;
};

}  // namespace

void check_affordable(double trials, double most) {
  if (!(trials <= most)) {
    throw InvalidArgument(fmt::format(
        "a learning rate small enough would take {:.2g} trials, too many to simulate", trials));
  }
}

Grid slow_grid() {
  return {{.noise = 0.2, .target_size = 0.1, .tuning_width = 1, .targets = 2},
          {.noise = 0.2, .target_size = 0.1, .tuning_width = 0.4, .targets = 3},
          {.noise = 0.2, .target_size = 0.1, .tuning_width = 0.4, .targets = 6}};
}

std::vector<Input> slow_inputs() {
  return {&Parameters::noise, &Parameters::target_size, &Parameters::rotation,
          &Parameters::tuning_width, &Parameters::targets};
}

Input layout_input() {
  return Parameter{.name = "layout", .words = {"2 targets", "3 targets", "6 targets"}};
}

Points each_layout() { return every_combination({{layout_input(), {0, 1, 2}}}); }

Parameters layout_at(const Point& point) {
  return slow_grid().at(static_cast<std::size_t>(point["layout"]));
}

Parameters with_time_scatter(Parameters p, double scatter) {
  const analytics::SlowTime time = slow_time_of(p);
  check_starts_outside(p);
  const double slower = time.validity.scatter / scatter;
  check_affordable(slower * time.trials, 100 * most_affordable);
  p.learning_rate /= slower;
  return p;
}

sim::Experiment until_learned(const Parameters& p) {
  return {.learner = learner_of(p),
          .targets = sim::evenly_spaced(static_cast<int>(p.targets)),
          .phases = {phase_of(p, {.noiseless_error_below = p.target_size})}};
}

SlowTask SlowTask::part_of_learning(const Parameters& p, double share) {
  check_count("the number of targets", p.targets, 1, most_slow_targets);
  const double trials = slow_time_of(p).trials;
  check_starts_outside(p);
  return {.p = p, .span = share * trials * p.learning_rate};
}

double SlowTask::trials() const { return std::round(span / p.learning_rate); }

SlowTask SlowTask::at_rate(double rate) const {
  const double round = static_cast<double>(directions.size()) * (ramped ? ramp_steps : 1);
  const double count = round * std::ceil(span / rate / round);
  check_affordable(count, most_affordable);
  SlowTask task = *this;
  task.p.learning_rate = span / count;
  return task;
}

// κ is nearly in proportion to the rate.
SlowTask SlowTask::with_scatter(double scatter) const {
  const SlowTask pilot = at_rate(std::min(span / 200, 0.02));
  return at_rate(pilot.p.learning_rate * scatter / pilot.predict().scatter);
}

sim::Experiment SlowTask::experiment() const {
  sim::Experiment experiment{.learner = learner_of(p),
                             .targets = directions,
                             .phases = {phase_of(p, {.trials = trials()})}};
  experiment.learner.motor_noise = motor_noise;
  experiment.phases[0].order = order;
  if (ramped) {
    const double step = p.rotation / ramp_steps;
    experiment.phases[0].shaping = {.rotation = sim::Ramp{.from = step, .step = step},
                                    .every = trials() / ramp_steps};
  }
  return experiment;
}

SlowPrediction SlowTask::predict() const {
  analytics::SlowLearner learner = slow_learner_of(p);
  learner.motor_noise = motor_noise;
  analytics::SlowLearning theory(learner, directions);
  const std::size_t targets = directions.size();
  std::vector<analytics::Presentation> shown(targets);
  std::size_t turn = 0;
  SlowPrediction all;
  for (std::size_t trial = 0; static_cast<double>(trial) < trials(); ++trial) {
    const double share =
        ramped ? std::floor(static_cast<double>(trial) * ramp_steps / trials() + 1) / ramp_steps
               : 1;
    for (std::size_t target = 0; target < targets; ++target) {
      shown[target] = {
          .target = target, .rotation = share * p.rotation, .target_size = p.target_size};
    }
    // Over a round each target has one turn, whatever the order.
    const analytics::SlowError error = theory.error(shown[turn]);
    all.hit_rate += error.hit_rate / trials();
    all.hit_rate_term +=
        std::abs(error.hit_rate -
                 analytics::reward_probability({.error = error.on_path,
                                                .target_size = p.target_size,
                                                .noise = std::hypot(p.noise, motor_noise)})) /
        trials();
    if (order == sim::Order::cycle) {
      theory.present(shown[turn]);
    } else {
      order == sim::Order::random ? theory.present_any_of(shown) : theory.present_next_of(shown);
    }
    turn = turn + 1 < targets ? turn + 1 : 0;
  }
  const double weight = 1 / static_cast<double>(targets);
  for (std::size_t target = 0; target < targets; ++target) {
    const analytics::SlowError error = theory.error(shown[target]);
    const std::array covariance = theory.output_covariance(target, target);
    all.mean += weight * error.mean;
    all.deviation += weight * error.standard_deviation;
    all.correlation +=
        weight * theory.correlation(shown[target], shown[(target + 1) % targets]).value;
    all.on_path += weight * error.on_path;
    all.without_shift += weight * (error.on_path + covariance[0] + covariance[3]);
    all.scatter = std::max(all.scatter, error.validity.scatter);
  }
  all.output_length = (theory.mean_output(0) * direction(p.rotation - directions[0])).real();
  return all;
}

Input schedule_input() {
  return Parameter{.name = "schedule",
                   .words = {"in turn", "random", "shuffled", "ramp", "motor noise"}};
}

Points each_schedule() { return every_combination({{schedule_input(), {0, 1, 2, 3, 4}}}); }

SlowTask schedule_at(const Point& point) {
  SlowTask task{.p = {.noise = 0.2, .target_size = 0.1, .tuning_width = 0.6},
                .span = 10,
                .directions = {0, 50, 200},
                .name = schedule_input()->text(point["schedule"])};
  if (task.name == "random" || task.name == "shuffled") {
    task.order = task.name == "random" ? sim::Order::random : sim::Order::shuffle;
  }
  task.ramped = task.name == "ramp";
  task.motor_noise = task.name == "motor noise" ? 0.15 : 0;
  return task;
}

double simulate_batches(Examination& exam, const SlowTask& task, double batches,
                        double learners_each,
                        const std::function<void(const ErrorSummary&)>& take) {
  BatchOfErrors batch(task.directions.size());
  return exam.simulate(
      task.experiment(), batches * learners_each,
      [&](const sim::Run& run) {
        batch.add(run);
        if (batch.count() == learners_each) {
          take(std::exchange(batch, BatchOfErrors(task.directions.size())).summary());
        }
      },
      sim::Engine::vector);
}

const Measurement& MeasuredSummary::of(Statistic statistic) const {
  if (statistic == &ErrorSummary::mean) {
    return mean;
  }
  return statistic == &ErrorSummary::deviation ? deviation : correlation;
}

MeasuredSummary measure_summary(Examination& exam, const SlowTask& task, double learners,
                                double false_alarm) {
  constexpr double batches = 50;
  const double each = std::ceil(learners / batches);
  std::array<Moments, 3> moments;
  simulate_batches(exam, task, batches, each, [&](const ErrorSummary& batch) {
    moments[0].add(batch.mean);
    moments[1].add(batch.deviation);
    moments[2].add(batch.correlation);
  });
  const auto measured = [&](const Moments& of_batches) {
    Measurement measurement = measure_mean(of_batches, false_alarm);
    measurement.samples = batches * each;
    return measurement;
  };
  return {.mean = measured(moments[0]),
          .deviation = measured(moments[1]),
          .correlation = measured(moments[2])};
}

TheoryPlot along_targets(plots::Axis y) {
  return {.along = "targets",
          .x = {.label = "number of targets m", .tick_step = 1},
          .y = std::move(y),
          .steps = 0};
}

std::string targets_label(const Parameters& p) {
  return fmt::format("{}, ρ = {}", counted(p.targets, "target"), p.tuning_width);
}

int targets_colour(const Parameters& p) {
  const Grid usual = slow_grid();
  return static_cast<int>(std::ranges::find(usual, p.targets, &Parameters::targets) -
                          usual.begin());
}

}  // namespace reachlab::verify::darshan2014
