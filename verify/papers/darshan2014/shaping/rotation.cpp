#include "verify/papers/darshan2014/shaping/ramps.hpp"

namespace reachlab::verify::darshan2014::shaping_rotation {

constexpr Parameters fig4b{.noise = 0.05, .target_size = 0.0027};
constexpr const char* lost = "share of learners who lose track";
constexpr const char* counted = "Shares among thousands of learners; exact binomial intervals.";

Readings readings() {
  return {.shared_by = in_darshan("Fig 4B"),
          .choices = {choice_among("the target", {"a disc of 3°", "a wedge of ±3°"},
                                   "The model's target is a disc, but the figure shows the reach's "
                                   "angle against a band of ±3°."),
                      choice_of(&Parameters::learning_rate, {0.3, 0.2, 0.36, 0.5, 0.7},
                                "Fig 4 states no learning rate. Fig 2 has 0.3; η = 1 would make it "
                                "α = 0.36; the others bracket these.")}};
}

sim::Experiment with_chosen_target(const Examination& exam, sim::Experiment experiment) {
  experiment.learner.free_length = true;  // the paper's network, whatever its target
  for (sim::Phase& phase : experiment.phases) {
    phase.target_shape =
        exam.chosen("the target") == 0 ? sim::TargetShape::disc : sim::TargetShape::wedge;
  }
  return experiment;
}

sim::Experiment papers_schedule(const Examination& exam) {
  return with_chosen_target(exam, gradual_rotation(exam.at(), 4.2, 25));
}

void draw_median(Examination& exam, const sim::Experiment& experiment) {
  if (exam.likeliest_reading()) {
    exam.draw(hand_angle_panel("the median learner",
                               median_run(exam, experiment, {.statistic = last_error}).trials));
  }
}

std::string lost_text(const Evidence& evidence) {
  return fmt::format("In the whole sample, {:.1f}% of learners lose track.",
                     100 * evidence.comparisons.front().measured.value);
}

std::string median_caption(std::string_view lead) {
  return fmt::format(
      "{} Dots are the reaches of the median of 101 learners by final error, and the band is the "
      "range of hand angles that the target spans.",
      lead);
}

void examine_schedule(Examination& exam) {
  const double false_alarm = exam.false_alarm_among(3);
  const sim::Experiment gradual = papers_schedule(exam);
  sim::Experiment abrupt = gradual;
  abrupt.phases[0].shaping = {};
  const Measurement share = lost_share(exam, gradual, runs_for(exam, 32'000), false_alarm);
  exam.add(compare_range(lost, {-infinity, 0.5}, share)).vague("some");
  exam.add(
      compare_range("share lost with steps, less the share lost without", negative,
                    independent_difference(share, lost_share(exam, abrupt, 2000, false_alarm))));
  if (!exam.likeliest_reading()) {
    return;
  }
  draw_median(exam, gradual);
  const auto if_following = [&](const sim::Run& run) {
    return lost_track(last_error(run), exam.at()) ? plots::missing : last_error(run);
  };
  exam.draw(hand_angle_panel("the median of those who follow",
                             median_run(exam, gradual, {.statistic = if_following}).trials));
}

void examine_remedy(Examination& exam, const sim::Experiment& remedy) {
  const double false_alarm = exam.false_alarm_among(3);
  const Measurement share =
      lost_share(exam, with_chosen_target(exam, remedy), runs_for(exam, 8000), false_alarm);
  exam.add(compare_range(lost, {-infinity, 0.01}, share)).vague("avoid");
  exam.add(compare_range(
      "share lost, less the share lost with Fig 4B's steps", negative,
      independent_difference(
          share, lost_share(exam, papers_schedule(exam), runs_for(exam, 32'000), false_alarm))));
  draw_median(exam, remedy);
}

constexpr const char* remedy_criterion =
    "Fewer learners are lost than under Fig 4B's schedule. We take 'avoid' as at most one in a "
    "hundred.";

void examine_on_reward(Examination& exam) {
  const Parameters p = exam.at();
  const double best_rate =
      exam.chosen("the target") == 0
          ? analytics::reward_probability(
                {.error = 0, .target_size = p.target_size, .noise = p.noise})
          : analytics::wedge_probability(
                {.rotation = 0, .half_angle = chord_angle(p.target_size), .noise = p.noise});
  sim::Experiment experiment =
      one_target(p, {{.trials = longest_shaping, .shaped = true}, {.trials = 25}});
  experiment.phases[0].shaping = {.rotation = sim::Ramp{.from = 0, .step = 4.2},
                                  .reward_level = 0.8 * best_rate,
                                  .averaging_rate = 0.1};
  examine_remedy(exam, experiment);
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "shaping.rotation",
      .title = "The network follows a rotation that grows in steps",
      .source = in_darshan("Fig 4B"),
      .statement = "With a 3° target, the network follows a rotation that grows by 4.2° every 25 "
                   "trials, though in some realizations it cannot.",
      .method = counted,
      .weight = Weight::supporting,
      .criterion = "Fewer learners are lost than when the whole rotation comes at once. We take "
                   "'some' as fewer than half.",
      .reason = "With a disc and η̄ = 0.3, about two learners in three are lost. A larger rate, or "
                "a target in which only the direction counts, makes them a minority.",
      .assumptions = {"ε = 0.0027, as in the caption.", assumed_lost},
      .readings = readings(),
      .inputs = {&Parameters::noise, &Parameters::target_size},
      .grid = {fig4b},
      .examine = examine_schedule,
      .seconds = 0.5,
      .figure = captioned_panels("Fig 4B: shaping by the rotation", 2, lost_text),
      .caption = "With our first reading, the median learner falls behind the steps and loses the "
                 "target (A); the median of those who follow is in B. Both come from 101 learners, "
                 "ranked by final error. Dots are reaches, and the band is the range of hand "
                 "angles that the target spans.",
  });

  catalogue.add({
      .id = "shaping.rotation-small-steps",
      .title = "Smaller, slower steps keep learners on track",
      .source = in_darshan("text for Fig 4B"),
      .statement = "Smaller steps and longer blocks, as in Izawa and Shadmehr (2011), avoid losing "
                   "the rotation.",
      .method = counted,
      .weight = Weight::remark,
      .criterion = remedy_criterion,
      .assumptions = {"The steps are that study's: 1° every 40 trials.", assumed_lost},
      .readings = readings(),
      .inputs = {&Parameters::noise, &Parameters::target_size},
      .grid = {fig4b},
      .examine =
          [](Examination& exam) { examine_remedy(exam, gradual_rotation(exam.at(), 1, 40)); },
      .seconds = 0.8,
      .figure = captioned_panels("A rotation in small steps", 1, lost_text),
      .caption =
          median_caption("With steps of 1° every 40 trials, the hand keeps up with the target."),
  });

  catalogue.add({
      .id = "shaping.rotation-on-reward",
      .title = "Waiting for steady reward keeps learners on track",
      .source = in_darshan("text for Fig 4B"),
      .statement = "Turning the cursor further only when the running reward is steady also avoids "
                   "losing the rotation.",
      .method = counted,
      .weight = Weight::remark,
      .criterion = remedy_criterion,
      .assumptions = {"The steps stay 4.2°. The reward is steady when its running average, at the "
                      "rate 0.1, reaches 80% of what a perfect aim earns.",
                      assumed_lost},
      .readings = readings(),
      .inputs = {&Parameters::noise, &Parameters::target_size},
      .grid = {fig4b},
      .examine = examine_on_reward,
      .seconds = 0.8,
      .figure = captioned_panels("A rotation that waits for the learner", 1, lost_text),
      .caption = median_caption(
          "Each step waits for a steady reward, so the hand keeps up with the target."),
  });

  catalogue.add({
      .id = "shaping.rotation-large-target",
      .title = "Some learners lose the rotation even with a large target",
      .source = in_darshan("text for Fig 4B"),
      .statement = "With the text's ε = 0.027, the network follows steps of 4.2°, though in some "
                   "realizations it cannot.",
      .method = counted,
      .weight = Weight::remark,
      .criterion = "We only give the share. That ε is a misprint (p1.target-radius), so the result "
                   "counts neither for the paper nor against it.",
      .reason = "With the misprinted target, which has a radius of 9.4°, under one learner in a "
                "hundred is lost.",
      .assumptions = {assumed_learning_rate, assumed_lost},
      .inputs = {&Parameters::noise, &Parameters::target_size},
      .grid = Grid{{.noise = 0.05, .target_size = 0.027}},
      .examine =
          [](Examination& exam) {
            const sim::Experiment gradual = gradual_rotation(exam.at(), 4.2, 25);
            exam.add(compare_range(lost, {-infinity, 0.5},
                                   lost_share(exam, gradual, 16'000, exam.false_alarm_among(1))))
                .vague("some");
            draw_median(exam, gradual);
          },
      .figure = captioned_panels("Fig 4B with the target size of the text", 1, lost_text),
      .caption = median_caption("The misprinted target is so wide that the hand can lag behind the "
                                "steps and still be rewarded."),
  });
}

}  // namespace reachlab::verify::darshan2014::shaping_rotation
