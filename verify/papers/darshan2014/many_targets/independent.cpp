#include "verify/papers/darshan2014/many_targets/tasks.hpp"

namespace reachlab::verify::darshan2014::many_targets_independent {

Comparison& compare(Examination& exam, int targets, double width, Interval range,
                    double false_alarm) {
  const Task task = many_targets(targets, width, 2000);
  return exam
      .add(compare_range("mean time to learn, over that of independent learning", range,
                         ratio(mean_total(exam, task, false_alarm / 2),
                               mean_of(independent_totals(exam, targets), false_alarm / 2))))
      .at(setting("targets", "m", targets))
      .at(setting(&Parameters::tuning_width, width));
}

void examine_interference(Examination& exam) {
  const double false_alarm = exam.false_alarm_among(7);
  compare(exam, 3, 0.4, {1, infinity}, false_alarm);
  for (const double width : fig11_widths) {
    compare(exam, 18, width, {-infinity, 1}, false_alarm);
  }
  for (const double width : {0.05, 0.1}) {
    compare(exam, 3, width, {1 / similar_factor, similar_factor}, false_alarm).vague("essentially");
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "many-targets.independent",
      .title = "A few targets hinder each other, and many help",
      .source = in_darshan("Fig 11A"),
      .statement =
          "With narrow tuning, a few targets are learned essentially independently. Three targets "
          "interfere destructively at ρ = 0.4, and many interfere constructively at every width.",
      .method = "The mean number of trials, over that of as many learners with one target each; "
                "Student's t.",
      .weight = Weight::main,
      .criterion = "Against independent learning, three targets are slower at ρ = 0.4, and "
                   "eighteen are faster at all four widths. We take 'essentially' as within a "
                   "factor of 1.5, for three targets at ρ = 0.05 and 0.1.",
      .assumptions = {assumed_total, assumed_learning_rate},
      .readings = either_filter(),
      .examine = examine_interference,
      .seconds = 1,
      .figure_of = "many-targets.duration",
  });

  catalogue.add({
      .id = "many-targets.almost-independent",
      .title = "At middling tuning, two targets hardly interact",
      .source = in_darshan("text for Fig 11A"),
      .statement = "At ρ = 0.4, two targets are learned almost independently.",
      .method = "The mean number of trials, over that of pairs of learners with one target each; "
                "Student's t.",
      .weight = Weight::remark,
      .criterion = "We give the ratio, and take 'almost' as within a factor of 1.5.",
      .reason = "Two targets take about 1.4 times as long as if they were independent, and three "
                "nearly three times.",
      .assumptions = {assumed_total, assumed_learning_rate},
      .readings = either_filter(),
      .examine =
          [](Examination& exam) {
            compare(exam, 2, 0.4, {1 / similar_factor, similar_factor}, exam.false_alarm_among(1))
                .vague("almost");
          },
      .figure_of = "many-targets.duration",
  });
}

}  // namespace reachlab::verify::darshan2014::many_targets_independent
