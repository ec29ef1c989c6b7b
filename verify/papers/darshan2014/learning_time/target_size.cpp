#include "verify/papers/darshan2014/sketches.hpp"

namespace reachlab::verify::darshan2014::learning_time_target_size {

void run(Examination& exam) {
  const std::vector<double> sizes{0.01, 0.02, 0.05, 0.1, 0.15, 0.2};
  const plots::Axis x{
      .label = Input(&Parameters::target_size)->axis_label(), .from = 0, .to = 0.21};
  plots::Panel speed{.title = "speed", .x = x, .y = {.label = "mean log₁₀ of the trials to learn"}};
  plots::Panel accuracy{
      .title = "accuracy", .x = x, .y = {.label = "final error (target distances²)", .from = 0}};
  std::size_t rank = 0;
  for (const double noise : {0.1, 0.2}) {
    const int colour = plots::ordered_colour(rank++, 2);
    const std::string label = fmt::format("σ = {}", noise);
    const double false_alarm = exam.false_alarm_among(16);
    const Trend duration("ε", sizes, [&](double size) {
      return mean_log_of(durations(exam, {.p = {.noise = noise, .target_size = size},
                                          .runs = size < 0.02 ? 1000.0 : 4000.0})
                             .last(),
                         false_alarm);
    });
    const Trend final_error("ε", sizes, [&](double size) {
      const Parameters p{.noise = noise, .target_size = size, .rotation = 0};
      std::vector<double> errors;
      exam.simulate(one_target(p, {{.trials = law_of(exam, p).settling_trials()}, {.trials = 1}}),
                    runs_for(exam, 40'000),
                    [&](const sim::Run& run) { errors.push_back(run.phases[1].error_sum); });
      return median_of(errors, false_alarm);
    });
    duration.compare(exam, "mean log₁₀ duration", 0.01, 0.05, negative)
        .at(setting(&Parameters::noise, noise));
    duration.compare(exam, "mean log₁₀ duration", 0.05, 0.2, negative)
        .at(setting(&Parameters::noise, noise));
    final_error.compare(exam, "final error", 0.01, 0.2, positive)
        .at(setting(&Parameters::noise, noise));
    duration.draw(speed, label, colour);
    accuracy.series.push_back(
        {.colour = colour,
         .data = tabulate(
             [&](double size) {
               return law_of(exam, {.noise = noise, .target_size = size}).final_error().value;
             },
             {0.01, 0.2}, exam.quick() ? 5 : 19)});
    std::vector<plots::Datum> points(sizes.size());
    std::ranges::transform(sizes, final_error.values, points.begin(), datum);
    accuracy.series.push_back({label, Style::points, colour, points});
  }
  accuracy.series.push_back({"theory", Style::line, plots::black});
  exam.draw(speed);
  exam.draw(accuracy);
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "learning-time.target-size",
      .title = "A larger target is learned sooner but less accurately",
      .source = in_darshan("Fig 2E"),
      .statement = "A larger target is learned sooner, and leaves a larger final error.",
      .method = "Differences in the mean of log10 τ, and in the median error of settled learners.",
      .weight = Weight::supporting,
      .criterion = "At both of the figure's noise levels, mean log10 τ falls from ε = 0.01 to 0.05 "
                   "and on to 0.2, while the final error rises.",
      .assumptions = {assumed_threshold},
      .readings = either_filter(),
      .examine = run,
      .seconds = 1,
      .figure = drawn_panels("Fig 2E: speed against accuracy", 2),
      .caption = "As the target grows, learning takes fewer trials (A) and leaves a larger error "
                 "(B). Points are simulated: means in A, where dashed lines only join them, and "
                 "medians in B, where solid lines are from the stationary law.",
  });
}

}  // namespace reachlab::verify::darshan2014::learning_time_target_size
