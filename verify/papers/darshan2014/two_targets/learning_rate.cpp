#include "verify/papers/darshan2014/two_targets/delay.hpp"

namespace reachlab::verify::darshan2014::two_targets_learning_rate {

Task at_rate(const Examination& exam, double rate) {
  Task task = remark_task(exam, rate < 0.01 ? 1000 : 2000);
  task.p.learning_rate = rate;
  task.cap = 1e7;
  return task;
}

Trend ratios(Examination& exam, std::vector<double> rates, double false_alarm) {
  return {"η̄", std::move(rates),
          [&](double rate) { return median_ratio(exam, at_rate(exam, rate), false_alarm); }};
}

plots::Axis rate_axis(double from, double to) {
  return {.label = "learning rate η̄", .log = true, .from = from, .to = to};
}

void draw_figure(Examination& exam, double false_alarm) {
  plots::Panel panel{.title = "two opposite targets, ε = 0.1, σ = 0.12",
                     .x = rate_axis(0.0007, 1),
                     .y = delay_axis};
  ratios(exam, {0.6, 0.3, 0.1, 0.03, 0.01, 0.003, 0.001}, false_alarm)
      .draw(panel, "median of the learners", 1);
  panel.series.push_back(level("our limit for a delay", simultaneous, {0.0007, 1}));
  exam.draw(panel);
}

void examine_vanishing(Examination& exam) {
  const double false_alarm = exam.false_alarm_among(5);
  const Trend trend = ratios(exam, {0.3, 0.03, 0.001}, false_alarm);
  exam.add(compare_range(median_delay, {-infinity, simultaneous}, trend.at(0.001)))
      .at(setting(&Parameters::learning_rate, 0.001))
      .vague("disappears");
  trend.compare_steps(exam, median_delay, negative);
  if (exam.likeliest_reading()) {
    draw_figure(exam, false_alarm);
  }
}

// The prediction has two steps, and each is a claim.

Readings prediction_readings() {
  return remark_readings(
      {choice_of("the larger η̄", {0.3, 1, 0.1},
                 "The prediction names no rates. We compare each with a tenth of it, up to the "
                 "largest that the paper finds harmless."),
       choice_of("noise", {0.12, 0.18}, "Nor does it name the noise; these are Fig 7B's.")});
}

using Statistic = std::vector<double> (Durations::*)() const;

Durations sample_at(Examination& exam, double rate, double noise) {
  Task task = at_rate(exam, rate);
  task.p.noise = noise;
  task.runs = 3000;
  return durations(exam, task);
}

// From a tenth of the reading's rate to that rate.
void examine_rise(Examination& exam, const std::string& quantity, Statistic which) {
  const double rate = exam.chosen("the larger η̄");
  Trend("η̄", {rate / 10, rate}, [&](double each) {
    return mean_log_of((sample_at(exam, each, exam.chosen("noise")).*which)(),
                       exam.false_alarm_among(2));
  }).compare_steps(exam, quantity, positive);
}

plots::Panel against_rate(Examination& exam, std::string title, plots::Axis y, Statistic which) {
  plots::Panel panel{.title = std::move(title), .x = rate_axis(0.008, 1.25), .y = std::move(y)};
  const std::vector<double> noises{0.12, 0.18};
  for (const double noise : noises) {
    // Divided as in examine_rise, so that these are its samples.
    Trend("η̄", {0.1 / 10, 0.3 / 10, 0.1, 0.3, 1}, [&](double rate) {
      return geometric_mean_of((sample_at(exam, rate, noise).*which)(), exam.false_alarm_among(2));
    }).draw(panel, fmt::format("noise σ = {}", noise), colour_among(noises, noise));
  }
  return panel;
}

void examine_slower(Examination& exam) {
  examine_rise(exam, "mean log10 of the time to learn both targets", &Durations::last);
  if (exam.likeliest_reading()) {
    exam.draw(against_rate(exam, "the time for two opposite targets, ε = 0.1",
                           {.label = "presentations to learn both (geometric mean)", .log = true},
                           &Durations::last));
    exam.draw(against_rate(exam, "the delay of the second", delay_axis, &Durations::ratios));
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "two-targets.slow-learning",
      .title = "The delay vanishes when learning is very slow",
      .source = in_darshan("Discussion"),
      .statement = "The delay disappears as the learning rate goes to 0.",
      .method = ratio_method,
      .weight = Weight::remark,
      .criterion = "The median τ2/τ1 falls from η̄ = 0.3 to 0.03, and again to 0.001. We take "
                   "'disappears' as below 2 there.",
      .readings = remark_readings(),
      .examine = examine_vanishing,
      .seconds = 2,
      .figure = drawn_panels("The delay and the learning rate"),
      .caption = "The smaller the learning rate, the nearer the two targets' learning times are to "
                 "each other. A ratio of 1 would mean that they are learned at once.",
  });

  catalogue.add({
      .id = "two-targets.rate-interference",
      .title = "Faster learners suffer more interference",
      .source = in_darshan("Conclusions"),
      .statement = "At equal noise, learners with a larger learning rate tend to show more "
                   "destructive interference.",
      .method = "The difference in the mean of log10 τ2/τ1; Student's t.",
      .weight = Weight::remark,
      .criterion = "The second target lags the first by a larger factor at the larger rate.",
      .readings = prediction_readings(),
      .examine = [](Examination& exam) { examine_rise(exam, mean_log_delay, &Durations::ratios); },
      .seconds = 2,
      .figure_of = "two-targets.fast-learning",
  });

  catalogue.add({
      .id = "two-targets.fast-learning",
      .title = "Faster learners take longer to learn two targets",
      .source = in_darshan("Conclusions"),
      .statement = "At equal noise, learners with a larger learning rate therefore tend to adapt "
                   "more slowly to two targets.",
      .method = "The difference in the mean of log10 τ2; Student's t.",
      .weight = Weight::remark,
      .criterion = "Learning both targets takes more trials at the larger rate.",
      .reason =
          "A prediction made without data. The faster learner is slower only beside its own first "
          "target (two-targets.rate-interference). Counted in trials, it finishes sooner.",
      .readings = prediction_readings(),
      .examine = examine_slower,
      .figure = drawn_panels("Two opposite targets and the learning rate", 2),
      .caption =
          "The paper predicts that the time to learn both targets rises with the learning rate, "
          "but each tenfold rise in the rate shortens it (A). What does grow is that time relative "
          "to the first target's (B). Points are geometric means over learners.",
  });
}

}  // namespace reachlab::verify::darshan2014::two_targets_learning_rate
