#include "verify/papers/darshan2014/darshan.hpp"

namespace reachlab::verify::darshan2014::recursion_convergence {

void run(Examination& exam) {
  Parameters p = exam.at();
  const Interval rates{1, 3};
  const Measurement stated = measure_root(
      [](double rate) { return analytics::recursion_converges(rate) ? -1 : 1; }, rates, 0);
  const auto growth = [&](double rate) {
    p.learning_rate = rate;
    sim::Network network(learner_of(p));
    const double before = std::abs(reward_in_the_limit(network, 0, p.rotation));
    return std::abs(network.error(0, p.rotation)) - before;
  };
  exam.compare_exactly("learning rate at which convergence ends",
                       {.value = stated.value, .allowance = stated.interval.half_width()},
                       measure_root(growth, rates, 4 * network_rounding(p, 1)));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "recursion.convergence",
      .title = "The largest learning rate that converges",
      .source = in_darshan("Eq. 13"),
      .statement = "For a vanishing target, learning converges up to a learning rate of 2.",
      .formula = R"(|1 - \bar\eta| < 1 \iff 0 < \bar\eta < 2)",
      .derivation = "Each reward multiplies the error vector by 1 − η̄.",
      .method = "Bisection on η̄, for whether a reward shortens the literal network's error.",
      .control = exact_control,
      .examine = run,
      .figure_of = "recursion.limit",
  });
}

}  // namespace reachlab::verify::darshan2014::recursion_convergence
