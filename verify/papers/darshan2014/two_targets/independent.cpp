#include "verify/papers/darshan2014/two_targets/delay.hpp"

namespace reachlab::verify::darshan2014::two_targets_independent {

plots::Panel progress(Examination& exam, double noise) {
  const Task task = fig7_task(exam, noise);
  const Durations pair = durations(exam, task);
  return {
      .title = fmt::format("two opposite targets, noise σ = {}", noise),
      .x = {.label = "presentations of each target", .log = true, .from = 9, .to = 5e4},
      .y = share_axis("share who have learned"),
      .series = {
          cumulative(pair.first(), "first target", 0), cumulative(pair.last(), "second target", 1),
          cumulative(independent_durations(exam, task).last(),
                     "second target, if learned independently", plots::black, Style::dashed)}};
}

void run(Examination& exam) {
  const Trend excess("σ", {0.12, 0.18}, [&](double noise) {
    const double false_alarm = exam.false_alarm_among(8);
    const Task task = fig7_task(exam, noise);
    return independent_difference(
        mean_log_of(durations(exam, task).capped().ratios(), false_alarm),
        mean_log_of(independent_durations(exam, task).ratios(), false_alarm));
  });
  for (const double noise : excess.places) {
    exam.add(compare_range("mean log10 of the delay, less that of independent learning", positive,
                           excess.at(noise)))
        .at(setting(&Parameters::noise, noise));
  }
  excess.compare_steps(exam, "the delay's excess over independent learning", negative);
  if (exam.likeliest_reading()) {
    exam.draw(progress(exam, 0.12));
    exam.draw(progress(exam, 0.18));
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "two-targets.independent",
      .title = "The second of two opposite targets is learned late",
      .source = in_darshan("Fig 7B"),
      .statement = "The second target lags the first by more than if the two were learned "
                   "independently, and the more so at low noise.",
      .method = "The mean of log10 τ2/τ1, against pairs of learners with one target each; "
                "Student's t. A run that meets its cap counts with the ratio that it had reached.",
      .weight = Weight::main,
      .criterion = "The lag exceeds that of independent learning at σ = 0.12 and at 0.18, and by "
                   "more at 0.12.",
      .assumptions = {assumed_learning_rate, assumed_threshold},
      .readings = fig7_readings(),
      .examine = run,
      .seconds = 2,
      .figure = drawn_panels("Fig 7B: two opposite targets, against independent learning", 2),
      .caption =
          "The second target is learned far later than it would be if each target had its own "
          "network (dashed). The gap is wide at low noise (A) and narrower at high noise (B). Each "
          "line is the share of learners who have learned that target so far, with ε = 0.1.",
  });
}

}  // namespace reachlab::verify::darshan2014::two_targets_independent
