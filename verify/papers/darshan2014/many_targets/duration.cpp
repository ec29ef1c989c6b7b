#include "verify/papers/darshan2014/many_targets/tasks.hpp"

namespace reachlab::verify::darshan2014::many_targets_duration {

plots::Series if_independent(Examination& exam, const std::vector<double>& counts) {
  plots::Series line{
      .label = "if learned independently", .style = Style::dashed, .colour = plots::black};
  for (const double targets : counts) {
    line.data.push_back(
        {targets, moments_of(independent_totals(exam, static_cast<int>(targets))).mean()});
  }
  return line;
}

void run(Examination& exam) {
  const std::vector<double>& counts = fig11_counts;
  plots::Panel panel{.title = "four tuning widths ρ, with ε = 0.01, σ = 0.14",
                     .x = {.label = "number of targets m", .log = true, .from = 0.9, .to = 40},
                     .y = {.label = "mean trials to learn all targets", .log = true, .to = 1e5},
                     .series = {if_independent(exam, counts)}};
  for (const double width : fig11_widths) {
    const Trend trend("m", counts, [&](double targets) {
      return mean_total(exam, many_targets(static_cast<int>(targets), width),
                        exam.false_alarm_among(160));
    });
    // The slowest count is chosen from the data, so each comparison spends the budget of all ten.
    const double slowest = counts[std::ranges::max_element(trend.values, {}, &Measurement::value) -
                                  trend.values.begin()];
    trend.compare(exam, "mean trials to learn all targets", slowest, 18, negative)
        .at(setting(&Parameters::tuning_width, width));
    trend.compare(exam, "mean trials to learn all targets", 1, slowest, positive)
        .at(setting(&Parameters::tuning_width, width));
    trend.draw(panel, fmt::format("ρ = {}", width), colour_among(fig11_widths, width));
  }
  exam.draw(panel);
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "many-targets.duration",
      .title = "Many targets are learned faster than a few",
      .source = in_darshan("Fig 11A"),
      .statement = "The time to learn all targets rises and then falls with their number, at each "
                   "tuning width.",
      .method =
          "Differences in the mean number of trials, over up to 500 learners each; Student's t.",
      .weight = Weight::main,
      .criterion = "At each width, the slowest number of targets takes longer than one target, and "
                   "longer than eighteen.",
      .assumptions = {assumed_total, assumed_learning_rate, assumed_threshold},
      .readings = either_filter(),
      .examine = run,
      .seconds = 2,
      .figure = drawn_panels("Fig 11A: learning faster by learning more"),
      .caption = "The time to learn all targets first rises with their number, and then falls far "
                 "below what separate networks would need (black). Each colour is a tuning width "
                 "ρ; with broad tuning the fall begins sooner.",
  });
}

}  // namespace reachlab::verify::darshan2014::many_targets_duration
