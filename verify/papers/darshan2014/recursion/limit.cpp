#include "verify/papers/darshan2014/darshan.hpp"

namespace reachlab::verify::darshan2014::recursion_limit {

double formula(const Parameters& p) { return analytics::noiseless_error(recursion_of(p)); }

void run(Examination& exam) {
  Parameters p = exam.at();
  p.target_size = vanishing_size;
  const std::vector<double> rewards = exam.values_of(&Parameters::rewards, steps(1, 10, 1));
  std::vector<PredictedMean> means;
  for (std::size_t phase = 0; phase < rewards.size(); ++phase) {
    p.rewards = rewards[phase];
    means.push_back(
        {"mean noiseless error",
         {.value = formula(p),
          .allowance = analytics::noiseless_error_bias(recursion_of(p), p.target_size, p.noise),
          .scale = std::max(formula(p), 1e-6),
          .curve = varying(&Parameters::rewards, p, formula)},
         [phase](const sim::Run& run) { return std::norm(run.error(phase)); },
         {setting(&Parameters::rewards, p.rewards)}});
  }
  compare_means(exam, one_target(p, after_rewards(rewards)), means);
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "recursion.limit",
      .title = "The error after each reward, for a point target",
      .source = in_darshan("Eqs. 11 to 13"),
      .statement = "For a vanishing target, each reward multiplies the noiseless error by (1 − "
                   "η̄)², so it converges for 0 < η̄ < 2 and grows beyond.",
      .formula = R"(E_0(k) = 2(1 - \cos\gamma)\,(1 - \bar\eta)^{2k})",
      .derivation = "A point target is hit only when the noise equals the error vector, and the "
                    "update then removes the share η̄ of it.",
      .method =
          "Learners with ε = 1e-12 on the skip engine. A proven bound on the bias, of order ε, "
          "counts against the resolution. Errors below 1e-6 are resolved relative to 1e-6.",
      .control = scaled_control,
      .inputs = {&Parameters::noise, &Parameters::rotation, &Parameters::learning_rate},
      .inner_inputs = {&Parameters::rewards},
      .grid = crossed({{.noise = 0.2}}, &Parameters::learning_rate, {0.1, 0.3, 0.5, 1.6, 2, 2.1}),
      .examine = run,
      .figure =
          against_theory("The noiseless error for a vanishing target",
                         {along(&Parameters::rewards, {.label = noiseless_error_label, .log = true},
                                Interval{0, 10})}),
      .caption =
          "Each reward multiplies the error by the same factor, which makes a straight line on "
          "this logarithmic axis. It falls for a learning rate below 2, is level at 2 and rises "
          "beyond. Lines are Eq. 13, and points are means over simulated learners.",
  });
}

}  // namespace reachlab::verify::darshan2014::recursion_limit
