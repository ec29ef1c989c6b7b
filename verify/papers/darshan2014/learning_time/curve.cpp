#include <memory>

#include "verify/papers/darshan2014/learning_time/median_learner.hpp"

namespace reachlab::verify::darshan2014::learning_time_curve {

using Curve = std::vector<analytics::CurvePoint>;

// One learner's errors, for the figure to put under the means.
void draw_background(Examination& exam, const Curve& curve) {
  const Parameters p = exam.at();
  const auto trials = static_cast<double>(curve.size());
  plots::Series dots{
      .label = "the median learner's errors", .style = Style::dots, .colour = plots::grey};
  plots::Series own{.label = "its noiseless error", .style = Style::line, .colour = 1};
  const std::vector<sim::Trial> trace = median_learner(exam, trials);
  for (std::size_t i = 0; i < trace.size(); i += 1 + trace.size() / 600) {
    dots.data.push_back({static_cast<double>(i + 1), trace[i].error});
    own.data.push_back({static_cast<double>(i + 1), trace[i].noiseless_error});
  }
  exam.draw({.series = {dots,
                        own,
                        {.label = "target size ε",
                         .style = Style::dashed,
                         .colour = plots::black,
                         .data = {{0, p.target_size}, {trials, p.target_size}}}}});
}

void run(Examination& exam) {
  const Parameters p = exam.at();
  const double learned = analytics::trials_to_target(learning_of(p), p.initial_error()).value;
  constexpr int checkpoints = 8;
  const double spacing = 5 * std::ceil(std::clamp(3 * learned, 160.0, 3200.0) / checkpoints / 5);
  const auto curve = std::make_shared<const Curve>(analytics::mean_learning_curve(
      learning_of(p), p.initial_error(), static_cast<int>(spacing * checkpoints)));
  const double motor = 2 * p.noise * p.noise;
  const auto error_on = [curve, motor](double trial) {
    const auto on = [&](double whole) {
      return curve->at(std::clamp<std::size_t>(std::lround(whole), 1, curve->size()) - 1)
          .noiseless_error.value;
    };
    const double before = std::floor(trial);
    return std::lerp(on(before), on(before + 1), trial - before) + motor;
  };

  std::vector<sim::Stop> stops;
  std::vector<PredictedMean> means;
  for (int i = 1; i <= checkpoints; ++i) {
    stops.insert(stops.end(), {{.trials = spacing - 1}, {.trials = 1}});
    const std::size_t phase = stops.size() - 1;
    const double trial = spacing * i;
    const analytics::CurvePoint& point = curve->at(static_cast<std::size_t>(trial) - 1);
    means.push_back({"mean error",
                     {.value = error_on(trial),
                      .allowance = point.noiseless_error.error,
                      .scale = std::max(error_on(1), error_on(trial)),
                      .curve = error_on},
                     [phase](const sim::Run& run) { return run.phases[phase].error_sum; },
                     {setting("trial", "trial", trial)}});
    const Prediction rate{
        .value = point.performance.value, .allowance = point.performance.error, .scale = 1};
    means.push_back({.quantity = "performance",
                     .prediction = rate,
                     .observe = [phase](const sim::Run& run) { return run.phases[phase].hits; },
                     .settings = {setting("trial", "trial", trial)},
                     .is_share = true});
  }
  compare_means(exam, one_target(p, stops), means);
  draw_background(exam, *curve);
}

plots::Figure figure(const Evidence& evidence) {
  constexpr std::size_t a_point = 16;
  const auto points =
      std::min<std::size_t>({evidence.panels.size(), evidence.comparisons.size() / a_point, 8});
  plots::Figure result{.title = "Figs 2A–C and 3A: learning curves", .columns = points > 1 ? 2 : 1};
  std::vector<TheoryPanels> all;
  for (std::size_t i = 0; i < points; ++i) {
    const auto first = evidence.comparisons.begin() + static_cast<std::ptrdiff_t>(i * a_point);
    all.push_back(theory_panels(
        {first, first + a_point},
        {.along = "trial",
         .x = {.label = "trial", .from = 0},
         .y = {.label = "error (target distances²)", .from = 0, .to = 2.5 * first->curve(1)},
         .quantities = {"mean error"}}));
    std::vector<plots::Series>& series = all.back().values.series;
    series[series.size() - 2].label = "exact mean";
    series.back().label = "simulated mean";
    series.insert(series.begin(), evidence.panels[i].series.begin(),
                  evidence.panels[i].series.end());
  }
  result.panels = stacked(all, result.columns);
  return result;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "learning-time.curve",
      .title = "The mean learning curve",
      .source = in_darshan("Figs 2A–C and 3A; the solution is ours"),
      .statement =
          "The chain carries the distribution of the error from trial to trial, which gives the "
          "mean learning curve. With little noise, single learners wait, and then learn abruptly.",
      .formula =
          R"(\pi_{t+1} = (1 - p_1)\,\pi_t + (p_1 \pi_t)\,P, \qquad \langle E \rangle_t = \langle E_0 \rangle_t + 2\sigma^2)",
      .derivation = "On each trial the share p1(s) of the learners at s moves by the kernel P, and "
                    "the others stay.",
      .method = "The error (Student's t) and the reward rate (Bernstein's bound) on eight trials. "
                "The error is resolved relative to its initial mean, and the rate absolutely.",
      .control = scaled_control,
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::rotation,
                 &Parameters::learning_rate, &Parameters::reward, &Parameters::smoothing},
      .grid =
          Grid{{.noise = 0.1}, {.noise = 0.2}, {.noise = 0.1, .target_size = 0.1}, {.noise = 0.15}},
      .quick_grid = Grid{{.noise = 0.2}, {.noise = 0.1, .target_size = 0.1}},
      .examine = run,
      .seconds = 3,
      .figure = figure,
      .caption = "The mean error over learners, noise included (blue: exact line, simulated "
                 "points), changes smoothly, while one learner's noiseless error (orange) moves "
                 "only at rewards. That learner, whose single errors are the grey dots, is the "
                 "median of 101 by the trial on which its noiseless error first falls below the "
                 "target size (dashed). Each panel has its own range of trials.",
  });
}

}  // namespace reachlab::verify::darshan2014::learning_time_curve
