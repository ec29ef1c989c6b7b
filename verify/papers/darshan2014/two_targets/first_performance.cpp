#include "verify/papers/darshan2014/two_targets/delay.hpp"

namespace reachlab::verify::darshan2014::two_targets_first_performance {

void run(Examination& exam) {
  // The settled state does not depend on the rotation. Until the second target is rewarded, the
  // first behaves as if it were alone; once both are learned, they are alike.
  Parameters p = exam.at();
  p.rotation = 0;
  constexpr sim::Stop stretch{.trials = 1000};
  sim::Experiment experiment =
      exam.chosen("when") == 0 ? one_target(p, {stretch}) : two_targets(p, stretch);
  experiment.phases.push_back(experiment.phases.front());
  std::vector<double> rates;
  exam.simulate(experiment, runs_for(exam, 2000),
                [&](const sim::Run& run) { rates.push_back(run.phases[1].hits / stretch.trials); });
  exam.add(compare_printed("share of the first target's trials on target",
                           {.value = 0.835, .rounding = 0.0005, .standard_error = 0.005},
                           mean_of(rates, exam.false_alarm_among(1))));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "two-targets.first-performance",
      .title = "The first target is hit on 83.5% of its trials",
      .source = in_darshan("text for Fig 7A"),
      .statement = "At σ = 0.1, performance on the target that is learned first is 0.835 ± 0.005.",
      .method = "The share of hits of settled learners; Student's t.",
      .weight = Weight::supporting,
      .criterion = "Ours is within the printed number's range, taking the ± as one standard error.",
      .reason = "The number fits ε = 0.05, where we get 0.828. With ε = 0.1 we get about 0.9.",
      .assumptions = {assumed_learning_rate},
      .readings = fig7_readings().with(
          choice_among("when", {"second unlearned", "both learned"},
                       "The text describes a run in which the second target is not learned, but "
                       "the Methods take performance from 1e7 trials, in which it would be.")),
      .inputs = {&Parameters::noise},
      .grid = Grid{{.noise = 0.1}},
      .examine = run,
      .seconds = 0.4,
  });
}

}  // namespace reachlab::verify::darshan2014::two_targets_first_performance
