#include "verify/claims/darshan.hpp"

namespace reachlab::verify::p1_probability {

double formula(const P& p) { return analytics::reward_probability(reach_of(p)); }

void run(Probe& probe) {
  P frozen = probe.at();
  frozen.learning_rate = 0;
  const double expected = formula(frozen);
  check(expected > 1e-290, "p1", expected, "above 1e-290; p1.far-tail checks its logarithm");
  const double false_alarm = probe.false_alarm_among(1);
  const double rewards =
      std::pow(1.03 * margin_in_standard_errors(false_alarm) / probe.resolution(), 2) *
      std::max(1 - expected, 0.05);
  constexpr double runs_wanted = 1024;
  const double trials_a_run = std::ceil(rewards / expected / runs_wanted);
  const sim::Experiment experiment = one_target(frozen, {{.trials = trials_a_run}});
  double hits = 0;
  double trials = 0;
  probe.simulate(experiment, affordable_runs(probe, experiment, runs_wanted),
                 [&](const sim::Run& run) {
                   hits += run.phases[0].hits;
                   trials += run.phases[0].trials;
                 });
  probe.check("p1", {.value = expected, .curve = varying(&P::noise, frozen, formula)},
              measure_proportion(hits, trials, false_alarm));
}

const Registration claim{{
    .id = "p1.probability",
    .source = in_darshan("Eq. 10 and Fig 2F"),
    .statement = "The chance of a reward before learning is a Bessel integral, which is also the "
                 "noncentral χ² distribution function.",
    .formula =
        R"(p_1 = \frac{1}{\sigma^2} \int_0^{\sqrt\varepsilon} e^{-(E_0 + r^2)/2\sigma^2} I_0\!\left(\frac{r\sqrt{E_0}}{\sigma^2}\right) r\,dr = F_{\chi^2_2(E_0/\sigma^2)}\!\left(\frac{\varepsilon}{\sigma^2}\right))",
    .derivation = "Integrate the Gaussian noise over the target, in polar coordinates around the "
                  "target's centre. The angle gives the Bessel function.",
    .method = "Count the rewards of a network that does not learn; exact binomial interval.",
    .control = scaled_control,
    .inputs = {&P::noise, &P::target_size, &P::rotation},
    .grid = crossed({{.target_size = 0.05}, {.target_size = 0.1}}, &P::noise,
                    {0.1, 0.15, 0.2, 0.3, 0.4, 0.6, 0.8, 1}),
    .check = run,
    .seconds = 3,
    .figure = sweeps("Fig 2F: the chance of a first reward",
                     {along(&P::noise, {.label = "probability p₁", .from = 0}, Interval{0.02, 1})}),
}};

}  // namespace reachlab::verify::p1_probability
