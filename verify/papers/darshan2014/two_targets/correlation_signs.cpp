#include "verify/papers/darshan2014/two_targets/correlation.hpp"

namespace reachlab::verify::darshan2014::two_targets_correlation_signs {

const Correlation& at_separation(Examination& exam, double separation) {
  Parameters p = exam.at();
  p.separation = separation;
  // The dips of the closer targets are slight.
  return correlation(exam, p, 500, separation < 80 ? 2500 : 500);
}

void examine_distant(Examination& exam) {
  const Trend trend("Δθ", {180, 80}, [&](double separation) {
    return at_separation(exam, separation).strongest(exam.false_alarm_among(4));
  });
  for (const double separation : trend.places) {
    exam.add(compare_range(strongest_correlation, negative, trend.at(separation)))
        .at(setting(&Parameters::separation, separation));
  }
  trend.compare_steps(exam, strongest_correlation, positive);
  if (!exam.likeliest_reading()) {
    return;
  }
  plots::Panel panel = correlation_panel("ε = 0.1, σ = 0.14, γ = 30°, ρ = 1", 0.6);
  const std::vector<double> separations{30, 60, 80, 180};
  for (const double separation : separations) {
    panel.series.push_back(
        at_separation(exam, separation)
            .series(fmt::format("{}° apart", separation), colour_among(separations, separation)));
  }
  exam.draw(panel);
}

void examine_biphasic(Examination& exam) {
  const Correlation& sample = at_separation(exam, 60);
  exam.add(compare_range("lowest correlation after the peak", negative,
                         sample.lowest_after_highest(exam.false_alarm_among(2))));
  exam.add(compare_range("highest correlation between the targets' errors", positive,
                         sample.highest(exam.false_alarm_among(2))));
}

constexpr const char* positive_choice = "what counts as positive";

void examine_close(Examination& exam) {
  const Correlation& sample = at_separation(exam, 30);
  const double unseen =
      exam.chosen(positive_choice) == 0 ? 0 : normal_quantile(1e-4) * sample.papers_error();
  exam.add(compare_range("lowest correlation after the peak", {-unseen, infinity},
                         sample.lowest_after_highest(exam.false_alarm_among(2))));
  exam.add(
      compare_range(strongest_correlation, positive, sample.strongest(exam.false_alarm_among(2))));
  if (exam.likeliest_reading()) {
    exam.note(fmt::format("With the paper's 1,000 runs, CC(t) has a standard error near {:.3f}.",
                          sample.papers_error()));
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "two-targets.correlation-distant",
      .title = "Distant targets' errors are negatively correlated",
      .source = in_darshan("Fig 9A"),
      .statement = "The errors on consecutive trials correlate negatively for opposite targets, "
                   "and less so at 80°.",
      .formula =
          R"(\mathrm{CC}(t) = \frac{\operatorname{Cov}\bigl(E(t), E(t+1)\bigr)}{\sqrt{\operatorname{Var}E(t)\,\operatorname{Var}E(t+1)}})",
      .method = correlation_method,
      .weight = Weight::main,
      .criterion = "CC* is negative at 180° and at 80°, and nearer zero at 80°.",
      .assumptions = {assumed_learning_rate},
      .readings = fig9_readings(),
      .grid = {fig9},
      .examine = examine_distant,
      .seconds = 1.5,
      .figure = drawn_panels("Fig 9A: the correlation between two targets' errors"),
      .caption =
          "The farther apart the targets, the more a gain at one goes with a loss at the other. "
          "Each line is the correlation, across learners, between the error on one trial and that "
          "on the next, which has the other target; it is averaged over 25 trials.",
  });

  catalogue.add({
      .id = "two-targets.correlation-biphasic",
      .title = "Targets 60° apart first help and then hinder each other",
      .source = in_darshan("Fig 9A"),
      .statement = "At 60° the correlation is first positive and then negative.",
      .method = correlation_method,
      .weight = Weight::supporting,
      .criterion = "CC(t) has a positive peak, and is negative at some later trial.",
      .calibration = "the rotation of 30° that we take first for Fig 9",
      .reason = "The negative phase fades as the rotation grows toward the caption's 40°.",
      .assumptions = {assumed_learning_rate},
      .readings = fig9_readings(),
      .grid = {fig9},
      .examine = examine_biphasic,
      .figure_of = "two-targets.correlation-distant",
  });

  catalogue.add({
      .id = "two-targets.correlation-close",
      .title = "Close targets' errors are always positively correlated",
      .source = in_darshan("Fig 9A"),
      .statement = "At 30° the correlation is always positive.",
      .method = correlation_method,
      .weight = Weight::supporting,
      .criterion = "CC* is positive, and CC(t) stays positive from its peak to the end of the run.",
      .reason = "At γ = 30° it dips a little below zero after a strong positive peak, by about as "
                "much as the paper's sample could hide. At the caption's 40° it stays positive.",
      .assumptions = {assumed_learning_rate},
      .readings = fig9_readings().with(choice_among(
          positive_choice, {"exactly", "within its noise"},
          "The paper looks at the curve of 1,000 runs, whose noise could hide a slight dip.")),
      .grid = {fig9},
      .examine = examine_close,
      .figure_of = "two-targets.correlation-distant",
  });
}

}  // namespace reachlab::verify::darshan2014::two_targets_correlation_signs
