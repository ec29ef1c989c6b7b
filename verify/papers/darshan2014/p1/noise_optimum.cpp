#include "verify/papers/darshan2014/darshan.hpp"

namespace reachlab::verify::darshan2014::p1_noise_optimum {

void run(Examination& exam) {
  const auto chance = [&](double noise, double target_size) {
    double hits = 0;
    constexpr double trials = 10'000;
    constexpr double runs = 64;
    exam.simulate(one_target({.noise = noise, .target_size = target_size, .learning_rate = 0},
                             {{.trials = trials}}),
                  runs, [&](const sim::Run& run) { hits += run.phases[0].hits; });
    return measure_proportion(hits, trials * runs, exam.false_alarm_among(10));
  };
  for (const double size : {0.05, 0.1}) {
    for (const double noise : {0.1, 1.0}) {
      exam.add(compare_range(
                   fmt::format("gain in the chance of a reward from σ = {} to 0.33", noise),
                   positive, difference(chance(0.33, size), chance(noise, size))))
          .at(setting(&Parameters::target_size, size));
    }
  }
  exam.add(compare_range("gain in the chance of a reward from ε = 0.05 to 0.1", positive,
                         difference(chance(0.2, 0.1), chance(0.2, 0.05))))
      .at(setting(&Parameters::noise, 0.2));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "p1.noise-optimum",
      .title = "Middling noise makes a first reward most likely",
      .source = in_darshan("Fig 2F"),
      .statement = "The chance of a first reward rises and then falls with the noise, and rises "
                   "with the target size.",
      .method = "Differences between simulated reward rates, each with an exact binomial interval.",
      .weight = Weight::supporting,
      .criterion = "At each target size, p1 is larger at σ = 0.33 than at 0.1 and at 1. At σ = 0.2 "
                   "it is larger for the larger target.",
      .assumptions = {"The figure's two target sizes are 0.05 and 0.1, as in its other panels."},
      .examine = run,
      .figure_of = "p1.probability",
  });
}

}  // namespace reachlab::verify::darshan2014::p1_noise_optimum
