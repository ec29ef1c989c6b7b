#include "verify/papers/darshan2014/learning_time/median_learner.hpp"
#include "verify/papers/darshan2014/sketches.hpp"

namespace reachlab::verify::darshan2014::learning_time_direction {

constexpr double learning_trials = 8000;
constexpr double probe_trials = 100;

void run(Examination& exam) {
  const Parameters p = exam.at();
  sim::Experiment experiment = one_target(
      p, {{.trials = probe_trials}, {.trials = learning_trials}, {.trials = probe_trials}});
  // A wedge without feedback counts the reaches that point at the target, and teaches nothing.
  experiment.learner.free_length = true;
  for (sim::Phase* phase : {&experiment.phases.front(), &experiment.phases.back()}) {
    phase->target_shape = sim::TargetShape::wedge;
    phase->feedback = false;
  }
  Moments before;
  Moments after;
  exam.simulate(
      experiment, runs_for(exam, 2000),
      [&](const sim::Run& run) {
        before.add(run.phases.front().hits / probe_trials);
        after.add(run.phases.back().hits / probe_trials);
      },
      sim::Engine::vector);
  const double false_alarm = exam.false_alarm_among(2);
  exam.add(compare_range("share of reaches aimed at the target after learning", {0.5, infinity},
                         measure_bounded_mean(after, false_alarm)));
  exam.add(compare_range("share of reaches aimed at the target before learning", {-infinity, 0.5},
                         measure_bounded_mean(before, false_alarm)));

  exam.draw(hand_angle_panel("σ = 0.1, ε = 0.05", median_learner(exam, 2000)));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "learning-time.direction",
      .title = "Learning turns the reach toward the target",
      .source = in_darshan("Fig 2A, right"),
      .statement = "The directional error is large at first, and falls as the network learns.",
      .method = "The share of reaches whose direction lies within the target's, before and after "
                "8,000 trials; Bernstein's bound.",
      .weight = Weight::supporting,
      .criterion =
          "Most reaches point outside the target before learning, and inside it afterwards.",
      .inputs = {&Parameters::noise, &Parameters::target_size},
      .examine = run,
      .figure = drawn_panels("Fig 2A: the direction of the reach"),
      .caption =
          "The reaches first miss the directions that the target spans (band), and then move into "
          "them. Dots are a sample of one learner's reaches. It is the median of 101 learners, by "
          "the trial on which the noiseless reach first lands in the target.",
  });
}

}  // namespace reachlab::verify::darshan2014::learning_time_direction
