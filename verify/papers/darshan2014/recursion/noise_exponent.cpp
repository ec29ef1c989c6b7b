#include "verify/papers/darshan2014/darshan.hpp"
#include "verify/papers/darshan2014/erratum.hpp"

namespace reachlab::verify::darshan2014::recursion_noise_exponent {

void run(Examination& exam) {
  const Parameters p = exam.at();
  sim::Network network(learner_of(p));
  for (const double k : {1, 2, 3}) {
    const Measurement length = measure_exactly(
        std::abs(reward_in_the_limit(network, 0, p.rotation)), network_rounding(p, k));
    const auto with_exponent = [&](double exponent) -> Comparison& {
      const double value = std::pow(1 - p.learning_rate, exponent) * std::sqrt(p.initial_error());
      return exam
          .add(compare_printed("length of the rewarded noise ξ(k)", by_equation(value), length))
          .at(setting(&Parameters::rewards, k));
    };
    with_exponent(k);
    with_exponent(k - 1).corrected();
  }
}

plots::Figure figure(const Evidence& evidence) {
  return erratum_figure("The noise that earns each reward",
                        {.label = "reward k", .from = 0.8, .to = 3.2, .tick_step = 1},
                        {.label = "length of the noise (target distances)", .from = 0},
                        erratum_curves(evidence.comparisons, &Parameters::rewards));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "recursion.noise-exponent",
      .title = "The rewarded noise has an exponent one too high",
      .source = in_darshan("after Eq. 12"),
      .statement = "The noise of the k-th rewarded trial is (1 − η̄)^k times the initial error.",
      .formula =
          R"(\text{printed: } \xi(k) = (1 - \bar\eta)^k\,\mathbf e(0) \qquad \text{ours: } \xi(k) = (1 - \bar\eta)^{k-1}\,\mathbf e(0))",
      .method = "The noise that the literal network needs to hit a point target.",
      .weight = Weight::remark,
      .criterion = "The equation gives that noise for the first three rewards.",
      .reason =
          "Our copy gives the k-th rewarded noise the factor (1 − η̄) to the power k; by Eq. 11 the "
          "power is k − 1. The formulas for the weights and the error are not affected.",
      .inputs = {&Parameters::rotation, &Parameters::learning_rate},
      .examine = run,
      .figure = figure,
      .caption =
          "The printed formula (dashed) runs one reward ahead of the network (points). With the "
          "exponent k − 1 (solid) it gives the noise that the network needs to hit a point target.",
  });
}

}  // namespace reachlab::verify::darshan2014::recursion_noise_exponent
