#include <tbb/parallel_for.h>

#include <array>
#include <random>

#include "verify/finding.hpp"
#include "verify/papers/middle_place.hpp"
#include "verify/papers/tanaka2009/population/learners.hpp"

namespace reachlab::verify::tanaka2009::population_recovery {

constexpr double peak = 0.2;
constexpr std::array widths{1, 30, 60};

struct Recovery {
  Table table;
  fit::StateSpaceFit fitted;
};

// Eight targets, all aims at 0, and gains that fall off as a Gaussian.
fit::StateSpace truth_for(double width) {
  Table one_round;
  for (const double target : sim::evenly_spaced(8)) {
    one_round.push_back({target});
  }
  fit::StateSpace truth = fit::state_space_for(one_round);
  std::ranges::transform(truth.separations, truth.gains.begin(),
                         [&](double x) { return peak * std::exp(-x * x / (2 * width * width)); });
  return truth;
}

Recovery recover(const fit::StateSpace& truth, const fit::StateSpaceNoise& noise,
                 std::uint64_t seed) {
  std::mt19937_64 random(seed);
  Table design(session_trials, {.rotation = rotation});
  for (fit::Trial& trial : design) {
    trial.target = truth.targets[random() % truth.targets.size()];
  }
  Recovery recovery{.table = fit::simulate(truth, design, noise, random())};
  recovery.fitted = fit::fit_state_space(recovery.table);
  return recovery;
}

// The gain at 45°, which rises with the width.
double flank_of(const fit::StateSpace& model) {
  return (model.gain_at(45) + model.gain_at(-45)) / 2;
}

// The mean flank over the mean peak. Linearized, so that Student's t allows for their correlation.
Measurement relative_flank(const std::vector<Recovery>& runs, double false_alarm) {
  Moments flanks;
  Moments peaks;
  for (const Recovery& run : runs) {
    flanks.add(flank_of(run.fitted.model));
    peaks.add(run.fitted.model.gain_at(0));
  }
  const double share = flanks.mean() / peaks.mean();
  Moments linearized;
  for (const Recovery& run : runs) {
    const fit::StateSpace& model = run.fitted.model;
    linearized.add(share + (flank_of(model) - share * model.gain_at(0)) / peaks.mean());
  }
  return measure_mean(linearized, false_alarm);
}

// The relative flanks that are nearer to this width's than to the other widths'.
Interval nearest_to(int width) {
  const double own = flank_of(truth_for(width)) / peak;
  Interval range{-infinity, infinity};
  for (const int other : widths) {
    const double midway = (own + flank_of(truth_for(other)) / peak) / 2;
    range.low = other < width ? std::max(range.low, midway) : range.low;
    range.high = other > width ? std::min(range.high, midway) : range.high;
  }
  return range;
}

// Adds batches of the supplement's 200 runs until the comparison is decided. Each look at the runs
// spends an equal part of the chance of a false alarm.
Comparison compare_flank(const Examination& exam, const fit::StateSpaceNoise& noise, int width,
                         std::vector<Recovery>& runs) {
  const std::size_t batch = exam.quick() ? 20 : 200;
  const std::size_t looks = exam.quick() ? 1 : 15;
  const fit::StateSpace truth = truth_for(width);
  const std::uint64_t seed = exam.auxiliary_seed() + width * batch * looks;
  Comparison flank;
  while (runs.empty() || (outcome_of(flank) == Outcome::undecided && runs.size() < batch * looks)) {
    runs.resize(runs.size() + batch);
    tbb::parallel_for(runs.size() - batch, runs.size(),
                      [&](std::size_t i) { runs[i] = recover(truth, noise, seed + i); });
    flank = compare_range("mean fitted gain at ±45°, over that at 0°", nearest_to(width),
                          relative_flank(runs, exam.false_alarm_among(widths.size() * looks)));
  }
  return flank;
}

void examine_width(Examination& exam, const fit::StateSpaceNoise& noise, int width) {
  const fit::StateSpace truth = truth_for(width);
  const Setting label{
      .name = "width", .value = 1.0 * width, .text = fmt::format("width {}°", width)};
  std::vector<Recovery> runs;
  exam.add(compare_flank(exam, noise, width, runs)).at(label);
  plots::Series found{.label = "mean of the fits", .style = Style::points, .colour = 0};
  plots::Series known{.label = "true gain", .style = Style::rings, .colour = 1};
  for (std::size_t i = 0; i < truth.gains.size(); ++i) {
    Moments gain;
    for (const Recovery& run : runs) {
      gain.add(run.fitted.model.gains[i]);
    }
    if (truth.separations[i] == 0) {
      exam.note(fmt::format("At {}, the mean fitted peak is {:.3f}.", label.text, gain.mean()));
    }
    const Interval spread = around(gain.mean(), std::sqrt(gain.variance()));
    found.data.push_back({truth.separations[i], gain.mean(), spread.low, spread.high});
    known.data.push_back({truth.separations[i], truth.gains[i]});
  }
  const auto unfinished =
      std::ranges::count_if(runs, [](const Recovery& run) { return !run.fitted.converged; });
  if (unfinished > 0) {
    exam.note(fmt::format("At {}, {} of {} fits ran out of iterations. They are counted in.",
                          label.text, unfinished, runs.size()));
  }
  const std::size_t median =
      middle_place(runs, [](const Recovery& run) { return flank_of(run.fitted.model); });
  for (plots::Panel panel :
       {error_panel("One run, " + label.text, {{.label = "",
                                              .style = Style::dots,
                                              .colour = plots::grey,
                                              .data = errors_of(runs[median].table),
                                              .name = "error"}}),
        gain_panel(fmt::format("{} fits, {}", runs.size(), label.text), {known, found})}) {
    panel.height = 0.75;
    exam.draw(std::move(panel));
  }
}

Claim recovery_claim(int figure, const fit::StateSpaceNoise& noise) {
  const std::string levels =
      fmt::format("process noise {}° and observation noise {}°", noise.process, noise.observation);
  return {
      .id = fmt::format("population.recovery-s{}", figure),
      .title = fmt::format("The fit finds the width at {}° process, {}° observation noise",
                           noise.process, noise.observation),
      .source = in_tanaka(fmt::format("Fig S{}", figure)),
      .statement = fmt::format("With {}, the fit reliably recovers the width of the gains, for "
                               "widths of 1°, 30° and 60°.",
                               levels),
      .method =
          "Means over the fits to runs of Eq. S1, in batches of 200 until each width is decided; "
          "Student's t, allowing for every look.",
      .weight = Weight::supporting,
      .criterion =
          "The mean fitted gain at 45°, as a share of the peak, is nearer to that of the true "
          "width than to those of the other two. The true shares are 0, 0.32 and 0.75.",
      .calibration = "our test of a recovered width, which we set after seeing the fits",
      .reason =
          "The fit tells the three widths apart, but is biased. With process noise alone it turns "
          "a width of 30° into about 37°, and one of 60° into over 100°.",
      .assumptions = {"The true gains are a Gaussian of height 0.2. A run has 264 trials and "
                      "starts with errors of 30°. The supplement states none of this."},
      .examine =
          [noise](Examination& exam) {
            for (const int width : widths) {
              examine_width(exam, noise, width);
            }
            // The middle width has a limit on both sides, so it is the number to lead with.
            Comparisons& comparisons = exam.evidence().comparisons;
            std::swap(comparisons[0], comparisons[1]);
          },
      .seconds = 1,
      .figure = drawn_panels(fmt::format("Fig S{}: recovery with {}", figure, levels), 2),
      .caption =
          "The fitted gains widen with the true ones, from the top row to the bottom. B, D and F "
          "set the mean of the fits against the true gains. A, C and E show the errors of the "
          "median run among them, by its fitted gain at ±45°.",
      .bars = "Bars are ±1 SD between the fits.",
  };
}

void add_claims(Catalogue& catalogue) {
  catalogue.add(recovery_claim(1, {.process = 0.4, .observation = 0}));

  catalogue.add(recovery_claim(2, {.process = 0, .observation = 3}));

  catalogue.add(recovery_claim(3, {.process = 0.2, .observation = 2}));

  catalogue.add(recovery_claim(4, {.process = 0.4, .observation = 2}));

  catalogue.add(recovery_claim(5, {.process = 0.2, .observation = 4}));
}

}  // namespace reachlab::verify::tanaka2009::population_recovery
