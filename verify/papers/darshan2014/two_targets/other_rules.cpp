#include "verify/papers/darshan2014/two_targets/delay.hpp"

namespace reachlab::verify::darshan2014::two_targets_other_rules {

Task with_rule(const Examination& exam, const std::function<void(sim::Learner&)>& change) {
  Task task = remark_task(exam, 1000);
  task.learner = learner_of(task.p);
  change(*task.learner);
  return task;
}

Task with_baseline(const Examination& exam, sim::Baseline baseline, double rate = 0.05) {
  return with_rule(exam, [&](sim::Learner& learner) {
    learner.baseline = baseline;
    learner.baseline_rate = rate;
  });
}

Task with_signed_reward(const Examination& exam, sim::Normalization normalization) {
  Task task = with_rule(exam, [&](sim::Learner& learner) {
    learner.miss_reward = -1;
    learner.normalization = normalization;
  });
  task.runs = 3000;  // the delay is slight
  return task;
}

void draw_rules(Examination& exam) {
  exam.draw(delay_rows(
      exam, {{"the paper's rule", remark_task(exam)},
             {"reward ±1, fixed ‖W‖", with_signed_reward(exam, sim::Normalization::weights)},
             {"reward ±1, unit output", with_signed_reward(exam, sim::Normalization::output)},
             {"less each target's average", with_baseline(exam, sim::Baseline::per_target)}}));
}

void examine_signed(Examination& exam) {
  examine_delayed(
      exam,
      with_signed_reward(exam, exam.chosen("normalization") == 0 ? sim::Normalization::weights
                                                                 : sim::Normalization::output),
      exam.false_alarm_among(1));
  if (exam.likeliest_reading()) {
    draw_rules(exam);
  }
}

void draw_baselines(Examination& exam) {
  plots::Panel ratios = ratio_panel("the delay, ε = 0.1, σ = 0.12", {});
  plots::Panel times{.title = "the time to learn both",
                     .x = {.label = "presentations of each target", .log = true},
                     .y = share_axis("share who have learned")};
  for (const bool shared : {false, true}) {
    const Durations sample = durations(
        exam, with_baseline(exam, shared ? sim::Baseline::shared : sim::Baseline::per_target));
    const char* label = shared ? "one shared average" : "an average for each target";
    ratios.series.push_back(cumulative(sample.ratios(), label, shared ? 3 : 2));
    times.series.push_back(cumulative(sample.last(), label, shared ? 3 : 2));
  }
  exam.draw(ratios);
  exam.draw(times);
}

void examine_shared(Examination& exam) {
  const auto measure = [&](sim::Baseline baseline) {
    const double false_alarm = exam.false_alarm_among(2);
    Task task = with_baseline(exam, baseline);
    task.p.noise = task.learner->noise = exam.chosen("noise");
    task.runs = exam.chosen("noise") > 0.15 ? 8000 : task.runs;
    return exam.chosen("interference") == 0
               ? median_ratio(exam, task, false_alarm)
               : mean_of(durations(exam, task).capped().last(), false_alarm);
  };
  exam.add(compare_range(
      "interference with a shared average, over that with separate ones", {1, infinity},
      ratio(measure(sim::Baseline::shared), measure(sim::Baseline::per_target))));
  if (exam.likeliest_reading()) {
    draw_baselines(exam);
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "two-targets.signed-reward",
      .title = "The delay survives a penalty for misses",
      .source = in_darshan("Discussion"),
      .statement =
          "With R in {−1, 1} and normalized weights, the model behaves qualitatively the same.",
      .method = ratio_method,
      .weight = Weight::remark,
      .criterion = delay_criterion,
      .assumptions = {assumed_learning_rate},
      .readings = remark_readings({choice_among(
          "normalization", {"fixed ‖W‖", "unit output"},
          "The weights are normalized after each trial, but the paper does not say to what.")}),
      .examine = examine_signed,
      .seconds = 2,
      .figure = drawn_panels("The delay under other learning rules"),
      .caption =
          "Each rule delays the second target beyond what two separate networks would give, though "
          "a reward of ±1 delays it much less. The middle rows are two ways to normalize the "
          "weights; the last subtracts each target's running average from the reward.",
  });

  catalogue.add({
      .id = "two-targets.baseline",
      .title = "The delay survives subtracting the average reward",
      .source = in_darshan("Discussion"),
      .statement =
          "The second target is also delayed when a running average is subtracted from the reward.",
      .method = ratio_method,
      .weight = Weight::remark,
      .criterion = delay_criterion,
      .assumptions = {assumed_learning_rate,
                      "Each target has its own average, as the paper advises."},
      .readings = remark_readings({choice_of("averaging rate", {0.05, 0.2},
                                             "The rate of the running average is not given.")}),
      .examine =
          [](Examination& exam) {
            examine_delayed(
                exam, with_baseline(exam, sim::Baseline::per_target, exam.chosen("averaging rate")),
                exam.false_alarm_among(1));
          },
      .seconds = 1,
      .figure_of = "two-targets.signed-reward",
  });

  catalogue.add({
      .id = "two-targets.shared-baseline",
      .title = "One reward average for all targets adds interference",
      .source = in_darshan("Discussion"),
      .statement = "One running average over all targets is an additional source of interference.",
      .method = "The ratio of two medians, or of two means. A run that meets its cap of 300,000 "
                "trials counts with that time.",
      .weight = Weight::remark,
      .criterion = "The measure of interference is larger with a shared average than with one for "
                   "each target.",
      .reason = "A shared average stalls a few runs for very long, which raises the mean time. The "
                "typical run is delayed less.",
      .assumptions = {assumed_learning_rate, "The running average has the rate 0.05."},
      .readings = remark_readings(
          {choice_among("interference", {"median τ2/τ1", "mean τ2"},
                        "The paper measures a delay by the median ratio in Fig 7D, and by the mean "
                        "duration in Fig 11A."),
           choice_of("noise", {0.12, 0.18}, "The noise is not given; these are Fig 7B's.")}),
      .examine = examine_shared,
      .seconds = 2,
      .figure = drawn_panels("A shared running average, against one for each target", 2),
      .caption =
          "With a shared average most learners are delayed less (A) and finish sooner (B), but the "
          "curves cross: a minority stalls for very long. Lines are cumulative shares of learners, "
          "and stop short of 1 where runs meet their cap of 300,000 trials.",
  });
}

}  // namespace reachlab::verify::darshan2014::two_targets_other_rules
