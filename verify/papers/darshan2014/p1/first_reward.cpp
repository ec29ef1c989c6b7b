#include <random>

#include "verify/papers/darshan2014/darshan.hpp"

namespace reachlab::verify::darshan2014::p1_first_reward {

void run(Examination& exam) {
  const Parameters p = exam.at();
  const analytics::Reach reach = reach_of(p);
  const double p1 = analytics::reward_probability(reach);
  check(p1 > 1e-290, "p1", p1, "above 1e-290");
  const double mean = analytics::mean_first_reward(reach);

  // The formula is slow, so the law comes from its value at one trial.
  const double hazard = -std::log1p(-analytics::first_reward_within(reach, 1));
  const double control_hazard = -std::log1p(-p1 * (1 - 4 * exam.resolution()));
  std::mt19937_64 random(exam.auxiliary_seed());
  const double bin = std::ceil(mean / 4);
  Histogram histogram({0.5, 0.5 + 16 * bin}, 16);
  compare_law(exam, "distance from the stated distribution", one_target(p, {{.rewards = 1}}),
              [&](const sim::Run& run) {
                const double trial = run.phases[0].trials;
                histogram.add(trial);
                // A random place within the law's jump at this trial makes the rank exactly
                // uniform.
                const auto place = std::generate_canonical<double, 53>(random);
                const auto rank = [&](double rate) {
                  return std::lerp(trial > 1 ? -std::expm1(-rate * (trial - 1)) : 0,
                                   -std::expm1(-rate * trial), place);
                };
                return Ranks{.stated = rank(hazard), .control = rank(control_hazard)};
              });
  histogram.illustrate(
      exam,
      [&](double trials) { return analytics::first_reward_within(reach, std::floor(trials)); },
      [p1, last = 16 * bin](double trial) {
        return trial <= last ? p1 * std::exp((trial - 1) * std::log1p(-p1)) : plots::missing;
      });
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "p1.first-reward",
      .title = "The distribution of the wait for a first reward",
      .source = in_darshan("after Eq. 10"),
      .statement = "The trial of the first reward has a geometric distribution with parameter p1.",
      .formula = R"(\Pr(\tau \le n) = 1 - (1 - p_1)^n)",
      .derivation = "Only a reward changes the weights, so until the first one the trials are "
                    "independent and alike.",
      .method = "Kolmogorov–Smirnov test on learners' first rewards. The resolution is absolute, "
                "in the distribution function.",
      .control = "The geometric law with p1 lowered by four times the resolution asked for.",
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::rotation},
      .grid = Grid{{.noise = 0.1, .target_size = 0.1},
                   {.noise = 0.14, .target_size = 0.05},
                   {.noise = 0.2, .target_size = 0.05}},
      .examine = run,
      .figure = against_theory("When the first reward comes",
                               {{.along = "x",
                                 .x = {.label = "trial of the first reward"},
                                 .y = {.label = "probability per trial", .log = true}}}),
      .caption =
          "A geometric law is a straight line on this logarithmic axis. Lines are that law, and "
          "points are histograms of the trial on which simulated learners got their first reward.",
  });
}

}  // namespace reachlab::verify::darshan2014::p1_first_reward
