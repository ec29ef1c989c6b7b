#include "verify/papers/darshan2014/stationary/settled.hpp"

namespace reachlab::verify::darshan2014::stationary_distribution {

void run(Examination& exam) {
  const analytics::StationaryLaw law = law_of(exam, exam.at());
  // The distribution function is tabulated along √E0, because every run needs it.
  const double mean = law.mean_noiseless_error().value;
  const double reach = std::sqrt(mean + 30 * std::sqrt(law.noiseless_error_variance().value));
  constexpr int intervals = 1 << 14;
  std::vector<double> table;
  double allowance = 0;
  for (int i = 0; i <= intervals; ++i) {
    const analytics::Estimate below = law.probability_below(std::pow(reach * i / intervals, 2));
    // Linear interpolation errs by less than the second difference.
    allowance = std::max(
        allowance,
        below.error + (i > 1 ? std::abs(below.value - 2 * table[i - 1] + table[i - 2]) : 0));
    table.push_back(below.value);
  }
  const auto distribution = [&](double error) {
    if (std::isnan(error)) {
      return error;
    }
    const double place = std::min(std::sqrt(error) / reach * intervals, intervals - 1e-9);
    const auto below = static_cast<std::size_t>(place);
    return std::lerp(table[below], table[below + 1], place - std::floor(place));
  };
  const double top = std::min(5 * mean, 3 * std::max(Parameters(exam.at()).target_size, mean));
  // The table rounds off the law's corner at ε, which one bin would show. So bins use the law
  // itself.
  examine_stationary_law(exam, exam.at(), law, top, distribution, allowance + 1 - table.back())
      .illustrate(
          exam, [&](double error) { return law.probability_below(error).value; },
          [law](double error) { return law.density(error).value; });
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "stationary.distribution",
      .title = "The distribution of the error after learning",
      .source = in_darshan("Fig 3C; the solution is ours"),
      .statement = "The whole distribution of the noiseless error after learning is the chain's "
                   "stationary law.",
      .formula = R"(\Pr(E_0 < x) = \int_0^{\sqrt x} \pi(s)\,ds)",
      .derivation = "The same balance of inflow and outflow as for the performance.",
      .method = "Kolmogorov–Smirnov test on one E₀ from each settled learner. The resolution is "
                "absolute, in the distribution function.",
      .control = "The same law, shrunk by four times the resolution asked for.",
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::learning_rate,
                 &Parameters::reward, &Parameters::smoothing},
      .grid =
          crossed({{.noise = 0.2, .target_size = 0.1}}, &Parameters::learning_rate, {0.3, 1, 1.5}),
      .examine = run,
      .figure = against_theory("Fig 3C: the noiseless error after learning",
                               {{.along = "x",
                                 .x = {.label = noiseless_error_label, .from = 0},
                                 .y = {.label = "probability density", .from = 0},
                                 .steps = 600}}),
      .caption = "With a binary reward and a learning rate of at most 1, the noiseless error stays "
                 "below the target size ε; at higher rates it spills over. Lines are the "
                 "stationary law, and points are histograms of simulated learners.",
  });
}

}  // namespace reachlab::verify::darshan2014::stationary_distribution
