#include "verify/papers/darshan2014/many_targets/tasks.hpp"

namespace reachlab::verify::darshan2014::many_targets_three_or_six {

constexpr const char* assumed_runs = "The paper averaged 1,000 runs, as for its other figures.";

// The trials that learners take with three targets and with six.
plots::Panel progress(Examination& exam, Task task) {
  plots::Panel panel{.title = fmt::format("ρ = {}, ε = 0.01, σ = 0.14", task.p.tuning_width),
                     .x = {.label = "trials", .log = true},
                     .y = share_axis("share who have learned all targets")};
  for (const int targets : {6, 3}) {
    task.targets = targets;
    const std::vector<double> totals = durations(exam, task).totals();
    panel.series.push_back(
        cumulative(totals, fmt::format("{} targets", targets), targets == 3 ? 1 : 0));
    panel.marks.push_back({moments_of(totals).mean(), fmt::format("mean for {}", targets)});
  }
  return panel;
}

void compare(Examination& exam, double width, double runs, double printed, double rounding) {
  const Measurement measured =
      three_over_six(exam, many_targets(3, width, runs), exam.false_alarm_among(1));
  exam
      .add(compare_printed(
          "three targets' trials over six targets'",
          {.value = printed, .rounding = rounding, .standard_error = error_with(measured, 1000)},
          measured))
      .at(setting(&Parameters::tuning_width, width));
  if (exam.likeliest_reading()) {
    exam.draw(progress(exam, many_targets(3, width, runs)));
  }
}

void examine_slow(Examination& exam) {
  const Trend trend("η̄", {0.3, 0.03, 0.003}, [&](double rate) {
    Task task = many_targets(3, 0.4, 250);
    task.p.learning_rate = rate;
    return three_over_six(exam, task, exam.false_alarm_among(5));
  });
  exam.add(compare_range("three targets' trials over six targets'", {-infinity, similar_factor},
                         trend.at(0.003)))
      .at(setting(&Parameters::learning_rate, 0.003))
      .vague("disappears");
  trend.compare_steps(exam, "three targets' trials over six targets'", negative);
  plots::Panel panel{.title = "ρ = 0.4, ε = 0.01, σ = 0.14",
                     .x = {.label = "learning rate η̄", .log = true, .from = 0.002, .to = 0.45},
                     .y = {.label = "three targets' trials over six targets'", .log = true},
                     .series = {level("no gain", 1, {0.002, 0.45})}};
  trend.draw(panel, "simulation", 0);
  exam.draw(panel);
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "many-targets.six-times",
      .title = "Six targets are learned six times faster than three",
      .source = in_darshan("Figs 11A and 11B"),
      .statement = "At ρ = 0.4, six targets are learned six times faster than three.",
      .method = "The ratio of two mean durations, over up to 4,000 learners each.",
      .weight = Weight::main,
      .criterion = "The ratio rounds to 6, allowing for the error of the paper's sample.",
      .assumptions = {assumed_total, assumed_runs, assumed_learning_rate},
      .readings = either_filter(),
      .examine = [](Examination& exam) { compare(exam, 0.4, 4000, 6, 0.5); },
      .seconds = 0.6,
      .figure = drawn_panels("Three targets against six"),
      .caption =
          "Learners finish six targets sooner than three. Each line is the cumulative share of "
          "learners; the upright lines mark the two means, whose ratio the paper reports.",
  });

  catalogue.add({
      .id = "many-targets.170-times",
      .title = "With broad tuning, six targets are 170 times faster than three",
      .source = in_darshan("text for Fig 12"),
      .statement = "At ρ = 1, six targets are learned about 170 times faster than three.",
      .method =
          "The ratio of two mean durations, over up to 1,000 learners each. Three targets take "
          "over a million trials.",
      .weight = Weight::supporting,
      .criterion = "The ratio rounds to 170, allowing for the error of the paper's sample.",
      .assumptions = {assumed_total, assumed_runs, assumed_learning_rate},
      .readings = either_filter(),
      .examine = [](Examination& exam) { compare(exam, 1, exam.quick() ? 240 : 1000, 170, 5); },
      .seconds = 2,
      .figure = drawn_panels("Three targets against six, with broad tuning"),
      .caption =
          "Learners finish six targets far sooner than three. Each line is the cumulative share of "
          "learners; the upright lines mark the two means, whose ratio the paper reports.",
  });

  catalogue.add({
      .id = "many-targets.slow-learning",
      .title = "The gain from more targets vanishes when learning is slow",
      .source = in_darshan("Discussion"),
      .statement = "The gain from more targets disappears as the learning rate goes to 0.",
      .method = "The ratio of three targets' mean duration to six targets', at ρ = 0.4.",
      .weight = Weight::remark,
      .criterion = "The ratio falls from η̄ = 0.3 to 0.03, and again to 0.003. We take 'disappears' "
                   "as below 1.5 there.",
      .assumptions = {assumed_total},
      .readings = either_filter(),
      .examine = examine_slow,
      .seconds = 0.6,
      .figure = drawn_panels("The gain from more targets, and the learning rate"),
      .caption =
          "Three targets take several times as long as six at the paper's learning rate, and about "
          "as long at a hundredth of it. Points are ratios of the mean times to learn all targets.",
  });
}

}  // namespace reachlab::verify::darshan2014::many_targets_three_or_six
