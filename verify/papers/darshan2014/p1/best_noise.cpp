#include "verify/papers/darshan2014/darshan.hpp"

namespace reachlab::verify::darshan2014::p1_best_noise {

double formula(const Parameters& p) {
  const std::optional<double> best =
      analytics::best_noise({.error = p.initial_error(), .target_size = p.target_size});
  check(best.has_value(), "the initial error", p.initial_error(),
        "above the target size for a best noise to exist");
  return *best;
}

void run(Examination& exam) {
  Parameters p = exam.at();
  p.noise = formula(p);
  p.learning_rate = 1;
  compare_means(
      exam, one_target(p, {{.rewards = 1}}),
      {{.quantity = "half the mean square of the rewarded noise",
        .prediction = {.value = p.noise * p.noise,
                       .rivals = {{.name = "the limit ε → 0", .value = p.initial_error() / 2}}},
        .observe = [](const sim::Run& run) { return std::norm(run.output(0) - 1.0) / 2; }}});
  exam.illustrate(compare_formula(
      "best noise", {.value = p.noise, .curve = varying(&Parameters::target_size, p, formula)},
      transformed(exam.evidence().comparisons.back().measured,
                  [](double x) { return std::sqrt(x); }),
      0));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "p1.best-noise",
      .title = "The noise that makes a reward most likely",
      .source = in_darshan("Fig 2F; the condition is ours"),
      .statement =
          "When the cursor starts outside the target, one noise level makes a reward most likely.",
      .formula =
          R"(\frac{I_1(z)}{I_0(z)} = \sqrt{\frac{\varepsilon}{E_0}}, \qquad z = \frac{\sqrt{\varepsilon E_0}}{\sigma_{\text{best}}^2})",
      .derivation = "p1 obeys the heat equation in σ², so its slope is the flux through the "
                    "target's rim, which vanishes under this condition.",
      .method = "The slope of p1 in σ is E[R(|ξ|² − 2σ²)]/σ³. So at the best noise, and only "
                "there, rewarded trials have a mean |ξ|² of 2σ².",
      .control = "σ², lowered by the resolution asked for.",
      .inputs = {&Parameters::target_size, &Parameters::rotation},
      .grid = crossed({{.rotation = 30}, {.rotation = 45}}, &Parameters::target_size,
                      {0.02, 0.05, 0.1, 0.2}),
      .examine = run,
      .figure = against_theory(
          "The noise that makes a reward most likely",
          {along(&Parameters::target_size, {.label = "best noise σ (target distances)", .from = 0},
                 Interval{0.005, 0.26})}),
      .caption = "The best noise falls as the target grows. Lines solve the condition, and each "
                 "point is the root of half the mean squared noise of rewarded trials, which "
                 "equals the noise only where that noise is the best.",
  });
}

}  // namespace reachlab::verify::darshan2014::p1_best_noise
