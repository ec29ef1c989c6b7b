#include "verify/papers/darshan2014/two_targets/correlation.hpp"
#include "verify/papers/darshan2014/two_targets/delay.hpp"

namespace reachlab::verify::darshan2014::two_targets_smooth_reward {

const std::vector<double> extremes{0.012, 0.1};

Parameters smoothed(const Examination& exam, double smoothing,
                    RewardKind kind = RewardKind::smooth) {
  return {.noise = 0.1,
          .target_size = 0.1,
          .tuning_width = Parameters(exam.at()).tuning_width,
          .reward = kind,
          .smoothing = smoothing};
}

Task task_at(const Examination& exam, double smoothing, RewardKind kind = RewardKind::smooth) {
  return {.p = smoothed(exam, smoothing, kind),
          .targets = 2,
          .runs = smoothing < 0.05 ? 1000.0 : 32'000.0};
}

Choice width_choice() {
  return choice_of(
      &Parameters::tuning_width, {1, 0.74},
      "Fig 10 states no tuning width. These are the two that can give Fig 7D's ratio.");
}

const Correlation& correlation_at(Examination& exam, double smoothing,
                                  RewardKind kind = RewardKind::smooth) {
  return correlation(exam, smoothed(exam, smoothing, kind), 800, 250);
}

plots::Panel correlations(Examination& exam, RewardKind kind) {
  plots::Panel panel = correlation_panel("opposite targets, ε = 0.1, σ = 0.1", 0.2);
  for (const double smoothing : extremes) {
    panel.series.push_back(
        correlation_at(exam, smoothing, kind)
            .series(fmt::format("T = {}", smoothing), colour_among(extremes, smoothing)));
  }
  return panel;
}

void examine_correlation(Examination& exam) {
  plots::Panel panel = correlations(exam, RewardKind::smooth);
  for (const auto& [smoothing, printed] : {std::pair{0.012, 0.8}, {0.1, 0.4}}) {
    const Correlation& sample = correlation_at(exam, smoothing);
    exam.add(compare_printed(
                 "size of the strongest negative correlation",
                 {.value = printed, .rounding = 0.05, .standard_error = sample.papers_error()},
                 transformed(sample.strongest(exam.false_alarm_among(2)), std::negate())))
        .at(setting(&Parameters::smoothing, smoothing));
    panel.series.push_back(level(fmt::format("the paper's trough at T = {}", smoothing), -printed,
                                 {0, 800}, colour_among(extremes, smoothing)));
  }
  exam.draw(panel);
}

// The delay is there at the first smoothing, and is suppressed at each of the others.
void examine_suppressed(Examination& exam, RewardKind kind, const std::vector<double>& smoothings,
                        double false_alarm) {
  const Trend trend("T", smoothings, [&](double smoothing) {
    return median_ratio(exam, task_at(exam, smoothing, kind),
                        false_alarm / static_cast<double>(3 * smoothings.size()));
  });
  for (const double smoothing : std::span(smoothings).subspan(1)) {
    exam.add(compare_range(median_delay, {-infinity, simultaneous}, trend.at(smoothing)))
        .at(setting(&Parameters::smoothing, smoothing))
        .vague("suppression");
    trend.compare(exam, median_delay, smoothings.front(), smoothing, negative);
  }
}

plots::Panel delay_panel(Examination& exam) {
  constexpr Interval range{0.005, 0.12};
  plots::Panel panel{.title = "two opposite targets, ε = 0.1, σ = 0.1",
                     .x = {.label = "smoothing of the reward, T",
                           .log = true,
                           .from = range.low,
                           .to = range.high},
                     .y = delay_axis};
  Trend("T", {0.006, 0.012, 0.02, 0.035, 0.06, 0.1}, [&](double smoothing) {
    return median_ratio(exam, task_at(exam, smoothing), exam.false_alarm_among(1));
  }).draw(panel, "median of the learners", 2);
  panel.series.push_back(level("our limit for a delay", simultaneous, range, plots::grey));
  return panel;
}

void examine_delay(Examination& exam) {
  const std::vector<double> smoothings{0.012, 0.06, 0.1};
  examine_suppressed(exam, RewardKind::smooth, smoothings, exam.false_alarm_among(1));
  if (!exam.likeliest_reading()) {
    return;
  }
  exam.draw(delay_panel(exam));
  for (const double smoothing : smoothings) {
    exam.draw(median_pair_panel(exam, fmt::format("T = {}", smoothing),
                                centred_durations(exam, task_at(exam, smoothing))));
  }
  exam.note(fmt::format("At T = 0.006, as our copy has it, the median ratio is {:.0f}.",
                        median_ratio(exam, task_at(exam, 0.006), 0.5).value));
}

void examine_stochastic(Examination& exam) {
  examine_suppressed(exam, RewardKind::stochastic, extremes, exam.false_alarm_among(2));
  Trend("T", extremes, [&](double smoothing) {
    return correlation_at(exam, smoothing, RewardKind::stochastic)
        .strongest(exam.false_alarm_among(4));
  }).compare_steps(exam, strongest_correlation, positive);
  if (!exam.likeliest_reading()) {
    return;
  }
  plots::Panel delays = ratio_panel("the delay", {});
  for (const double smoothing : extremes) {
    delays.series.push_back(
        cumulative(durations(exam, task_at(exam, smoothing, RewardKind::stochastic)).ratios(),
                   fmt::format("T = {}", smoothing), colour_among(extremes, smoothing)));
  }
  exam.draw(delays);
  exam.draw(correlations(exam, RewardKind::stochastic));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "two-targets.smooth-correlation",
      .title = "A smoother reward halves the negative correlation",
      .source = in_darshan("text for Fig 10B"),
      .statement = "Under a smooth reward, |CC*| is about 0.8 at T = 0.012, and 0.4 at T = 0.1.",
      .method = correlation_method,
      .weight = Weight::supporting,
      .criterion = "Both values round to the printed ones, allowing for the error of the paper's "
                   "1,000 runs.",
      .reason = "Both numbers come out at ρ = 1, which speaks for that width.",
      .assumptions = {assumed_learning_rate},
      .readings = {.choices = {width_choice()}},
      .examine = examine_correlation,
      .seconds = 0.3,
      .figure = drawn_panels("The correlation under a smooth reward"),
      .caption = "The trough of the correlation is about half as deep under the smoother reward. "
                 "Solid lines are the correlation, across learners, between the errors on "
                 "consecutive trials; dashed lines are the depths that the paper reports.",
  });

  catalogue.add({
      .id = "two-targets.smooth-delay",
      .title = "A smooth reward removes the second target's delay",
      .source = in_darshan("Fig 10B"),
      .statement =
          "A reward that varies smoothly with the error suppresses the delay of the second target.",
      .method = ratio_method,
      .weight = Weight::main,
      .criterion = "The median τ2/τ1 is smaller in each of the lower panels than in the top one. "
                   "We take 'suppression' as below 2.",
      .correction = "Our copy gives the middle panel of Fig 10B a smoothing T of 0.006, which is "
                    "sharper than the top panel's 0.012. It should be 0.06.",
      .reason = "The paper's top and bottom panels show the effect with no correction.",
      .assumptions = {assumed_learning_rate},
      .readings = {.choices = {width_choice(), filter_choice()}},
      .examine = examine_delay,
      .seconds = 1,
      .figure = drawn_panels("Fig 10B: two opposite targets under a smooth reward", 2),
      .caption = "The delay shrinks as the reward is smoothed (A). B to D each show the median of "
                 "101 learners by the ratio of the two learning times in the title. Dots are "
                 "single errors, and lines their sliding medians.",
  });

  catalogue.add({
      .id = "two-targets.stochastic-reward",
      .title = "A reward given by graded chance also removes the delay",
      .source = in_darshan("text for Fig 10B"),
      .statement = "A binary reward, given with a probability that depends on the error, has "
                   "similar effects on two targets.",
      .method = std::string(ratio_method) + " " + correlation_method,
      .weight = Weight::remark,
      .criterion = "From T = 0.012 to 0.1 the median τ2/τ1 falls and CC* weakens. We take "
                   "'suppression' as a median below 2.",
      .assumptions = {assumed_learning_rate},
      .readings = {.choices = {width_choice(), filter_choice()}},
      .examine = examine_stochastic,
      .seconds = 1,
      .figure = drawn_panels("Two opposite targets under a stochastic reward", 2),
      .caption = "When the chance of a reward falls gently with the error (larger T), the second "
                 "target lags far less (A, cumulative shares of learners). The negative "
                 "correlation between the two targets' errors is weaker too (B).",
  });
}

}  // namespace reachlab::verify::darshan2014::two_targets_smooth_reward
