#include "verify/papers/darshan2014/shaping/ramps.hpp"

namespace reachlab::verify::darshan2014::shaping_target_size {

void run(Examination& exam) {
  const std::vector<double> trials = shaping_trials(exam, 1, 0.2);
  exam.add(compare_range("median trials until the target has its last size", {-infinity, 200},
                         median_of(trials, exam.false_alarm_among(1))));
  if (!exam.likeliest_reading()) {
    return;
  }
  exam.note(fmt::format("{:.0f}% of learners need fewer than 200.",
                        100 * share_of(
                                  trials, [](double t) { return t < 200; }, 0.1)
                                  .value));

  const std::vector<sim::Trial> example = median_shaping(exam, 1, 0.2, 300);
  plots::Panel panel{
      .title = "the median learner, σ = 0.05", .x = {.label = "trial"}, .y = error_axis};
  draw_errors(panel, example, 0, "error", 0);
  panel.series.push_back(trial_series(
      example, {.label = "target size ε", .style = Style::dashed, .colour = plots::black},
      &sim::Trial::target_size));
  exam.draw(panel);
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "shaping.target-size",
      .title = "A shrinking target teaches an otherwise hopeless task",
      .source = in_darshan("Fig 4A"),
      .statement = "Shrinking the target from ε = 0.2 to 0.02 teaches in under 200 trials a task "
                   "that cannot be learned directly.",
      .method = "The median over up to 4,000 learners; exact interval from order statistics.",
      .weight = Weight::main,
      .criterion = "The median learner reaches the last size in under 200 trials. Without shaping "
                   "the mean is 7e13 (learning-time.trials-to-target).",
      .calibration = "our rule for a steady state: a running average of 0.8, at the rate 0.2",
      .reason = "Shaping takes a few hundred trials at most under each rule, so the gain does not "
                "rest on ours; the limit of 200 does.",
      .assumptions = {assumed_learning_rate},
      .readings = steady_state_readings(),
      .inputs = {&Parameters::noise, &Parameters::target_size},
      .grid = Grid{{.noise = 0.05, .target_size = 0.02}},
      .examine = run,
      .figure = drawn_panels("Fig 4A: shaping by the target's size"),
      .caption = "The error follows the shrinking target (dashed) down to its last size. The "
                 "learner is the median of 101 by the trials that this takes; dots are single "
                 "errors, and the line is their sliding median.",
  });
}

}  // namespace reachlab::verify::darshan2014::shaping_target_size
