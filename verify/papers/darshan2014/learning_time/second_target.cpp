#include "verify/papers/darshan2014/darshan.hpp"
#include "verify/papers/darshan2014/layouts.hpp"

namespace reachlab::verify::darshan2014::learning_time_second_target {

analytics::Delay delay_of(const analytics::StationaryLaw& law, const Parameters& p) {
  return analytics::second_target_delay(law, pair_of(p), p.initial_error());
}

constexpr const char* quantity = "mean wait for the second target's first reward";

sim::Experiment one_then_both(const analytics::StationaryLaw& law, const Parameters& p) {
  sim::Experiment experiment = one_target(p, until_stationary(law), {p.separation});
  experiment.phases.push_back(phase_of(p, {.rewards = 1, .watched = 1}));
  return experiment;
}

Prediction predicted_wait(const analytics::Delay& delay) {
  const double wait = delay.presentations.value;
  return {.value = wait, .allowance = delay.presentations.error + wait * delay.approximation_error};
}

void illustrate_other_separations(Examination& exam, const analytics::StationaryLaw& law) {
  for (const Parameters& p : crossed({exam.at()}, &Parameters::separation, {60, 90, 120, 150})) {
    const Measurement wait = transformed(mean_trials(exam, one_then_both(law, p), 12'000),
                                         [](double trials) { return trials / 2; });
    exam.illustrate(compare_formula(quantity, predicted_wait(delay_of(law, p)), wait, 0))
        .at(setting(&Parameters::separation, p.separation));
  }
}

void run(Examination& exam) {
  const Parameters p = exam.at();
  const analytics::StationaryLaw law = law_of(exam, p);
  const analytics::Delay delay = delay_of(law, p);
  check(delay.holds(), "the approximation's estimated error", delay.approximation_error,
        "below 0.01, its range");

  Prediction wait = predicted_wait(delay);
  if (wait.value > 1e5) {
    throw OutOfReach(fmt::format(
        "the mean wait is {:.3g} presentations, and two targets cannot skip misses", wait.value));
  }
  wait.curve = varying(&Parameters::separation, p,
                       [law](const Parameters& q) { return delay_of(law, q).presentations.value; });
  wait.rivals = {{.name = "no interference from the first target",
                  .value = analytics::mean_first_reward(reach_of(p))}};
  compare_means(exam, one_then_both(law, p),
                {{.quantity = quantity, .prediction = wait, .observe = [](const sim::Run& run) {
                    return run.phases[2].trials / 2;
                  }}});
  if (!exam.at_users_parameters()) {
    illustrate_other_separations(exam, law);
  }
}

TheoryPlot theory_plot() {
  TheoryPlot result = along(&Parameters::separation,
                            {.label = "mean wait (presentations)", .from = 0}, Interval{60, 180});
  result.steps = 24;
  return result;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "learning-time.second-target",
      .title = "The wait for a second target's first reward",
      .source = in_darshan("Fig 7; the approximation is ours"),
      .statement = "Once one target is learned, the wait for a second target's first reward is "
                   "about one over its mean chance. This holds while that reward is rare within "
                   "the first error's correlation time.",
      .formula =
          R"(\langle \text{wait} \rangle \approx \frac{1}{\bigl\langle p_1(|\mathbf e_2|^2) \bigr\rangle}, \qquad \mathbf e_2 = \mathbf e_2(0) - a\,\bigl(\mathbf e_1(0) - \mathbf e_1\bigr))",
      .derivation = "While only the first target is rewarded, the second's error follows the "
                    "first's. Average its chance over the stationary law.",
      .method = "Learn one target, then alternate the two; Student's t. The first term that the "
                "approximation drops counts against the resolution.",
      .control = scaled_control,
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::rotation,
                 &Parameters::learning_rate, &Parameters::tuning_width, &Parameters::separation},
      .grid = crossed({{.noise = 0.25, .tuning_width = 0.6}}, &Parameters::separation, {180}),
      .examine = run,
      .seconds = 2,
      .figure = plot_with_illustrations("The wait for a second target", theory_plot()),
      .caption = "How often a second target is presented until its first reward, once the first "
                 "target is learned. The line is our approximation, and points are means over "
                 "simulated learners. The residuals allow for the approximation's estimated error.",
  });
}

}  // namespace reachlab::verify::darshan2014::learning_time_second_target
