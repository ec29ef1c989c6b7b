#include "verify/papers/darshan2014/two_targets/correlation.hpp"

#include "verify/papers/darshan2014/experiment_key.hpp"

namespace reachlab::verify::darshan2014 {
namespace {

constexpr int pilot_batches = 8;
constexpr int measured_batches = 40;

sim::Experiment alternating(const Parameters& p, int trials) {
  return two_targets(p, {.trials = static_cast<double>(trials)});
}

std::string task_name(const Parameters& p, int trials, double batch_runs) {
  return fmt::format("correlation {} {}", batch_runs, key_of(alternating(p, trials)));
}

}  // namespace

Readings fig9_readings() {
  return {
      .shared_by = in_darshan("Fig 9"),
      .choices = {choice_of(&Parameters::rotation, {30, 33, 36, 40},
                            "The caption's γ = 40° follows panel B, and may or may not cover the "
                            "other panels. Elsewhere the paper has 30°; the others lie between."),
                  choice_of(&Parameters::tuning_width, {1, 0.74},
                            "Only panel B states its tuning widths. These are the two that can "
                            "give Fig 7D's ratio.")}};
}

Parameters fig9b(double width, double separation) {
  return {.noise = 0.14,
          .target_size = 0.1,
          .rotation = 40,
          .tuning_width = width,
          .separation = separation};
}

const Correlation& fig9b_sample(Examination& exam, double width, double separation) {
  // The two separations that decide the shape get the most runs.
  const double batch_runs = separation == 120 || separation == 180 ? 700 : 60;
  return correlation(exam, fig9b(width, separation), fig9b_trials, batch_runs);
}

Correlation::Correlation(const Parameters& p, int trials, double batch_runs, std::uint64_t seed) {
  const auto batch = [&](int number, double runs) {
    return sim::smoothed_correlation(
        sim::simulate(alternating(p, trials),
                      {.realizations = static_cast<std::uint64_t>(runs),
                       .seed = seed,
                       .purpose = fmt::format("{} #{}", task_name(p, trials, batch_runs), number),
                       .curve = true},
                      [](const sim::Run&) {}),
        25);
  };
  const std::vector<double> pilot = batch(0, pilot_batches * batch_runs);
  std::vector<Moments> by_trial(pilot.size());
  for (int number = 1; number <= measured_batches; ++number) {
    const std::vector<double> values = batch(number, batch_runs);
    for (std::size_t trial = 0; trial < values.size(); ++trial) {
      by_trial[trial].add(values[trial]);
    }
  }
  const auto peak = std::ranges::max_element(pilot);
  strongest_ = by_trial[sim::strongest(pilot)];
  highest_ = by_trial[peak - pilot.begin()];
  lowest_after_highest_ = by_trial[std::min_element(peak, pilot.end()) - pilot.begin()];

  // Pooled over trials, since forty batches alone would give a rough SD.
  double variance = 0;
  for (const Moments& moments : by_trial) {
    variance += moments.variance() / static_cast<double>(by_trial.size());
  }
  papers_error_ = std::sqrt(variance * batch_runs / 1000);
  for (std::size_t trial = 0; trial < by_trial.size(); trial += 1 + by_trial.size() / 200) {
    course_.push_back({static_cast<double>(trial + 1), by_trial[trial].mean()});
  }
}

Measurement Correlation::strongest(double false_alarm) const {
  return measure_mean(strongest_, false_alarm);
}

Measurement Correlation::highest(double false_alarm) const {
  return measure_mean(highest_, false_alarm);
}

Measurement Correlation::lowest_after_highest(double false_alarm) const {
  return measure_mean(lowest_after_highest_, false_alarm);
}

plots::Series Correlation::series(std::string label, int colour) const {
  plots::Series line{.label = std::move(label), .style = Style::line, .colour = colour};
  line.data = course_;
  return line;
}

const Correlation& correlation(Examination& exam, const Parameters& p, int trials,
                               double batch_runs) {
  const double needed =
      std::max<double>(trials, std::ceil(6 * analytics::mean_first_reward(reach_of(p))));
  const double runs = std::max(
      runs_for(exam, std::max(std::ceil(batch_runs * trials / needed), std::min(batch_runs, 60.0)),
               32),
      31.0);
  trials = static_cast<int>(needed);
  exam.evidence().engines.emplace(name_of(sim::Engine::vector));
  return exam.cache()->get(std::tuple(exam.seed(), task_name(p, trials, runs)),
                           [&] { return Correlation(p, trials, runs, exam.seed()); });
}

}  // namespace reachlab::verify::darshan2014
