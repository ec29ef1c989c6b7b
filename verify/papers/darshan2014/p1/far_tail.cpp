#include <numbers>
#include <optional>

#include "verify/papers/darshan2014/p1/chance.hpp"

namespace reachlab::verify::darshan2014::p1_far_tail {

double log10_formula(const Parameters& p) {
  return analytics::log_reward_probability(reach_of(p)) / std::numbers::ln10;
}

void run(Examination& exam) {
  const Parameters p = exam.at();
  const double expected = analytics::log_reward_probability(reach_of(p));
  // The sum of geometric waits is a gamma variable only when rewards are rare.
  check(expected < std::log(1e-6), "p1", std::exp(expected),
        "below 1e-6; p1.probability checks it above");
  const double false_alarm = exam.false_alarm_among(1);
  const sim::Experiment experiment = one_target(p, {{.rewards = 1}});
  const double runs = affordable_runs(
      exam, experiment,
      std::pow(1.02 * margin_in_standard_errors(false_alarm) / exam.resolution(), 2),
      sim::Engine::skip);
  // In units of the first wait, since they may be beyond a double.
  std::optional<double> log_unit;
  double total_wait = 0;
  double waits = 0;
  const auto draw = [&](double more) {
    waits += more;
    exam.simulate(
        experiment, more,
        [&](const sim::Run& run) {
          const double log_wait = run.phases[0].log_trials();
          log_unit = log_unit.value_or(log_wait);
          total_wait += std::exp(log_wait - *log_unit);
        },
        sim::Engine::skip);
  };
  // An absolute error in the logarithm is a relative error in p1.
  const Prediction prediction{
      .value = expected,
      .scale = 1,
      .rivals = {{.name = "the limit ε → 0", .value = log_point_probability(p)}}};
  const Measurement measured =
      measure_in_parts(exam, prediction, runs, false_alarm, draw, [&](double level) {
        return measure_log_rate(waits, std::log(total_wait) + log_unit.value_or(0), level);
      });
  exam.compare("log of the chance of a reward", prediction, measured);
  exam.illustrate(compare_formula(
      "log10 p1",
      {.value = log10_formula(p), .curve = varying(&Parameters::noise, p, log10_formula)},
      transformed(measured, [](double x) { return x / std::numbers::ln10; }), 0));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "p1.far-tail",
      .title = "The chance of a reward when it is vanishingly small",
      .source = in_darshan("Eq. 10"),
      .statement = "Eq. 10 holds far into its tail, and its logarithm stays right where p1 is too "
                   "small for a double.",
      .formula =
          R"(\log p_1 = -\frac{(\sqrt{E_0} - \sqrt\varepsilon)^2}{2\sigma^2} + \log \int_0^{\sqrt\varepsilon} (\dots)\,dr)",
      .derivation = "Take the integrand's largest factor out of the integral, and use the scaled "
                    "Bessel function for the rest.",
      .method =
          "Time the first reward with the skip engine, which never uses p1; exact gamma interval.",
      .control = "p1, lowered by the resolution asked for.",
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::rotation},
      .grid = Grid{{.noise = 0.008, .target_size = 0.02},
                   {.noise = 0.02, .target_size = 0.02},
                   {.noise = 0.05, .target_size = 0.02},
                   {.noise = 0.012, .target_size = 0.05},
                   {.noise = 0.03, .target_size = 0.05}},
      .examine = run,
      .seconds = 3,
      .figure =
          against_theory("The chance of a reward, far in the tail",
                         {along(&Parameters::noise, {.label = "log₁₀ of the chance of a reward"},
                                Interval{0.008, 0.05})}),
      .caption = "As the noise shrinks, the chance of a reward falls by many powers of ten. Lines "
                 "are Eq. 10, and points come from the simulated waits for a first reward.",
  });
}

}  // namespace reachlab::verify::darshan2014::p1_far_tail
