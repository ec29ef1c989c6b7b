#include "verify/papers/darshan2014/sketches.hpp"

namespace reachlab::verify::darshan2014::learning_time_noise {

void run(Examination& exam) {
  plots::Panel panel{.title = "ε = 0.05",
                     .x = {.label = "log₁₀ of the learning duration τ (trials)"},
                     .y = {.label = "probability density", .from = 0}};
  const std::vector<double> noises{0.2, 0.15, 0.1};
  std::size_t rank = noises.size();
  const Trend trend("σ", noises, [&](double noise) {
    const std::vector<double> sample =
        durations(exam, {.p = {.noise = noise}, .runs = 4000}).last();
    Measurement mean = mean_log_of(sample, exam.false_alarm_among(4));
    const int colour = plots::ordered_colour(--rank, noises.size());
    panel.series.push_back(log_density(sample, fmt::format("σ = {}", noise), colour));
    panel.series.push_back(
        {.style = Style::dashed, .colour = colour, .data = {{mean.value, 0}, {mean.value, 2}}});
    return mean;
  });
  trend.compare_steps(exam, "mean log₁₀ duration", positive);
  panel.series.push_back({"mean", Style::dashed, plots::black});
  exam.draw(panel);
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "learning-time.noise",
      .title = "Less noise makes learning slower",
      .source = in_darshan("Fig 2D"),
      .statement =
          "With less noise, the distribution of the learning duration shifts toward longer ones.",
      .method = "Differences in the mean of log10 τ, over up to 4,000 learners each.",
      .weight = Weight::supporting,
      .criterion = "The mean of log10 τ rises from σ = 0.2 to 0.15, and again to 0.1.",
      .assumptions = {assumed_threshold},
      .readings = either_filter(),
      .examine = run,
      .figure = drawn_panels("Fig 2D: the learning duration of one target"),
      .caption = "With less noise, the learning durations shift to the right, toward longer ones. "
                 "Each solid line is a histogram of simulated learners, and the dashed line of its "
                 "colour marks its mean.",
  });
}

}  // namespace reachlab::verify::darshan2014::learning_time_noise
