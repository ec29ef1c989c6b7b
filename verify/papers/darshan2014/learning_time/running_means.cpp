#include <array>

#include "verify/papers/darshan2014/darshan.hpp"
#include "verify/papers/darshan2014/layouts.hpp"

namespace reachlab::verify::darshan2014::learning_time_running_means {

using analytics::CurvePoint;

struct Quantity {
  const char* name;
  analytics::Estimate CurvePoint::*stated;
  double sim::Outcome::*sum;
  bool is_share;
};

constexpr std::array<Quantity, 3> quantities{{
    {.name = "mean noiseless error",
     .stated = &CurvePoint::noiseless_error,
     .sum = &sim::Outcome::noiseless_error_sum,
     .is_share = false},
    {.name = "performance",
     .stated = &CurvePoint::performance,
     .sum = &sim::Outcome::hits,
     .is_share = true},
    {.name = "mean reward",
     .stated = &CurvePoint::reward,
     .sum = &sim::Outcome::rewards,
     .is_share = true},
}};

std::function<double(double)> running_mean(const Quantity& quantity,
                                           std::span<const CurvePoint> curve) {
  std::vector<double> sums{0};
  for (const CurvePoint& point : curve) {
    sums.push_back(sums.back() + (point.*quantity.stated).value);
  }
  return [sums](double trials) {
    const auto count = static_cast<std::size_t>(trials);
    return count < sums.size() ? sums[count] / trials : plots::missing;
  };
}

// Over the curve's trials, which are those of the first `phases` phases.
PredictedMean mean_for(const Quantity& quantity, std::span<const CurvePoint> curve,
                       std::size_t phases) {
  const auto trials = static_cast<double>(curve.size());
  Prediction prediction{.value = 0};
  for (const CurvePoint& point : curve) {
    prediction.value += (point.*quantity.stated).value / trials;
    prediction.allowance += (point.*quantity.stated).error / trials;
  }
  prediction.scale = std::max(prediction.value, quantity.is_share ? 0.1 : 0);
  const auto observe = [sum = quantity.sum, phases, trials](const sim::Run& run) {
    double total = 0;
    for (const sim::Outcome& phase : run.phases.first(phases)) {
      total += phase.*sum;
    }
    return total / trials;
  };
  return {.quantity = quantity.name,
          .prediction = prediction,
          .observe = observe,
          .settings = {setting("trials", "n", trials)},
          .is_share = quantity.is_share};
}

void run(Examination& exam) {
  const Parameters p = exam.at();
  const double learned = analytics::trials_to_target(learning_of(p), p.initial_error()).value;
  // If hardly anyone learned in time, the mean error would rest on learners that no sample holds.
  check(learned <= 1000, "the mean number of trials to the target", learned, "at most 1000");
  const double stretch = std::ceil(std::max(learned, 30.0));
  constexpr std::size_t stretches = 3;
  const std::vector<CurvePoint> curve = analytics::mean_learning_curve(
      learning_of(p), p.initial_error(), static_cast<int>(stretches * stretch));
  std::vector<PredictedMean> means;
  for (std::size_t phases = 1; phases <= stretches; ++phases) {
    for (const Quantity& quantity : quantities) {
      means.push_back(
          mean_for(quantity, std::span(curve).first(curve.size() / stretches * phases), phases));
      means.back().prediction.curve = running_mean(quantity, curve);
      means.back().settings.push_back(setting(&Parameters::reward, static_cast<double>(p.reward)));
    }
  }
  compare_means(exam, one_target(p, std::vector<sim::Stop>(stretches, {.trials = stretch})), means);
}

TheoryPlot theory_plot(const std::string& quantity, const std::string& label) {
  return {.along = "trials",
          .x = {.label = "trials so far, n", .from = 1, .tick_step = 30},
          .y = {.label = label, .from = 0},
          .quantities = {quantity},
          .steps = 0};
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "learning-time.running-means",
      .title = "Error, hits and reward over the first trials",
      .source = in_darshan("Eq. 1 and Fig 3A; the solution is ours"),
      .statement = "The chain gives the noiseless error, the performance and the reward over the "
                   "first n trials, under each kind of reward.",
      .formula =
          R"(\frac1n \sum_{t=1}^{n} \int f(s)\,\pi_t(s)\,ds, \qquad f(s) = s^2, \quad p_1(s) \quad \text{or} \quad \mathrm E[R \mid s])",
      .derivation = "The law of the error's length on trial t is the chain's after t − 1 trials.",
      .method = "Each learner gives its mean over the first n trials, which scatters less than one "
                "trial does. Student's t for the error; Bernstein's bound for the shares, which "
                "are resolved relative to at least 0.1.",
      .control = scaled_control,
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::rotation,
                 &Parameters::learning_rate, &Parameters::reward, &Parameters::smoothing},
      .grid = Grid{{.noise = 0.2, .target_size = 0.1},
                   {.noise = 0.2, .target_size = 0.1, .reward = RewardKind::smooth},
                   {.noise = 0.2, .target_size = 0.1, .reward = RewardKind::stochastic}},
      .examine = run,
      .seconds = 1,
      .figure = plots_in_a_row("Means over the first n trials",
                               {theory_plot("mean noiseless error", mean_noiseless_error_label),
                                theory_plot("performance", "performance (share of trials)"),
                                theory_plot("mean reward", "mean reward")}),
      .caption = "The noiseless error (A), the share of hits (B) and the reward (C), each averaged "
                 "over the first n trials. Lines are the chain's solution, and points are means "
                 "over simulated learners.",
  });
}

}  // namespace reachlab::verify::darshan2014::learning_time_running_means
