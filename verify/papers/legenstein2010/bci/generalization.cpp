#include <algorithm>

#include "verify/papers/legenstein2010/bci/legenstein.hpp"

namespace reachlab::verify::legenstein2010::bci_generalization {

constexpr double bin_width = 20;

/// Reaches' mean angular matches, by their angle from the trained target.
using Bins = std::array<Moments, 9>;

struct Tests {
  Bins before, after;
  Moments near_gain;      // of an experiment, within 60° of the trained target
  Moments far_shortfall;  // its gain beyond 120°, less that
};

Moments rewards_between(const bci::Outcome& test, bci::Vector3 trained, Interval angles) {
  Moments rewards;
  for (const bci::Trial& trial : test.trials) {
    if (angles.contains(angle_between(trial.target, trained))) {
      rewards.add(trial.mean_reward);
    }
  }
  return rewards;
}

void sort_into(Bins& bins, const bci::Outcome& test, bci::Vector3 trained) {
  for (const bci::Trial& trial : test.trials) {
    const auto bin = static_cast<std::size_t>(angle_between(trial.target, trained) / bin_width);
    bins.at(std::min(bin, bins.size() - 1)).add(trial.mean_reward);
  }
}

void add_run(Tests& all, const bci::Run& run) {
  const bci::Vector3 trained = run.phases[1].trials[0].target;
  const bci::Outcome& before = run.phases[0];
  const bci::Outcome& after = run.phases[2];
  sort_into(all.before, before, trained);
  sort_into(all.after, after, trained);
  const auto gain = [&](Interval angles) {
    return rewards_between(after, trained, angles).mean() -
           rewards_between(before, trained, angles).mean();
  };
  all.near_gain.add(gain({0, 60}));
  all.far_shortfall.add(gain({120, 180}) - gain({0, 60}));
}

const Tests& tests(Examination& exam) {
  bci::Phase training = perturbed(0.5, calibrated_rate(exam)).phases[0];
  training.choice = bci::Targets::one_listed;
  const bci::Phase test{.trials = 100,
                        .perturbation = training.perturbation,
                        .learning = false,
                        .choice = bci::Targets::anywhere};
  const sim::Sampling sampling = shared_sampling(exam, experiments(exam, 240), "one target");
  return exam.cache()->get(std::tuple(exam.seed(), exam.quick()), [&] {
    Tests all;
    bci::simulate({.phases = {test, training, test}}, sampling,
                  [&](const bci::Run& run) { add_run(all, run); });
    return all;
  });
}

plots::Series bin_series(const Bins& bins, const char* label, int colour, double offset) {
  plots::Series series{.label = label, .style = Style::points, .colour = colour};
  double angle = bin_width / 2 + offset;
  for (const Moments& bin : bins) {
    const Interval spread = around(bin.mean(), std::sqrt(bin.variance()));
    series.data.push_back({angle, bin.mean(), spread.low, spread.high});
    angle += bin_width;
  }
  return series;
}

void run_trend(Examination& exam) {
  const Tests& all = tests(exam);
  exam.add(compare_range("gain in angular match beyond 120°, less that within 60°", negative,
                         measure_mean(all.far_shortfall, exam.false_alarm_among(2))));
  exam.add(compare_range("gain in angular match within 60°", positive,
                         measure_mean(all.near_gain, exam.false_alarm_among(2))));
  exam.draw(
      {.x = {.label = "angle from the trained target (°)", .from = 0, .to = 180, .tick_step = 20},
       .y = {.label = "angular match R"},
       .series = {bin_series(all.before, "before training", plots::grey, -1.5),
                  bin_series(all.after, "after training", plots::black, 1.5)}});
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "bci.generalization",
      .title = "Training on one target helps most near it",
      .source = in_paper("Fig 8"),
      .statement = "Training on one target improves reaches near it, and those far from it less.",
      .method = "100 random directions are tested before and after training, with learning off; "
                "Student's t across experiments.",
      .weight = Weight::supporting,
      .criterion =
          "The angular match gains within 60° of the trained target, and gains less beyond 120°.",
      .assumptions = {"R is averaged over each reach. Test targets are as far away as the corners.",
                      rate_assumed, scale_assumed},
      .examine = run_trend,
      .seconds = 0.5,
      .figure = drawn_panels("Generalization from one target"),
      .caption = "Training raises the match between the cursor's direction and the desired one "
                 "most near the trained target. Each point is the mean over the test reaches in a "
                 "bin of 20°, from all experiments; a match of 1 is perfect.",
      .bars = "Bars are ±1 SD between reaches.",
  });
}

}  // namespace reachlab::verify::legenstein2010::bci_generalization
