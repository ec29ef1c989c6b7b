#include "verify/papers/darshan2014/darshan.hpp"

namespace reachlab::verify::darshan2014::p1_wait {

constexpr const char* mean_name = "mean trial of the first reward";
constexpr const char* within_name = "first reward by trial n";
constexpr const char* on_name = "first reward on trials 2 to n";

double mean_wait(const Parameters& p) { return analytics::mean_first_reward(reach_of(p)); }

// One trial's chance is too small to resolve, so the check takes the sum over many.
double chance_from_second_trial(const Parameters& p, int last) {
  double sum = 0;
  for (int trial = 2; trial <= last; ++trial) {
    sum += analytics::first_reward_on(reach_of(p), trial);
  }
  return sum;
}

void run(Examination& exam) {
  const Parameters p = exam.at();
  const double mean = mean_wait(p);
  check(mean < 1e100, "the mean wait", mean, "below 1e100");
  const double last = std::ceil(2 * mean);
  const auto on_trials_from = [last](double first) {
    return [=](const sim::Run& run) {
      return Interval{first, last}.contains(run.phases[0].trials) ? 1.0 : 0.0;
    };
  };
  std::vector<PredictedMean> means{
      {.quantity = mean_name,
       .prediction = {.value = mean,
                      .curve = varying(&Parameters::noise, p, mean_wait),
                      .rivals = {{.name = "the misses alone, 1/p₁ − 1", .value = mean - 1}}},
       .observe = [](const sim::Run& run) { return run.phases[0].trials; }},
      {.quantity = within_name,
       .prediction = {.value = analytics::first_reward_within(reach_of(p), last)},
       .observe = on_trials_from(1),
       .is_share = true}};
  if (last <= 1e4) {
    const double chance = chance_from_second_trial(p, static_cast<int>(last));
    means.push_back({.quantity = on_name,
                     .prediction = {.value = chance, .scale = std::max(chance, 0.5)},
                     .observe = on_trials_from(2),
                     .is_share = true});
  }
  compare_means(exam, one_target(p, {{.rewards = 1}}), means);
}

TheoryPlot theory_plot(const std::string& label, std::vector<std::string> quantities) {
  TheoryPlot result = along(&Parameters::noise, {.label = label, .from = 0});
  result.quantities = std::move(quantities);
  return result;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "p1.wait",
      .title = "The mean wait for a first reward",
      .source = in_darshan("after Eq. 10"),
      .statement = "The first reward takes 1/p1 trials on average, and its chance falls by the "
                   "factor 1 − p1 from each trial to the next.",
      .formula =
          R"(\langle \tau \rangle = \frac{1}{p_1}, \qquad \Pr(\tau = n) = p_1 (1 - p_1)^{n-1}, \qquad \Pr(\tau \le n) = 1 - (1 - p_1)^n)",
      .derivation = "A first reward on trial n takes n − 1 independent misses and then a hit.",
      .method = "The mean over learners (Student's t), and two shares of them (Bernstein's bound), "
                "with n twice the mean wait. The sum from trial 2 is taken where n is at most "
                "10,000, and resolved relative to at least 0.5.",
      .control = scaled_control,
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::rotation},
      .grid = crossed({{.target_size = 0.1}}, &Parameters::noise, {0.15, 0.3, 0.6}),
      .examine = run,
      .seconds = 0.4,
      .figure = against_theory("The wait for the first reward, with n twice its mean",
                               {theory_plot("mean trial of the first reward", {mean_name}),
                                theory_plot("share of learners", {within_name, on_name})}),
      .caption = "A is the mean wait, which is one over the chance of a reward. B is the share of "
                 "learners whose first reward comes within twice that wait, with and without the "
                 "first trial. Lines and rings are the formulas, and points are simulated.",
  });
}

}  // namespace reachlab::verify::darshan2014::p1_wait
