#include "verify/papers/darshan2014/two_targets/delay.hpp"

namespace reachlab::verify::darshan2014::two_targets_ratios {

constexpr double papers_runs = 1000;

Comparison against_34(const Measurement& median) {
  return compare_printed(
      median_delay,
      {.value = 34, .rounding = 0.5, .standard_error = error_with(median, papers_runs)}, median);
}

Comparison against_2(const Measurement& median) {
  return compare_printed(
      median_delay, {.value = 2, .rounding = 0, .standard_error = error_with(median, papers_runs)},
      median);
}

void examine_low_noise(Examination& exam) {
  exam.add(against_34(median_ratio(exam, fig7_task(exam, 0.12), exam.false_alarm_among(1))));
}

// The range that agrees, as the setting that comes nearest to the paper's number has it.
Interval nearest_range(const std::vector<Comparison>& comparisons) {
  return std::ranges::min(
             comparisons, {},
             [](const Comparison& each) { return std::abs(each.measured.value - each.expected); })
      .accepted;
}

// Every reading at once: a line for each target size and filter, along the tuning widths.
plots::Panel both_ratios(Examination& exam) {
  plots::Panel panel{.title = "the delay is the second target's time over the first's",
                     .x = {.label = "median delay at low noise, σ = 0.12", .log = true, .to = 200},
                     .y = {.label = "median delay at high noise, σ = 0.18", .from = 1, .to = 6}};
  panel.height = 1.2;
  std::vector<Comparison> low;
  std::vector<Comparison> high;
  int colour = 0;
  for (const double size : {0.1, 0.05}) {
    for (const double lag : {0.0, causal_lag}) {
      plots::Series points{
          .label = fmt::format("ε = {}, {} filter", size, lag == 0 ? "centred" : "causal"),
          .style = Style::points,
          .colour = colour++};
      for (const double width : {0.6, 0.74, 0.85, 1.0, 1.2}) {
        const auto median = [&](double noise) {
          const Task task =
              fig7_task(Parameters{.target_size = size, .tuning_width = width}, noise);
          return median_of(centred_durations(exam, task).later_by(lag).capped().ratios(),
                           exam.false_alarm_among(2));
        };
        low.push_back(against_34(median(0.12)));
        high.push_back(against_2(median(0.18)));
        points.data.push_back({low.back().measured.value, high.back().measured.value});
      }
      panel.series.push_back({.style = Style::dashed,
                              .colour = points.colour,
                              .data = points.data,
                              .name = points.label});
      panel.series.push_back(points);
    }
  }
  const Interval across = nearest_range(low);
  const Interval up = nearest_range(high);
  panel.series.insert(panel.series.begin(),
                      {"range that agrees",
                       Style::band,
                       plots::grey,
                       {{.x = across.low, .y = 2, .low = up.low, .high = up.high},
                        {.x = across.high, .y = 2, .low = up.low, .high = up.high}}});
  panel.series.push_back({"the paper", Style::rings, plots::black, {{34, 2}}});
  return panel;
}

void examine_high_noise(Examination& exam) {
  const Task task = fig7_task(exam, 0.18);
  exam.add(against_2(median_ratio(exam, task, exam.false_alarm_among(2))));
  exam.add(compare_printed(
      "share of runs whose second target takes under twice the first's time",
      {.value = 0.5, .rounding = 0.05, .standard_error = 0.5 / std::sqrt(papers_runs)},
      share_of(
          durations(exam, task).ratios(), [](double ratio) { return ratio < 2; },
          exam.false_alarm_among(2))));
  if (exam.likeliest_reading()) {
    exam.draw(both_ratios(exam));
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "two-targets.ratio-low-noise",
      .title = "At low noise, the second target takes 34 times as long",
      .source = in_darshan("Fig 7D"),
      .statement = "At σ = 0.12, the second target takes at least 34 times as long as the first in "
                   "more than half of the runs.",
      .method = "The median of τ2/τ1, allowing for the error of the paper's 1,000 runs.",
      .weight = Weight::supporting,
      .criterion =
          "We take 34 as the median of the paper's sample, and ours must be within its range.",
      .calibration = "the target size and tuning width that we take first for Fig 7, and use for "
                     "the paper's remarks",
      .reason = "Two settings give it: ε = 0.1 with ρ = 1, and ε = 0.05 with ρ = 0.74.",
      .assumptions = {assumed_learning_rate, assumed_threshold},
      .readings = fig7_readings(),
      .examine = examine_low_noise,
      .figure_of = "two-targets.noise",
  });

  catalogue.add({
      .id = "two-targets.ratio-high-noise",
      .title = "At high noise, the second target takes twice as long",
      .source = in_darshan("Fig 7D"),
      .statement = "At σ = 0.18, τ2/τ1 is below 2 in half of the runs.",
      .method = "The median of τ2/τ1 and the share below 2, allowing for the error of the paper's "
                "1,000 runs.",
      .weight = Weight::supporting,
      .criterion = "The median is 2 and the share below 2 is a half, each within the range of the "
                   "paper's sample.",
      .reason = "It takes narrower tuning than the ratio of 34 does, and no reading gives both "
                "numbers. Where we get 34, this median is about 3.",
      .assumptions = {assumed_learning_rate, assumed_threshold},
      .readings = fig7_readings(),
      .examine = examine_high_noise,
      .figure = drawn_panels("Fig 7D: its two ratios under every reading"),
      .caption =
          "No setting reaches the paper's pair of medians (ring): those that give 34 at low noise "
          "give more than 2 at high noise. Along each line the tuning width ρ is 0.6, 0.74, 0.85, "
          "1 and 1.2, from left to right; the box allows for the error of the paper's 1,000 runs.",
  });
}

}  // namespace reachlab::verify::darshan2014::two_targets_ratios
