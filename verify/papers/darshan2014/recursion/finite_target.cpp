#include "verify/papers/darshan2014/darshan.hpp"

namespace reachlab::verify::darshan2014::recursion_finite_target {

void run(Examination& exam) {
  const Parameters p = exam.at();
  const std::vector<double> rewards = exam.values_of(&Parameters::rewards, {1, 2, 4, 7, 12});
  const sim::Experiment experiment = one_target(p, after_rewards(rewards));
  const std::vector<analytics::Estimate> exact = analytics::mean_error_by_reward(
      learning_of(p), p.initial_error(), static_cast<int>(std::max(rewards.back(), 12.0)));
  const auto curve = [exact](double k) { return exact.at(static_cast<std::size_t>(k)).value; };
  const auto limit = varying(&Parameters::rewards, p, [](const Parameters& q) {
    return analytics::noiseless_error(recursion_of(q));
  });
  std::vector<PredictedMean> means;
  for (std::size_t phase = 0; phase < rewards.size(); ++phase) {
    Prediction prediction = predicted(exact[static_cast<std::size_t>(rewards[phase])], curve);
    prediction.rivals = {{.name = "Eq. 13, the limit ε → 0", .value = limit(rewards[phase])}};
    means.push_back({"mean noiseless error",
                     prediction,
                     [phase](const sim::Run& run) { return std::norm(run.error(phase)); },
                     {setting(&Parameters::rewards, rewards[phase])}});
  }
  compare_means(exam, experiment, means);
  exam.draw({.series = {{.label = "limit ε → 0",
                         .style = Style::dashed,
                         .colour = plots::black,
                         .data = tabulate(limit, {0, 12}, 12)}}});
}

plots::Figure figure(const Evidence& evidence) {
  plots::Figure result = theory_figure(
      "The noiseless error approaches the limit as the target shrinks", evidence.comparisons,
      {along(&Parameters::rewards, {.label = mean_noiseless_error_label, .log = true},
             Interval{0, 12})});
  if (!evidence.panels.empty()) {
    result.panels[0].series.push_back(evidence.panels[0].series[0]);
  }
  return result;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "recursion.finite-target",
      .title = "The error after each reward, for a target of any size",
      .source = in_darshan("Eq. 15; the solution is ours"),
      .statement = "At a finite target size the mean noiseless error follows the chain of rewards, "
                   "and levels off where the limit ε → 0 keeps falling.",
      .formula =
          R"(\mathbf e' = (1 - \bar\eta)\,\mathbf e + \bar\eta\,\mathbf u, \qquad \mathbf u \sim \mathcal N(\mathbf e, \sigma^2 I) \text{ given } |\mathbf u|^2 < \varepsilon)",
      .derivation = "By symmetry the length of the error is a Markov chain. Its kernel, integrated "
                    "over the target, carries the distribution from one reward to the next.",
      .method = "The mean of E₀ over learners after k rewards; Student's t.",
      .control = scaled_control,
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::rotation,
                 &Parameters::learning_rate},
      .inner_inputs = {&Parameters::rewards},
      .grid = crossed({{.noise = 0.3}}, &Parameters::target_size, {0.1, 0.03, 0.01}),
      .examine = run,
      .seconds = 2,
      .figure = figure,
      .caption = "The mean error levels off, and a smaller target follows the limit of a point "
                 "target (dashed) for longer. Solid lines are the chain's solution, and points are "
                 "means over simulated learners.",
  });
}

}  // namespace reachlab::verify::darshan2014::recursion_finite_target
