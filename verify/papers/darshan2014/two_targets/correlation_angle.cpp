#include "verify/papers/darshan2014/two_targets/correlation.hpp"

namespace reachlab::verify::darshan2014::two_targets_correlation_angle {

void run(Examination& exam) {
  plots::Panel panel{.title = "ε = 0.1, σ = 0.14, γ = 40°",
                     .x = {.label = "separation Δθ (°)", .from = 0, .to = 185, .tick_step = 30},
                     .y = {.label = "strongest correlation", .from = -1, .to = 1}};
  const std::vector<double> widths{0.4, 1.0, 0.2};
  for (const double width : widths) {
    const Trend trend("Δθ", fig9b_separations, [&](double separation) {
      return fig9b_sample(exam, width, separation).strongest(exam.false_alarm_among(12));
    });
    const double unseen =
        normal_quantile(1e-4) * std::numbers::sqrt2 * fig9b_sample(exam, width, 180).papers_error();
    trend
        .compare(exam, strongest_correlation, 120, 180,
                 width == 0.4 ? positive : Interval{-infinity, unseen})
        .at(setting(&Parameters::tuning_width, width));
    trend.compare(exam, strongest_correlation, 15, 120, negative)
        .at(setting(&Parameters::tuning_width, width));
    trend.draw(panel, fmt::format("ρ = {}", width), colour_among(widths, width));
  }
  exam.draw(panel);
  plots::Panel inset = correlation_panel("ρ = 0.4", 0.2);
  inset.y.from = -0.4;
  const std::vector<double> separations{90, 120, 180};
  for (const double separation : separations) {
    inset.series.push_back(
        fig9b_sample(exam, 0.4, separation)
            .series(fmt::format("Δθ = {}°", separation), colour_among(separations, separation)));
  }
  exam.draw(inset);
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "two-targets.correlation-angle",
      .title = "Interference can be worst before targets are opposite",
      .source = in_darshan("Fig 9B"),
      .statement = "CC* falls with the separation for ρ = 1 and 0.2. For ρ = 0.4 it has a minimum "
                   "before 180°.",
      .method =
          std::string(correlation_method) +
          " Against a fall, a rise counts only if the paper's 1,000 runs would have shown it.",
      .weight = Weight::supporting,
      .criterion = "CC* falls from 15° to 120° at each width. From 120° to 180° it rises for ρ = "
                   "0.4, and not for the other two.",
      .assumptions = {assumed_learning_rate, "Runs last 1,500 trials."},
      .examine = run,
      .seconds = 2,
      .figure = drawn_panels("Fig 9B: the strongest correlation", 2),
      .caption = "A shows the strongest correlation between the errors on consecutive trials, "
                 "against the angle between the targets, for three tuning widths ρ. At ρ = 0.4 it "
                 "is most negative well before 180°; B shows its course over trials at that width.",
  });
}

}  // namespace reachlab::verify::darshan2014::two_targets_correlation_angle
