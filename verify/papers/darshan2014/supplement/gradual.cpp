#include "verify/papers/darshan2014/supplement/small_rotation.hpp"

namespace reachlab::verify::darshan2014::supplement_gradual {

void run(Examination& exam) {
  const sim::Experiment experiment = small_rotation_with({});
  std::vector<double> angles;
  exam.simulate(experiment, 2000,
                [&](const sim::Run& run) { angles.push_back(angle_change(run, 0)); });
  exam.add(compare_printed("mean turn of the reach (°)", {.value = 8, .rounding = 0.5},
                           mean_of(angles, exam.false_alarm_among(2))));
  exam.add(compare_range("share of learners who lose track", {-infinity, 0.01},
                         lost_share(exam, experiment, 4000, exam.false_alarm_among(2))))
      .vague("follow");
  const auto turn = [](const sim::Run& run) { return angle_change(run, 0); };
  exam.draw(hand_angle_panel("the median learner, σ = 0.06",
                             median_run(exam, experiment, {.statistic = turn}).trials));
  const auto tuning = [](double x) { return sim::response(offset_tuning, x); };
  exam.draw({.title = "tuning curve, ρ = 0.005, offset 0.14",
             .x = {.label = "from the preferred direction (°)", .tick_step = 15},
             .y = {.label = "response (before scaling)", .from = 0},
             .series = {{.colour = plots::black,
                         .data = tabulate(tuning, {-45, 45}, 180),
                         .name = "tuning curve"}}});
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "supplement.gradual",
      .title = "Learners follow a small, gradual rotation",
      .source = in_darshan("Figs S3A and S3C"),
      .statement = "Learners follow a rotation that grows by 1° every 40 trials, up to 8°.",
      .method = "The final noiseless reach of 2,000 learners; Student's t, and an exact binomial "
                "interval.",
      .weight = Weight::supporting,
      .criterion = "The mean turn of the reach rounds to 8°. We take 'follow' to lose at most one "
                   "learner in a hundred.",
      .assumptions = {assumed_small_rotation, assumed_lost},
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::rotation},
      .grid = {small_rotation},
      .examine = run,
      .figure = drawn_panels("Figs S3A and S3C: a small, gradual rotation", 2),
      .caption = "The hand follows the target (band) as it steps to 8°; the dots in A are the "
                 "reaches of the median of 101 learners by final turn. B is the tuning curve used "
                 "here, a sharp peak on a broad offset.",
  });
}

}  // namespace reachlab::verify::darshan2014::supplement_gradual
