#include "verify/papers/tanaka2009/population/closed_form.hpp"

namespace reachlab::verify::tanaka2009::population_small_error_gain {

using namespace theory;

void run(Examination& exam) {
  constexpr double error = 1e-4;
  const double rate = Parameters(exam.at()).corrected_share;
  check(rate > 0, "--corrected-share", rate, "positive, so that a trial has a gain");
  const Code code = code_at(exam.at());
  const analytics::PopulationLearner learner{.code = code.formula, .learning_rate = rate};
  const auto formula = [learner](double x) { return trial_gain(learner, x); };
  const sim::PopulationNetwork network = reaching_network(code, rate);
  const auto gain = gains_of_one_trial(network, error);
  for (const double x : directions_of(exam, steps(-180, 180, 22.5))) {
    const double passed_on =
        rate * finite_overlap(code.formula, 0, x) / mean_overlap(code.formula, 0);
    // The error's part along the reach is of second order. Both reaches miss a little before the
    // trial, and the tails change the overlap and η.
    const double relative = (1 + std::abs(passed_on)) * to_radians(error) +
                            1.1 * (miss_of(network, 0) + miss_of(network, x)) +
                            step_size_error(code);
    const double neglected = std::abs(passed_on) * relative + rate *
                                                                  overlap_tail_bound(code.formula) /
                                                                  mean_overlap(code.formula, 0);
    examine_network(exam, "gain of one trial",
                    {.value = formula(x),
                     .allowance = neglected,
                     .scale = rate,
                     .curve = formula,
                     .rivals = {{.name = "the overlap without the cosine", .value = passed_on}}},
                    noiseless(gain(x)))
        .at(at_direction(x));
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.small-error-gain",
      .title = "What one trial teaches at other targets",
      .source = in_tanaka("Eqs. 1 and 13"),
      .statement = "For a small error, the network's trial-by-trial gain is the overlap times the "
                   "cosine of the separation.",
      .formula = R"(B(\Delta) = \lambda\, k(\Delta) \cos\Delta, \qquad \lambda = \eta K(0))",
      .derivation = "The correction is carried to the other target as a vector. Only its part "
                    "across that target's reach changes an angle.",
      .method = "One update of the literal network, after an error of 0.0001°. The resolution is a "
                "share of λ.",
      .control = network_control,
      .inputs = code_inputs({&Parameters::corrected_share}),
      .inner_inputs = {&Parameters::separation},
      .grid = every_tuning(),
      .examine = run,
      .figure = against_theory("The gain of one trial",
                               {along_direction("gain of one trial", "trial-by-trial gain B")}),
      .caption = "The gain is the share of a small error at 0° that one trial corrects at another "
                 "target. It vanishes at ±90° for every tuning, as the correction there lies along "
                 "the reach. Lines are the formula, and points the network.",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_small_error_gain
