#include "verify/papers/darshan2014/two_targets/delay.hpp"

namespace reachlab::verify::darshan2014::shaping_two_targets_rotation {

constexpr double trials = 2000;

void run(Examination& exam) {
  const Parameters p = remark_task(exam).p;
  // The worse of the two noiseless errors at the end.
  const auto worse_errors = [&](const sim::Shaping& shaping) {
    sim::Experiment experiment = two_targets(p, {.trials = trials});
    experiment.phases[0].shaping = shaping;
    std::vector<double> errors;
    exam.simulate(experiment, runs_for(exam, 2000), [&](const sim::Run& run) {
      errors.push_back(std::max(std::norm(run.error(0, 0)), std::norm(run.error(0, 1))));
    });
    return errors;
  };
  const std::vector<double> shaped = worse_errors(
      {.rotation = sim::Ramp{.from = 0, .step = 4.2}, .every = exam.chosen("trials a step")});
  const std::vector<double> abrupt = worse_errors({});
  const auto gain = [&](const std::function<bool(double)>& holds) {
    const double false_alarm = exam.false_alarm_among(4);
    return independent_difference(share_of(shaped, holds, false_alarm),
                                  share_of(abrupt, holds, false_alarm));
  };
  exam.add(compare_range("share who have learned both targets, gradual less abrupt", positive,
                         gain([&](double error) { return error < p.target_size; })));
  exam.add(compare_range("share with a target worse than at first, gradual less abrupt", negative,
                         gain([&](double error) { return error > p.initial_error(); })));
  exam.draw({.title = "ε = 0.1, σ = 0.12",
             .x = {.label = "the worse target's noiseless error (target distances²)", .from = 0},
             .y = share_axis("share of learners below that error"),
             .series = {cumulative(shaped, "gradual rotation", 2),
                        cumulative(abrupt, "abrupt rotation", 3)},
             .marks = {{.x = p.target_size, .label = "target size"},
                       {.x = p.initial_error(), .label = "error of the whole rotation"}}});
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "shaping.two-targets-rotation",
      .title = "A gradual rotation lessens interference between two targets",
      .source = in_darshan("text for Fig 10A"),
      .statement = "With two targets, a rotation that grows gradually also lessens the destructive "
                   "interference and speeds learning.",
      .method = "The noiseless errors after 2,000 trials, with steps of 4.2° and without; exact "
                "binomial intervals.",
      .weight = Weight::remark,
      .criterion = "With shaping, more learners have both errors inside the target, and fewer have "
                   "an error above that of the whole rotation.",
      .assumptions = {assumed_learning_rate},
      .readings =
          {.choices = {remark_task_choice(),
                       choice_of(
                           "trials a step", {50, 25},
                           "Fig 4B's block of 25 trials may be for each target, or for both.")}},
      .examine = run,
      .seconds = 0.2,
      .figure = drawn_panels("Two opposite targets after a gradual or an abrupt rotation"),
      .caption = "After 2,000 trials, far more learners have both errors below the target size if "
                 "the rotation grew in steps. If it came at once, most have one target worse than "
                 "at the start. Each line is the cumulative share of learners.",
  });
}

}  // namespace reachlab::verify::darshan2014::shaping_two_targets_rotation
