#include "verify/papers/darshan2014/two_targets/delay.hpp"

namespace reachlab::verify::darshan2014::two_targets_first_spared {

constexpr double probe_trials = 50;

// The change in performance at the first target, from before the second's first reward to just
// after its k-th.
Measurement change(Examination& exam, bool keeps_practising, double false_alarm) {
  const Parameters p = remark_task(exam).p;
  sim::Experiment experiment = one_target(p, until_stationary(law_of(exam, p)), {p.separation});
  sim::Phase test = experiment.phases.back();
  test.stop = {.trials = probe_trials};
  test.feedback = false;
  sim::Phase second = phase_of(p, {.rewards = exam.chosen("rewards at the second")});
  second.presented =
      keeps_practising ? std::vector<std::size_t>{1, 0} : std::vector<std::size_t>{1};
  experiment.phases.insert(experiment.phases.end(), {test, second, test});
  std::vector<double> changes;
  exam.simulate(experiment, runs_for(exam, keeps_practising && p.target_size == 0.1 ? 8000 : 1000),
                [&](const sim::Run& run) {
                  changes.push_back((run.phases[4].hits - run.phases[2].hits) / probe_trials);
                });
  return mean_of(changes, false_alarm);
}

void run(Examination& exam) {
  const double false_alarm = exam.false_alarm_among(3);
  const Measurement practising = change(exam, true, false_alarm);
  exam.add(compare_range("change in the first target's performance", {-0.1, infinity}, practising))
      .vague("does not deteriorate");
  exam.add(compare_range("first target's change in performance, less that if it is not practised",
                         positive,
                         independent_difference(practising, change(exam, false, false_alarm))));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "two-targets.first-spared",
      .title = "Learning the second target does not harm the first",
      .source = in_darshan("Discussion"),
      .statement = "When the second target begins to be learned, performance on the first does not "
                   "deteriorate, because the first keeps earning rewards.",
      .method = "Performance on 50 trials without feedback, before and just after the second "
                "target's early rewards, which is the worst moment; Student's t.",
      .weight = Weight::remark,
      .criterion = "The first target loses less than if it were no longer presented. We take 'does "
                   "not deteriorate' as a loss below 0.1.",
      .calibration = "our limit of 0.1 for a loss that does not count",
      .reason = "The first target does lose up to 8 points of performance for a moment.",
      .assumptions = {assumed_learning_rate},
      .readings =
          {.choices = {remark_task_choice(),
                       choice_of("rewards at the second", {5, 10},
                                 "The paper names no moment. About ten rewards teach a target.")}},
      .examine = run,
      .seconds = 1,
  });
}

}  // namespace reachlab::verify::darshan2014::two_targets_first_spared
