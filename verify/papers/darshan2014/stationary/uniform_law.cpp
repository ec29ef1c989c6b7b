#include "verify/papers/darshan2014/stationary/settled.hpp"

namespace reachlab::verify::darshan2014::stationary_uniform_law {

void run(Examination& exam) {
  Parameters p = exam.at();
  p.learning_rate = 1;
  check(std::ranges::count(exam.values_of(&Parameters::learning_rate, {1}), 1) > 0, "learning rate",
        exam.values_of(&Parameters::learning_rate, {1})[0], "1");
  const double size = p.target_size;
  const auto distribution = [size](double error) { return std::min(error / size, 1.0); };
  examine_stationary_law(exam, p, law_of(exam, p), 1.25 * size, distribution, 0)
      .illustrate(exam, distribution, [size](double error) { return error < size ? 1 / size : 0; });
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "stationary.uniform-law",
      .title = "The flat distribution of errors at a learning rate of 1",
      .source = in_darshan("Fig 3C; the proof is ours"),
      .statement = "At η̄ = 1 the noiseless error is uniform between 0 and ε, whatever the noise.",
      .formula = R"(\Pr(E_0 < x) = x/\varepsilon, \qquad 0 \le x \le \varepsilon)",
      .derivation = "The update e′ = e − ξ is a symmetric proposal, taken exactly when it lands in "
                    "the target. That is Metropolis's chain for the uniform law on a disc.",
      .method = "Kolmogorov–Smirnov test on one E₀ from each settled learner. The resolution is "
                "absolute, in the distribution function.",
      .control =
          "The uniform law on a range that is shorter by four times the resolution asked for.",
      .inputs = {&Parameters::noise, &Parameters::target_size},
      .inner_inputs = {&Parameters::learning_rate},
      .grid = crossed({{.target_size = 0.1}}, &Parameters::noise, {0.05, 0.2, 0.6}),
      .examine = run,
      .figure = against_theory("At η̄ = 1 the law is uniform, whatever the noise",
                               {{.along = "x",
                                 .x = {.label = noiseless_error_label, .from = 0},
                                 .y = {.label = "probability density", .from = 0},
                                 .steps = 600}}),
      .caption = "Every noiseless error up to the target size ε is equally likely, and none is "
                 "larger. The line is the uniform law, which does not depend on the noise, and "
                 "points are histograms of simulated learners.",
  });
}

}  // namespace reachlab::verify::darshan2014::stationary_uniform_law
