// Fig 7A shows one run at each noise level. One run cannot be reproduced, but it can be a likely
// or an unlikely draw. These claims are about what the eye sees, so they use the centred filter.
#include "verify/papers/darshan2014/two_targets/delay.hpp"

namespace reachlab::verify::darshan2014::two_targets_examples {

using Likeness = bool (*)(double first, double last);

bool fast_and_stuck(double first, double last) { return first < 50 && last > 1000; }
bool both_soon(double /*first*/, double last) { return last <= 600; }
bool together(double first, double last) { return last < simultaneous * first; }

constexpr const char* share_like_it = "share of runs like the paper's example";

// The figure shows 1,000 presentations, so no run need go further.
Task shown(const Examination& exam, double noise) {
  Task task = fig7_task(exam, noise);
  // The broadest tuning with the small target puts a share near our limit.
  task.runs = task.p.tuning_width > 1 && task.p.target_size < 0.1 && noise == 0.14 ? 32'000 : 8000;
  task.cap = 2 * (1000 + sim::filter_window);
  return task;
}

Measurement share_alike(const Examination& exam, const Durations& sample, Likeness alike) {
  std::vector<double> matches(sample.runs());
  std::ranges::transform(sample.first(), sample.last(), matches.begin(), alike);
  return share_of(
      matches, [](double each) { return each != 0; }, exam.false_alarm_among(3));
}

Measurement examine_plausible(Examination& exam, double noise, Likeness alike) {
  Measurement share = share_alike(exam, centred_durations(exam, shown(exam, noise)), alike);
  exam.add(compare_range(share_like_it, {0.01, infinity}, share));
  return share;
}

void examine_rarer_at(Examination& exam, double noise, const Measurement& share, Likeness alike) {
  exam.add(compare_range(
      fmt::format("share of runs like the example, less that at σ = {}", noise), positive,
      independent_difference(
          share, share_alike(exam, centred_durations(exam, shown(exam, noise)), alike))));
}

constexpr const char* counted =
    "The share of such runs among at least 8,000; exact binomial intervals.";
constexpr const char* assumed_counting = "Trials are counted for each target.";

void draw_example(Examination& exam, double noise, Likeness alike) {
  const Durations& sample = centred_durations(exam, shown(exam, noise));
  plots::Panel panel = median_pair_panel(exam, fmt::format("σ = {}", noise), sample);
  panel.height = 0.7;
  exam.draw(panel);
  exam.illustrate(compare_range(share_like_it, positive, share_alike(exam, sample, alike)));
}

std::string rarity_text(const Evidence& evidence) {
  const auto percent = [&](std::size_t panel) {
    return 100 * evidence.illustrations.at(panel).measured.value;
  };
  return fmt::format(
      "The paper's examples need not be median runs. Of our runs, {:.0f}% are like its top one "
      "(one target learned in under 50 presentations, the other not in 1,000), {:.0f}% like its "
      "middle one (both within 600), and {:.0f}% like its bottom one (which we take as within a "
      "factor of 2 of each other).",
      percent(0), percent(1), percent(2));
}

void examine_low_noise(Examination& exam) {
  examine_rarer_at(exam, 0.18, examine_plausible(exam, 0.1, fast_and_stuck), fast_and_stuck);
  if (exam.likeliest_reading()) {
    draw_example(exam, 0.1, fast_and_stuck);
    draw_example(exam, 0.14, both_soon);
    draw_example(exam, 0.18, together);
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "two-targets.example-low-noise",
      .title = "At low noise, one target is learned fast and the other stalls",
      .source = in_darshan("Fig 7A, top"),
      .statement = "In a run at σ = 0.1, the error for one of two opposite targets falls in under "
                   "50 trials, and that for the other not in 1,000.",
      .method = counted,
      .weight = Weight::supporting,
      .criterion = "At least one run in a hundred is like it, and more than at σ = 0.18.",
      .reason = "The delay is typical, but so fast a first target is not: under one run in ten "
                "with ε = 0.1, and almost none with ε = 0.05.",
      .assumptions = {assumed_learning_rate, assumed_counting},
      .readings = fig7_readings(),
      .examine = examine_low_noise,
      .seconds = 1,
      .figure =
          captioned_panels("Fig 7A: delayed learning of two opposite targets", 1, rarity_text),
      .caption =
          "The second target stalls at low noise (A), and catches up sooner as the noise grows (B, "
          "C). Each panel is the median of 101 learners by the ratio of the two learning times in "
          "its title. Dots are single errors, and lines their sliding medians.",
  });

  catalogue.add({
      .id = "two-targets.example-middle-noise",
      .title = "At middling noise, both targets are learned in 600 trials",
      .source = in_darshan("Fig 7A, middle"),
      .statement = "In a run at σ = 0.14, both targets are learned within 600 trials.",
      .method = counted,
      .weight = Weight::supporting,
      .criterion = "At least one run in a hundred is like it, and more than at σ = 0.1.",
      .reason = "Half of all runs are like it under the first reading. They are rare only with ε = "
                "0.05 and tuning broader than any in the paper.",
      .assumptions = {assumed_learning_rate, assumed_counting},
      .readings = fig7_readings(),
      .examine =
          [](Examination& exam) {
            examine_rarer_at(exam, 0.1, examine_plausible(exam, 0.14, both_soon), both_soon);
          },
      .seconds = 0.5,
      .figure_of = "two-targets.example-low-noise",
  });

  catalogue.add({
      .id = "two-targets.example-high-noise",
      .title = "At high noise, both targets are learned almost together",
      .source = in_darshan("Fig 7A, bottom"),
      .statement = "In a run at σ = 0.18, the two targets are learned almost simultaneously.",
      .method = counted,
      .weight = Weight::supporting,
      .criterion = "We take 'almost simultaneously' as τ2/τ1 below 2. At least one run in a "
                   "hundred is like that, and more than at σ = 0.14.",
      .assumptions = {assumed_learning_rate},
      .readings = fig7_readings(),
      .examine =
          [](Examination& exam) {
            const Measurement share = examine_plausible(exam, 0.18, together);
            exam.evidence().comparisons.back().vague("almost simultaneously");
            examine_rarer_at(exam, 0.14, share, together);
          },
      .seconds = 0.2,
      .figure_of = "two-targets.example-low-noise",
  });
}

}  // namespace reachlab::verify::darshan2014::two_targets_examples
