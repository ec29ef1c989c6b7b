#include "verify/papers/darshan2014/two_targets/delay.hpp"

namespace reachlab::verify::darshan2014::two_targets_noise {

const std::vector<double> noises{0.18, 0.14, 0.12, 0.1};

Trend mean_logs(Examination& exam, std::vector<double> (Durations::*which)() const) {
  return {"σ", {0.18, 0.12}, [&](double noise) {
            return mean_log_of((durations(exam, fig7_task(exam, noise)).capped().*which)(),
                               exam.false_alarm_among(6));
          }};
}

plots::Panel times_panel(Examination& exam) {
  plots::Panel panel{.title = "two opposite targets, ε = 0.1",
                     .x = {.label = Input(&Parameters::noise)->axis_label(),
                           .from = 0.095,
                           .to = 0.185,
                           .tick_step = 0.02},
                     .y = {.label = "presentations to learn (geometric mean)", .log = true}};
  for (const bool first : {true, false}) {
    Trend("σ", noises, [&](double noise) {
      const Durations sample = durations(exam, fig7_task(exam, noise)).capped();
      return geometric_mean_of(first ? sample.first() : sample.last(), exam.false_alarm_among(6));
    }).draw(panel, first ? "first target" : "second target", first ? 0 : 1);
  }
  return panel;
}

plots::Panel ratios_panel(Examination& exam) {
  plots::Panel panel = ratio_panel("the delay", {});
  for (const double noise : {0.12, 0.18}) {
    panel.series.push_back(cumulative(durations(exam, fig7_task(exam, noise)).ratios(),
                                      fmt::format("σ = {}", noise), colour_among(noises, noise)));
  }
  panel.series.push_back(
      {"the paper's medians", Style::rings, plots::black, {{34, 0.5}, {2, 0.5}}});
  return panel;
}

void run(Examination& exam) {
  // The mean of log τ2/τ1 rises exactly when that of log τ2 rises faster than that of log τ1.
  mean_logs(exam, &Durations::ratios).compare_steps(exam, mean_log_delay, positive);
  mean_logs(exam, &Durations::first)
      .compare_steps(exam, "mean log10 of the first target's time", positive);
  if (exam.likeliest_reading()) {
    exam.draw(times_panel(exam));
    exam.draw(ratios_panel(exam));
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "two-targets.noise",
      .title = "Noise shortens the second target's delay",
      .source = in_darshan("Figs 7B and 7C"),
      .statement =
          "As the noise falls both targets take longer, and the time of the second rises faster.",
      .method = "Differences in the means of log10 τ1 and of log10 τ2/τ1.",
      .weight = Weight::main,
      .criterion = "From σ = 0.18 to 0.12, the means of log10 τ1 and of log10 τ2/τ1 both rise.",
      .assumptions = {assumed_learning_rate, assumed_threshold},
      .readings = fig7_readings(),
      .examine = run,
      .seconds = 1,
      .figure = drawn_panels("Figs 7C and 7D: the learning times of two opposite targets", 2),
      .caption = "As the noise falls, the second target's learning time grows much faster than the "
                 "first's (A). B shows the cumulative distribution of their ratio at two noise "
                 "levels; a line passes through a ring if its median is the paper's (34 at σ = "
                 "0.12, and 2 at 0.18).",
  });
}

}  // namespace reachlab::verify::darshan2014::two_targets_noise
