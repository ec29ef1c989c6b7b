#include "verify/papers/darshan2014/slow_learning/slow_task.hpp"

#include <array>
#include <tuple>
#include <utility>

#include "verify/papers/darshan2014/experiment_key.hpp"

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
  explicit BatchOfErrors(std::size_t targets) : sums_(targets) {}

  void add(const sim::Run& run) {
    const std::size_t targets = sums_.size();
    for (std::size_t target = 0; target < targets; ++target) {
      Sums& sums = sums_[target];
      const double error = std::norm(run.error(0, target));
      sums.origin = count_ == 0 ? error : sums.origin;
      sums.latest = error - sums.origin;
    }
    for (std::size_t target = 0; target < targets; ++target) {
      Sums& sums = sums_[target];
      sums.values += sums.latest;
      sums.squares += sums.latest * sums.latest;
      sums.products += sums.latest * next_of(target).latest;
    }
    count_ += 1;
  }

  double count() const { return count_; }

  ErrorSummary summary() const {
    const auto targets = static_cast<double>(sums_.size());
    const auto covariance = [&](double products, const Sums& one, const Sums& other) {
      return (products - one.values * other.values / count_) / (count_ - 1);
    };
    const auto deviation = [&](const Sums& of) {
      return std::sqrt(covariance(of.squares, of, of));
    };
    ErrorSummary all;
    for (std::size_t target = 0; target < sums_.size(); ++target) {
      const Sums& own = sums_[target];
      const Sums& next = next_of(target);
      all.mean += (own.origin + own.values / count_) / targets;
      all.deviation += deviation(own) / targets;
      all.correlation +=
          covariance(own.products, own, next) / (deviation(own) * deviation(next) * targets);
    }
    return all;
  }

 private:
  // Of one target's errors, less the first learner's, so that no digits cancel.
  struct Sums {
    double origin = 0;
    double latest = 0;
    double values = 0;
    double squares = 0;
    double products = 0;  // with the next target's
  };

  const Sums& next_of(std::size_t target) const {
    return sums_[target + 1 == sums_.size() ? 0 : target + 1];
  }

  std::vector<Sums> sums_;
  double count_ = 0;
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

const SlowPrediction& SlowTask::predict(const Examination& exam) const {
  return exam.cache()->get(key_of(experiment()), [&] { return predict(); });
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

Batches::Batches(Examination& exam, const SlowTask& task, double learners_each)
    : exam_(exam),
      experiment_(task.experiment()),
      name_(fmt::format("slow learning {} {}", learners_each, key_of(experiment_))),
      learners_each_(learners_each) {
  exam.evidence().engines.emplace(name_of(sim::Engine::vector));
}

double Batches::draw(double count, const std::function<void(const ErrorSummary&)>& take) {
  for (const auto end = drawn_ + static_cast<std::size_t>(count); drawn_ < end; ++drawn_) {
    take(lot(drawn_ / lot_size)[drawn_ % lot_size]);
  }
  return count * learners_each_ * (experiment_.phases[0].stop.trials + Examination::phase_overhead);
}

const std::vector<ErrorSummary>& Batches::lot(std::size_t number) const {
  return exam_.cache()->get(std::tuple(exam_.seed(), name_, number), [&] {
    std::vector<ErrorSummary> summaries;
    const std::size_t targets = experiment_.targets.size();
    BatchOfErrors batch(targets);
    sim::simulate(experiment_,
                  {.realizations = lot_size * static_cast<std::uint64_t>(learners_each_),
                   .seed = exam_.seed(),
                   .purpose = fmt::format("{} #{}", name_, number),
                   .engine = sim::Engine::vector},
                  [&](const sim::Run& run) {
                    batch.add(run);
                    if (batch.count() == learners_each_) {
                      summaries.push_back(std::exchange(batch, BatchOfErrors(targets)).summary());
                    }
                  });
    return summaries;
  });
}

const Measurement& MeasuredSummary::of(Statistic statistic) const {
  if (statistic == &ErrorSummary::mean) {
    return mean;
  }
  return statistic == &ErrorSummary::deviation ? deviation : correlation;
}

MeasuredSummary measure_summary(Examination& exam, const SlowTask& task, double learners,
                                double false_alarm) {
  constexpr double batches = Batches::lot_size;
  const double each = std::ceil(learners / batches);
  std::array<Moments, 3> moments;
  Batches(exam, task, each).draw(batches, [&](const ErrorSummary& batch) {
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
