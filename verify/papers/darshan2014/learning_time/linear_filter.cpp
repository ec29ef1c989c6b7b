#include <numeric>

#include "verify/papers/darshan2014/sketches.hpp"

namespace reachlab::verify::darshan2014::learning_time_linear_filter {

constexpr double run_trials = 2500;
constexpr std::ptrdiff_t final_trials = 1000;

double mean_in(std::span<const double> errors) {
  return std::accumulate(errors.begin(), errors.end(), 0.0) / static_cast<double>(errors.size());
}

// As the Methods define τ, with a running mean in place of the running median.
double duration_of(std::vector<double> errors, bool mean_final_error) {
  std::vector<double> last(errors.end() - final_trials, errors.end());
  const double threshold =
      sim::duration_margin * (mean_final_error ? mean_in(last) : sim::median_of(last));
  for (std::size_t first = 0; first + sim::filter_window <= errors.size(); ++first) {
    if (mean_in(std::span(errors).subspan(first, sim::filter_window)) <= threshold) {
      return static_cast<double>(first + 1);
    }
  }
  return run_trials;
}

Measurement mean_log_duration(Examination& exam, const Parameters& p, double false_alarm) {
  sim::Experiment experiment =
      one_target(p, {{.trials = sim::filter_history}, {.trials = run_trials}});
  experiment.phases[0].feedback = false;
  std::vector<double> sample;
  exam.trace(experiment, runs_for(exam, 1000), [&](const sim::Run& run) {
    std::vector<double> errors(run.trials.size());
    std::ranges::transform(run.trials, errors.begin(), &sim::Trial::error);
    sample.push_back(duration_of(std::move(errors), exam.chosen("final error") == 0));
  });
  return mean_log_of(sample, false_alarm);
}

void run(Examination& exam) {
  const double false_alarm = exam.false_alarm_among(6);
  const Trend linear("σ", {0.1, 0.2}, [&](double noise) {
    const Parameters p{.noise = noise, .target_size = 0.1};
    Measurement own = mean_log_duration(exam, p, false_alarm);
    const Measurement usual =
        mean_log_of(centred_durations(exam, {.p = p, .runs = 4000}).last(), false_alarm);
    exam.add(compare_range("ratio of durations, linear filter to median filter",
                           {1 / similar_factor, similar_factor},
                           transformed(independent_difference(own, usual),
                                       [](double x) { return std::pow(10, x); })))
        .at(setting(&Parameters::noise, noise))
        .vague("similar");
    return own;
  });
  linear.compare_steps(exam, "mean log₁₀ duration", negative);
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "learning-time.linear-filter",
      .title = "The choice of filter hardly changes the learning duration",
      .source = in_darshan("Methods"),
      .statement = "A linear filter in place of the median filter gives similar results.",
      .method = "Geometric means of τ from a centred running mean of 50 errors, for one target "
                "with ε = 0.1. A run that never crosses counts as its 2,500 trials.",
      .weight = Weight::remark,
      .criterion = "More noise still shortens τ. We take 'similar' as within a factor of 1.5.",
      .reason = "The durations are the same if the final error is a mean too. Against the median "
                "error, a running mean needs a lucky stretch, and more noise then lengthens τ.",
      .readings = {.choices = {choice_among("final error",
                                            {"mean final error", "median final error"},
                                            "The paper does not say whether the final error stays "
                                            "a median when the filter does not.")}},
      .examine = run,
      .seconds = 0.8,
  });
}

}  // namespace reachlab::verify::darshan2014::learning_time_linear_filter
