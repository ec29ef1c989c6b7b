#include "verify/papers/darshan2014/sketches.hpp"

namespace reachlab::verify::darshan2014::shaping_smoothing {

const std::vector<double> smoothings{0.001, 0.01, 0.02, 0.03, 0.05, 0.08, 0.1, 0.2, 0.3};

constexpr const char* log_time = "mean log10 of the learning time";

Task task_at(RewardKind kind, double smoothing) {
  const double runs = smoothing >= 0.05 && smoothing <= 0.1 ? 6000 : 4000;
  return {.p = {.reward = kind, .smoothing = smoothing}, .runs = runs};
}

Trend duration_trend(Examination& exam, RewardKind kind, double false_alarm) {
  return {"T", smoothings, [&](double smoothing) {
            return mean_log_of(durations(exam, task_at(kind, smoothing)).last(), false_alarm);
          }};
}

Trend performance_trend(Examination& exam, RewardKind kind, double false_alarm) {
  return {"T", smoothings, [&](double smoothing) {
            std::vector<double> rates;
            exam.simulate(one_target({.rotation = 0, .reward = kind, .smoothing = smoothing},
                                     {{.trials = 1500}, {.trials = 1000}}),
                          runs_for(exam, 1000),
                          [&](const sim::Run& run) { rates.push_back(run.phases[1].hits / 1000); });
            return mean_of(rates, false_alarm);
          }};
}

plots::Panel example(Examination& exam, double smoothing) {
  const Durations& sample = centred_durations(exam, task_at(RewardKind::smooth, smoothing));
  plots::Panel panel{.title = fmt::format("the median learner, smooth reward, T = {}", smoothing),
                     .x = {.label = "trial"},
                     .y = error_axis};
  draw_errors(
      panel,
      median_run(exam, sample.experiment(), {.statistic = longest_duration, .shown = 1000}).trials,
      0, "error", plots::black);
  panel.series.front().colour = plots::grey;
  panel.series.push_back(level("target size ε", 0.05, {0, 1000}, 2));
  return panel;
}

plots::Series exact_performance(const Examination& exam, RewardKind kind) {
  plots::Series rings{.label = "theory", .style = Style::rings, .colour = plots::black};
  for (const double smoothing : smoothings) {
    rings.data.push_back(
        {smoothing, law_of(exam, {.reward = kind, .smoothing = smoothing}).performance().value});
  }
  return rings;
}

void draw_figure(Examination& exam, double false_alarm) {
  const plots::Axis x{
      .label = Input(&Parameters::smoothing)->axis_label(), .log = true, .from = 0.0008, .to = 0.4};
  plots::Panel speed{.title = "speed, ε = 0.05, σ = 0.1",
                     .x = x,
                     .y = {.label = "trials to learn (geometric mean)", .log = true}};
  plots::Panel performance{
      .title = "performance after learning", .x = x, .y = share_axis("share of trials on target")};
  for (const RewardKind kind : {RewardKind::smooth, RewardKind::stochastic}) {
    const int colour = kind == RewardKind::smooth ? 0 : 1;
    const std::string label = fmt::format("{} reward", name_of(kind));
    Trend("T", smoothings, [&](double smoothing) {
      return geometric_mean_of(durations(exam, task_at(kind, smoothing)).last(), false_alarm);
    }).draw(speed, label, colour);
    performance_trend(exam, kind, false_alarm).draw(performance, label, colour);
    if (!exam.quick()) {
      performance.series.push_back(exact_performance(exam, kind));
    }
  }
  exam.draw(speed);
  exam.draw(performance);
  exam.draw(example(exam, 0.01));
  exam.draw(example(exam, 0.05));
}

void examine_optimum(Examination& exam) {
  const double false_alarm = exam.false_alarm_among(8);
  const Trend trend = duration_trend(exam, RewardKind::smooth, false_alarm);
  trend.compare(exam, log_time, 0.01, 0.05, negative);
  trend.compare(exam, log_time, 0.05, 0.2, positive);
  for (const double rival : {0.03, 0.08}) {
    trend.compare(exam, log_time, 0.05, rival, {-std::log10(1.1), infinity}).vague("about");
  }
  if (exam.likeliest_reading()) {
    draw_figure(exam, false_alarm);
  }
}

void examine_performance(Examination& exam) {
  const Trend trend = performance_trend(exam, RewardKind::smooth, exam.false_alarm_among(7));
  for (const double smoothing : {0.05, 0.02, 0.001}) {
    exam.add(compare_printed("share of trials on target", {.value = 0.8, .rounding = 0.05},
                             trend.at(smoothing)))
        .at(setting(&Parameters::smoothing, smoothing))
        .vague("very close");
  }
  trend.compare(exam, "share of trials on target", 0.05, 0.1, negative);
  trend.compare(exam, "share of trials on target", 0.1, 0.2, negative);
}

void examine_stochastic(Examination& exam) {
  duration_trend(exam, RewardKind::stochastic, exam.false_alarm_among(2))
      .compare(exam, log_time, 0.001, 0.05, negative);
  if (!exam.likeliest_reading()) {
    return;
  }
  exam.note(fmt::format(
      "It costs more performance than a smooth reward: {:.2f} at T = 0.05, against {:.2f}.",
      law_of(exam, {.reward = RewardKind::stochastic}).performance().value,
      law_of(exam, {.reward = RewardKind::smooth}).performance().value));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "shaping.smoothing",
      .title = "A moderately smooth reward teaches fastest",
      .source = in_darshan("Fig 5"),
      .statement = "A smooth reward speeds learning, most at about T = 0.05; an overly smooth one "
                   "is slower again.",
      .formula = R"(R = \frac{1}{1 + e^{(E - \varepsilon)/T}})",
      .method = "Differences in the mean of log10 τ. The minimum is flat from 0.05 to 0.08.",
      .weight = Weight::main,
      .criterion = "Learning is faster at T = 0.05 than at 0.01 and at 0.2. We take 'about' to let "
                   "0.03 or 0.08 be up to 10% faster.",
      .assumptions = {assumed_learning_rate, assumed_threshold},
      .readings = either_filter(),
      .examine = examine_optimum,
      .seconds = 2,
      .figure = drawn_panels("Fig 5: shaping the reward", 2),
      .caption = "Learning is fastest at a middling smoothing T (A), and further smoothing costs "
                 "performance (B; a full run adds the theory as rings). C and D each show the "
                 "median of 101 learners by learning time: dots are single errors, and the line is "
                 "their sliding median.",
  });

  catalogue.add({
      .id = "shaping.smoothing-performance",
      .title = "Slight smoothing of the reward costs no performance",
      .source = in_darshan("Fig 5B"),
      .statement = "Under a smooth reward, performance stays very close to 0.8 up to T = 0.05, and "
                   "then drops.",
      .method = "The share of hits among 1,000 trials of each settled learner; Student's t.",
      .weight = Weight::supporting,
      .criterion = "Performance falls from T = 0.05 to 0.1, and again to 0.2. We take 'very close' "
                   "as rounding to 0.8.",
      .assumptions = {assumed_learning_rate,
                      "Performance is the share of trials with E < ε, whatever the reward."},
      .examine = examine_performance,
      .figure_of = "shaping.smoothing",
  });

  catalogue.add({
      .id = "shaping.stochastic-reward",
      .title = "A reward given by graded chance also speeds learning",
      .source = in_darshan("Fig 5B"),
      .statement =
          "A binary reward, given with the smooth reward's probability, also speeds learning.",
      .method = "The difference in the mean of log10 τ.",
      .weight = Weight::supporting,
      .criterion =
          "Learning is faster at T = 0.05 than at 0.001, where the reward is all but binary.",
      .assumptions = {assumed_learning_rate, assumed_threshold},
      .readings = either_filter(),
      .examine = examine_stochastic,
      .figure_of = "shaping.smoothing",
  });
}

}  // namespace reachlab::verify::darshan2014::shaping_smoothing
