#include "verify/papers/darshan2014/slow_learning/slow_task.hpp"
#include "verify/papers/darshan2014/two_targets/delay.hpp"

namespace reachlab::verify::darshan2014::slow_learning_onset {

constexpr double within = 2;

double onset_of(const Parameters& p) {
  const auto onset = delay_onset(slow_learner_of(p), p.initial_error(), p.target_size);
  return onset && onset->holds ? onset->learning_rate : plots::missing;
}

Measurement delay_at(Examination& exam, Parameters p, double factor, double false_alarm) {
  p.learning_rate = factor * onset_of(p);
  p.targets = 2;
  const double cap = std::ceil(20 * slow_time_of(p).trials + 2000);
  return median_of(
      centred_durations(
          exam, {.p = p, .targets = 2, .runs = factor == within ? 8000.0 : 3000.0, .cap = cap})
          .capped()
          .ratios(),
      false_alarm);
}

void run(Examination& exam) {
  // Fig 7's readings, as far as they are within the estimate's range and quick to simulate.
  const Grid tasks{{.noise = 0.14, .target_size = 0.1, .tuning_width = 1},
                   {.noise = 0.12, .target_size = 0.1, .tuning_width = 1},
                   {.noise = 0.12, .target_size = 0.1, .tuning_width = 0.74},
                   {.noise = 0.18, .target_size = 0.05, .tuning_width = 1},
                   {.noise = 0.14, .target_size = 0.05, .tuning_width = 0.74}};
  const plots::Axis y{.label = "median delay τ₂/τ₁", .log = true, .from = 1, .to = 25};
  plots::Panel plain{
      .title = "against the learning rate", .x = {.label = "learning rate η̄", .log = true}, .y = y};
  plots::Panel scaled{
      .title = "against the predicted onset",
      .x = {.label = "η̄ over the predicted onset", .log = true, .from = 0.2, .to = 10},
      .y = y,
      .marks = {{.x = 1}}};
  const double false_alarm = exam.false_alarm_among(2 * tasks.size());
  for (const Parameters& p : tasks) {
    const double onset = onset_of(p);
    const Trend trend("η̄ over the onset", {1 / within, 1, within, 8},
                      [&](double factor) { return delay_at(exam, p, factor, false_alarm); });
    for (const double factor : {1 / within, within}) {
      Comparison& added = exam.add(compare_range(
          median_delay,
          factor < 1 ? Interval{-infinity, simultaneous} : Interval{simultaneous, infinity},
          trend.at(factor)));
      added.at(setting(&Parameters::noise, p.noise))
          .at(setting(&Parameters::target_size, p.target_size))
          .at(setting(&Parameters::tuning_width, p.tuning_width))
          .at(setting(&Parameters::learning_rate, factor * onset));
      added.control_rejected = !added.measured.interval.contains(simultaneous);
    }
    const std::string label =
        fmt::format("σ = {}, ε = {}, ρ = {}", p.noise, p.target_size, p.tuning_width);
    const auto colour = static_cast<int>(&p - tasks.data());
    trend.draw(scaled, label, colour);
    Trend against_rate = trend;
    std::ranges::for_each(against_rate.places, [&](double& place) { place *= onset; });
    against_rate.draw(plain, label, colour);
  }
  plain.series.push_back(level("our limit for a delay", simultaneous, {0.001, 0.6}));
  scaled.series.push_back(level("our limit for a delay", simultaneous, {0.2, 10}));
  exam.draw(plain);
  exam.draw(scaled);
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "slow-learning.delay-onset",
      .title = "The learning rate at which the delay sets in",
      .source = in_darshan("Fig 7; the estimate is ours"),
      .statement = "A lead of one of two opposite targets grows, and the faster the more they "
                   "overlap. The delay sets in at the learning rate at which the median lag is as "
                   "long as the learning time, to within a factor of two.",
      .formula =
          R"(\delta \propto \|\mathbf M(s)\|^{(1 + a)/(1 - a)}, \qquad \max_s\;\operatorname{median}\frac{2\,|\delta(s)|}{\text{speed}(s)} = T)",
      .derivation =
          "Each reward kicks the difference δ between the two errors. It then grows while the mean "
          "update rises along the path, and its variance is in proportion to η̄.",
      .method =
          "The median of τ2/τ1 must be below 2 at half the predicted rate, and above 2 at twice "
          "that rate; exact interval from order statistics. We chose this criterion for the onset "
          "after seeing simulations like these; docs/theory.md has its test on fresh settings.",
      .control = "The other side of 2.",
      .examine = run,
      .seconds = 2,
      .figure = drawn_panels("Fig 7: where the delay sets in", 2),
      .caption = "A: the delay of the second of two opposite targets sets in at very different "
                 "learning rates. B: divided by the predicted onset, they nearly coincide. The "
                 "paper's η̄ = 0.3 lies above every one of these onsets.",
  });
}

}  // namespace reachlab::verify::darshan2014::slow_learning_onset
