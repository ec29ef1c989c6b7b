#include "verify/papers/darshan2014/e_max/adversary.hpp"

namespace reachlab::verify::darshan2014::e_max_bound {

double formula(const Parameters& p) {
  return analytics::max_noiseless_error(
      {.learning_rate = p.learning_rate, .target_size = p.target_size});
}

void run(Examination& exam) {
  const Parameters p = exam.at();
  const double bound = formula(p);
  check(std::isfinite(bound), "learning rate", p.learning_rate,
        "below 2 for a finite bound; e-max.worst-case checks the growth beyond");

  // Enough rewards for the start to be forgotten to a part in 1e9.
  const double remoteness = 1e9 * std::max(1.0, std::sqrt(p.initial_error() / bound));
  const double rewards =
      1 + std::ceil(std::log(remoteness) / -std::log(std::abs(1 - p.learning_rate)));
  exam.compare_exactly("error under the worst noise",
                       {.value = bound,
                        .allowance = 4e-9 * bound,
                        .curve = varying(&Parameters::learning_rate, p, formula)},
                       Adversary(p).after(rewards));

  // The bound holds for good once the error is within it, so these learners start on the target.
  Parameters inside = p;
  inside.rotation = 0;
  const double runs = exam.quick() ? 256 : 2048;
  constexpr double trials = 5000;
  double largest = 0;
  exam.simulate(one_target(inside, {{.trials = trials}}), runs, [&](const sim::Run& run) {
    const double own = run.phases[0].max_noiseless_error;
    largest = std::isnan(own) ? own : std::max(largest, own);
  });
  Measurement sampled =
      measure_exactly(largest, 2 * std::sqrt(largest) * network_rounding(p, 0), "largest sample");
  sampled.samples = runs * trials;
  exam.add(compare_range("largest error under random noise", {-infinity, bound}, sampled));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "e-max.bound",
      .title = "The largest error that can remain after learning",
      .source = in_darshan("after Eq. 17"),
      .statement = "After learning, the noiseless error never exceeds E_max, and the worst "
                   "sequence of noise attains it.",
      .formula =
          R"(E_{\max} = \begin{cases} \varepsilon & \bar\eta \le 1 \\ \varepsilon\,/\,(2/\bar\eta - 1)^2 & 1 < \bar\eta < 2 \\ \infty & \bar\eta \ge 2 \end{cases})",
      .derivation = "By the triangle inequality a reward takes |e| to at most |1 − η̄||e| + η̄√ε. "
                    "E_max is the square of that map's fixed point.",
      .method =
          "Sampling nears a supremum too slowly to measure it. So no sampled error may exceed the "
          "bound, and an adversary that searches the rim for the worst reward must reach it.",
      .control = exact_control,
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::rotation,
                 &Parameters::learning_rate},
      .grid = crossed({{.noise = 0.2, .target_size = 0.1}}, &Parameters::learning_rate,
                      {0.1, 0.3, 0.6, 0.9, 1, 1.1, 1.3, 1.5, 1.7, 1.9}),
      .examine = run,
      .figure = against_theory(
          "The bound on the noiseless error",
          {along(&Parameters::learning_rate, {.label = noiseless_error_label, .log = true},
                 Interval{0.05, 1.95})}),
      .caption = "The bound (line) is the target size up to a learning rate of 1, and grows "
                 "without limit toward 2. An adversary who picks the worst rewarded noise reaches "
                 "it, and the largest error under random noise never exceeds it.",
  });
}

}  // namespace reachlab::verify::darshan2014::e_max_bound
