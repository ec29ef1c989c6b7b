#include "verify/papers/legenstein2010/bci/noise_angles.hpp"

namespace reachlab::verify::legenstein2010::bci_noise_angle {

constexpr double printed_before = 10;
constexpr double printed_after = 9.6;

plots::Panel angle_panel(const std::vector<NoiseAngles>& angles) {
  constexpr std::size_t most_dots = 400;
  plots::Series each{.label = "one experiment", .style = Style::dots, .colour = plots::grey};
  for (const NoiseAngles& one : std::span(angles).first(std::min(most_dots, angles.size()))) {
    each.data.push_back({one.before, one.after});
  }
  const plots::Datum mean{moments_over(angles, &NoiseAngles::before).mean(),
                          moments_over(angles, &NoiseAngles::after).mean()};
  return {.x = {.label = "noise angle before learning (°)", .from = 6, .to = 15},
          .y = {.label = "noise angle after learning (°)", .from = 6, .to = 15},
          .series = {each,
                     {.label = "no change",
                      .style = Style::dashed,
                      .colour = plots::black,
                      .data = {{6, 6}, {15, 15}}},
                     {.label = "our mean", .style = Style::points, .colour = 0, .data = {mean}},
                     {.label = "paper's mean",
                      .style = Style::points,
                      .colour = 1,
                      .data = {{printed_before, printed_after}}}},
          .equal_scales = true};
}

void run(Examination& exam) {
  const std::vector<NoiseAngles>& angles = noise_angle_study(exam);
  const double false_alarm = exam.false_alarm_among(2);
  const auto compare = [&](const char* quantity, double NoiseAngles::*field, double printed) {
    const Moments moments = moments_over(angles, field);
    exam.add(compare_printed(quantity, printed_mean(printed, std::sqrt(moments.variance())),
                             measure_mean(moments, false_alarm)));
  };
  compare("noise angle before learning (°)", &NoiseAngles::before, printed_before);
  compare("noise angle after learning (°)", &NoiseAngles::after, printed_after);

  exam.draw(angle_panel(angles));
}

double drop_in(const NoiseAngles& each) { return each.before - each.after; }

plots::Panel drop_panel(std::span<const NoiseAngles> angles, const Measurement& drop) {
  plots::Series sets{.style = Style::dots, .name = "a set of 20"};
  for (; angles.size() >= papers_experiments; angles = angles.subspan(papers_experiments)) {
    const double spread = 0.1 * static_cast<double>(sets.data.size() % 7) - 0.3;
    sets.data.push_back(
        {moments_over(angles.first(papers_experiments), drop_in).mean(), 1 + spread});
  }
  return {.x = {.label = "drop of the noise angle with learning (°)"},
          .y = {.names = {"the paper's 20 experiments", "our sets of 20", "all our experiments"}},
          .series = {{.label = "",
                      .style = Style::rings,
                      .colour = plots::black,
                      .data = {{printed_before - printed_after, 0}},
                      .name = "the paper"},
                     sets,
                     {.label = "",
                      .style = Style::sideways_points,
                      .colour = 0,
                      .data = {{.x = drop.value,
                                .y = 2,
                                .low = drop.interval.low,
                                .high = drop.interval.high}},
                      .name = "all"}},
          .height = 0.55,
          .marks = {{.x = 0}}};
}

void run_drop(Examination& exam) {
  const std::vector<NoiseAngles>& angles = noise_angle_study(exam);
  const Measurement drop = measure_mean(moments_over(angles, drop_in), exam.false_alarm_among(1));
  exam.add(compare_range("drop of the noise angle (°)", positive, drop));
  exam.draw(drop_panel(angles, drop));
}

constexpr const char* paired_draws =
    "50 directions and 50 draws of noise an experiment, the same before and after; Student's t "
    "across experiments.";

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "bci.noise-angle",
      .title = "Noise turns the cursor's step by about 10°",
      .source = in_paper("text for Fig 7"),
      .statement = "Noise turns the cursor's step by 10° before learning, and by 9.6° after it.",
      .method = paired_draws,
      .weight = Weight::supporting,
      .criterion = "Both means lie within the sampling error of 20 experiments.",
      .calibration = "the reading of Eq. 13, and the scale of the rates",
      .reason = "We read Eq. 13 and c_rate in the way that gives the 10°.",
      .assumptions = {noise_angle_assumed, rate_assumed, scale_assumed},
      .examine = run,
      .seconds = 2.5,
      .figure = drawn_panels("How far noise turns the cursor"),
      .caption = "Our mean lies near the paper's, compared with the scatter between experiments. "
                 "The noise angle is the mean angle between the cursor's step with noise and "
                 "without. Dots are the first 400 experiments, and our mean is over all.",
  });

  catalogue.add({
      .id = "bci.noise-suppression",
      .title = "Learning slightly reduces the effect of noise",
      .source = in_paper("text for Fig 7"),
      .statement = "Learning slightly reduces the angle by which noise turns the cursor's step.",
      .method = paired_draws,
      .weight = Weight::supporting,
      .criterion = "The mean angle is smaller after learning than before.",
      .assumptions = {noise_angle_assumed, rate_assumed, scale_assumed},
      .examine = run_drop,
      .figure = drawn_panels("How much learning reduces the effect of noise"),
      .caption =
          "Over all our experiments, the angle by which noise turns the cursor's step drops a "
          "little with learning. The dots show how widely the mean drop scatters between sets of "
          "20 experiments, which is the size of the paper's sample. The upright line is no change.",
  });
}

}  // namespace reachlab::verify::legenstein2010::bci_noise_angle
