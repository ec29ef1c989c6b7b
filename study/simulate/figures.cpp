#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "study/simulate/binned.hpp"
#include "study/simulate/phase_marks.hpp"
#include "study/simulate/results.hpp"
#include "study/simulate/slow_lines.hpp"
#include "study/words.hpp"

namespace reachlab::study {
namespace {

using plots::Style;

constexpr std::size_t longest_run_of_probes = 16;

plots::Axis trial_axis(std::size_t trials) {
  return {.label = "trial", .from = 0, .to = static_cast<double>(trials + 1)};
}

// The distance from a target that has nothing to do with the reward would grow as people learn.
std::vector<bool> under_a_landscape(const Reaching& reaching) {
  std::vector<bool> trials;
  for (const sim::Phase& phase : reaching.experiment.phases) {
    trials.insert(trials.end(), static_cast<std::size_t>(phase.stop.trials),
                  !phase.landscape.empty());
  }
  return trials;
}

plots::Panel spread_panel(std::string label, const std::vector<sim::CurvePoint>& curve,
                          sim::Mean sim::CurvePoint::*field,
                          const std::vector<bool>& left_out = {}) {
  const std::vector<plots::Datum> data = binned(0, curve.size(), [&](std::size_t i) {
    return !left_out.empty() && left_out[i] ? sim::Mean{plots::missing} : curve[i].*field;
  });
  return {.x = trial_axis(curve.size()),
          .y = {std::move(label)},
          .series = {{"± one SD", Style::band, 0, data}, {"mean", Style::line, 0, data}}};
}

plots::Panel angle_panel(const Reaching& reaching, const std::vector<sim::CurvePoint>& curve,
                         const ExactCurve& exact) {
  plots::Panel panel = spread_panel("hand angle (°)", curve, &sim::CurvePoint::hand_angle);
  plots::Series goal{"goal", Style::line, plots::grey};
  for (std::size_t phase = 0; phase < reaching.experiment.phases.size(); ++phase) {
    std::ranges::copy(goal_in(reaching, phase), std::back_inserter(goal.data));
  }
  panel.series.insert(panel.series.begin() + 1, goal);
  if (!exact.hand_angles.empty()) {
    panel.series.push_back({"theory", Style::dashed, plots::black,
                            binned(exact.first_trial, exact.hand_angles.size(), [&](std::size_t i) {
                              return sim::Mean{exact.hand_angles[i]};
                            })});
  }
  return panel;
}

double share_with_feedback(const sim::Phase& phase) {
  if (phase.plan.empty()) {
    return phase.feedback ? 1 : 0;
  }
  return static_cast<double>(std::ranges::count(phase.plan, true, &sim::PlannedTrial::feedback)) /
         static_cast<double>(phase.plan.size());
}

// Phase by phase, so that trials without feedback leave a gap and lower no bin's mean.
plots::Panel reward_panel(const Reaching& reaching, const std::vector<sim::CurvePoint>& curve) {
  plots::Series mean{"mean", Style::line, 0};
  std::size_t first = 0;
  for (const sim::Phase& phase : reaching.experiment.phases) {
    const auto trials = static_cast<std::size_t>(phase.stop.trials);
    const double mixed = share_with_feedback(phase);
    const std::vector<plots::Datum> offered = binned(first, trials, [&](std::size_t i) {
      const std::optional<sim::PlannedTrial> planned = trial_at(phase, i);
      return sim::Mean{planned ? static_cast<double>(planned->feedback) : mixed};
    });
    const std::vector<plots::Datum> given =
        binned(first, trials, [&](std::size_t i) { return curve[first + i].reward; });
    for (std::size_t bin = 0; bin < given.size(); ++bin) {
      if (offered[bin].y > 0 || mixed == 0) {
        const double scale = mixed > 0 ? 1 / offered[bin].y : plots::missing;
        const plots::Datum& at = given[bin];
        mean.data.push_back({at.x, std::min(scale * at.y, 1.0), scale * at.low, scale * at.high});
      }
    }
    first += trials;
  }
  return {.x = trial_axis(curve.size()),
          .y = {.label = reaching.learns_from_reward() ? "mean reward" : "share of hits",
                .from = 0,
                .to = 1.02},
          .series = {mean}};
}

std::string curve_caption(const Reaching& reaching, std::size_t trials, const ExactCurve& exact) {
  std::string caption = fmt::format(
      "Lines are means over all learners, whether they succeed or not, and bands are ± one "
      "standard deviation between them. A: the hand's angle from the target; the grey goal is left "
      "out where it differs between learners or targets, or there is none. B: {}, on trials with "
      "feedback. C: the squared distance E of the hand from the goal. D: the same without the "
      "trial's noise, E₀.",
      reaching.learns_from_reward() ? "the reward" : "the share of reaches that hit the target");
  if (std::ranges::any_of(reaching.experiment.phases, targets_differ)) {
    caption += " A, C and D pool all targets, with or without feedback.";
  }
  if (std::ranges::count(under_a_landscape(reaching), true) > 0) {
    caption += " C and D leave out landscapes, which have no goal.";
  }
  if (reaching.has_clamps()) {
    caption += " Under a clamp, C and D both show the clamp's error.";
  }
  if (trials >= most_drawn) {
    caption += " Neighbouring trials are averaged.";
  }
  if (!exact.why_none.empty()) {
    return caption + " There is no exact curve here: " + exact.why_none + "." +
           (exact.slow ? slow_caption(*exact.slow, trials) : "");
  }
  if (exact.all_phases) {
    return caption + " The dashed line is the exact mean.";
  }
  return caption + (exact.hand_angles.empty()
                        ? " The dashed line is the exact mean, for the first phase with feedback."
                        : " The dashed line is the angle of the mean reach in theory, for the "
                          "first phase with feedback.");
}

plots::Panel learner_panel(const Reaching& reaching, const std::vector<sim::Trial>& trials) {
  plots::Series band{"target", Style::band, plots::grey};
  const auto by_rule = [](const sim::Phase& phase) {
    return phase.reaches_to_beat > 0 || !phase.landscape.empty();
  };
  const bool any_by_rule = std::ranges::any_of(reaching.experiment.phases, by_rule);
  plots::Series misses{any_by_rule ? "no reward" : "miss", Style::dots, 1};
  plots::Series hits{any_by_rule ? "reward" : "hit", Style::dots, 0};
  plots::Series probes{"no feedback", Style::dots, plots::black};
  // A stride without a factor in common with the number of targets visits them all.
  std::size_t stride = 1 + trials.size() / (2 * most_drawn);
  const sim::Phase& headline = reaching.headline_phase();
  while (std::gcd(stride, targets_in(headline).size() *
                              std::max<std::size_t>(headline.plan.size(), 1)) != 1) {
    ++stride;
  }
  std::vector<bool> has_band;
  has_band.reserve(reaching.phases.size());
  for (const sim::Phase& phase : reaching.experiment.phases) {
    has_band.push_back(phase.landscape.empty() && rotations_in(phase).size() == 1);
  }
  for (std::size_t i = 0; i < trials.size(); i += stride) {
    const sim::Trial& trial = trials[i];
    const sim::Phase& phase = reaching.experiment.phases[trial.phase];
    const double goal =
        has_band[trial.phase] && !trial.clamp ? wrap_degrees(-trial.rotation) : plots::missing;
    const double radius = radius_of(trial.target_size);
    if (trial.feedback || !phase.feedback) {
      band.data.push_back({static_cast<double>(i + 1), goal, goal - radius, goal + radius});
    }
    plots::Series& outcome =
        (by_rule(phase) ? trial.reward > 0 : trial.error < trial.target_size) ? hits : misses;
    (trial.feedback ? outcome : probes)
        .data.push_back({static_cast<double>(i + 1), trial.hand_angle()});
  }
  plots::Panel panel{
      .x = trial_axis(trials.size()), .y = {"hand angle (°)"}, .series = {band, misses, hits}};
  if (!probes.data.empty()) {
    panel.series.push_back(probes);
  }
  if (stride > 1) {
    panel.x.label = fmt::format("trial (one in {} is drawn)", stride);
  }
  return panel;
}

}  // namespace

std::vector<plots::Datum> goal_in(const Reaching& reaching, std::size_t phase) {
  double first = 0;
  for (std::size_t earlier = 0; earlier < phase; ++earlier) {
    first += reaching.experiment.phases[earlier].stop.trials;
  }
  const sim::Phase& task = reaching.experiment.phases[phase];
  const bool has_one = task.landscape.empty() && rotations_in(task).size() == 1;
  const bool shared = reaching.has_goal(phase) && !reaching.phases[phase].from_table;
  return binned(
      static_cast<std::size_t>(first), static_cast<std::size_t>(task.stop.trials),
      [&](std::size_t trial) {
        // A probe has no goal of its own.
        const std::size_t earliest =
            task.feedback ? trial - std::min(trial, longest_run_of_probes) : trial;
        std::optional<sim::PlannedTrial> planned = trial_at(task, trial);
        for (std::size_t earlier = trial; planned && !planned->feedback && earlier > earliest;) {
          planned = trial_at(task, --earlier);
        }
        double rotation = planned && !planned->clamp ? *planned->rotation : plots::missing;
        rotation = shared ? ramped_rotation(task, trial) : rotation;
        return sim::Mean{has_one && !std::isnan(rotation) ? wrap_degrees(-rotation)
                                                          : plots::missing};
      });
}

void mark_phases(const Reaching& reaching, plots::Figure& figure) {
  std::vector<PhaseSpan> spans;
  spans.reserve(reaching.phases.size());
  for (const sim::Phase& phase : reaching.experiment.phases) {
    spans.push_back({reaching.phases[spans.size()].name, phase.stop.trials});
  }
  mark_phases(spans, figure);
}

plots::Figure curve_figure(const Reaching& reaching, const std::vector<sim::CurvePoint>& curve,
                           const ExactCurve& exact) {
  // One label gives the two errors one scale.
  const std::string error = "squared error (target distances²)";
  plots::Figure figure{
      .title = "Learning curves, over learners",
      .panels = {angle_panel(reaching, curve, exact), reward_panel(reaching, curve),
                 spread_panel(error, curve, &sim::CurvePoint::error, under_a_landscape(reaching)),
                 spread_panel(error, curve, &sim::CurvePoint::noiseless_error,
                              under_a_landscape(reaching))},
      .columns = 2,
      .caption = curve_caption(reaching, curve.size(), exact)};
  figure.panels[2].title = "of the hand, E";
  figure.panels[3].title = "of the aim, E₀";
  figure.panels[2].y.from = figure.panels[3].y.from = 0;
  const auto add_exact = [&](std::size_t panel, analytics::Estimate analytics::CurvePoint::*field,
                             double offset) {
    figure.panels[panel].series.push_back(
        {"exact", Style::dashed, plots::black,
         binned(exact.first_trial, exact.points.size(), [&](std::size_t i) {
           return sim::Mean{(exact.points[i].*field).value + offset};
         })});
  };
  if (!exact.points.empty()) {
    add_exact(1, &analytics::CurvePoint::reward, 0);
    add_exact(2, &analytics::CurvePoint::noiseless_error,
              2 * std::pow(reaching.people.front().noise, 2));
    add_exact(3, &analytics::CurvePoint::noiseless_error, 0);
  }
  if (exact.slow) {
    draw_slow_theory(*exact.slow, curve.size(), figure);
  }
  mark_phases(reaching, figure);
  return figure;
}

plots::Figure runs_figure(const Reaching& reaching, const std::vector<KeptLearner>& learners) {
  plots::Figure figure{
      .title = "Single learners",
      .columns = learners.size() > 1 ? 2 : 1,
      .caption =
          "These are the first learners kept in trials.csv; they were not picked, and need not be "
          "typical. A dot is one reach, and the grey band spans the target. Where the target is a "
          "disc, a reach inside the band can still miss by its length."};
  for (const KeptLearner& learner : learners) {
    figure.panels.push_back(learner_panel(reaching, learner.trials));
    figure.panels.back().title = fmt::format("learner {}{}", figure.panels.size(),
                                             reaching.has_goal(reaching.headline)
                                                 ? fmt::format(": {}", ending_name(learner.follows))
                                                 : "");
  }
  mark_phases(reaching, figure);
  return figure;
}

plots::Figure generalization_figure(const Reaching& reaching,
                                    const Generalization& generalization) {
  const std::size_t phase = reaching.headline;
  const sim::Phase& training = reaching.experiment.phases[phase];
  const double left = generalization.directions.front();
  plots::Series mean{"mean", Style::line, 0};
  plots::Series exact{"exact, if fully learned", Style::dashed, plots::black};
  const auto formula = exact_generalization(reaching);
  for (std::size_t i = 0; i < generalization.directions.size(); ++i) {
    const double place = generalization.directions[i];
    const Moments& angle = generalization.hand_angles[i];
    mean.data.push_back(
        {place, angle.mean(), angle.mean() - angle.deviation(), angle.mean() + angle.deviation()});
    exact.data.push_back({place, formula ? formula(place) : plots::missing});
  }
  plots::Series goals{"goal at a trained target", Style::points, 1};
  const std::vector<double> rotations =
      final_rotations(training, reaching.experiment.targets.size());
  for (const std::size_t target : training.presented) {
    goals.data.push_back(
        {left + 180 + wrap_degrees(reaching.experiment.targets[target] - left - 180),
         wrap_degrees(-rotations[target])});
  }
  plots::Panel panel{
      "after " + named(reaching.phases[phase].name),
      {.label = "target direction (°)", .from = left - 5, .to = left + 365, .tick_step = 45},
      {"aim (°)"},
      {{"± one SD", Style::band, 0, mean.data}, mean}};
  if (reaching.has_goal(phase)) {
    panel.series.push_back(goals);
  }
  if (formula) {
    panel.series.push_back(exact);
  }
  return {
      .title = "Generalization",
      .panels = {panel},
      .caption = fmt::format("The aim that a target in each direction would get, as an angle from "
                             "that target: 0° means no change. The line is the mean of {}, whether "
                             "they succeed or not, and the band is ± one standard deviation.{}{}",
                             counted(static_cast<double>(generalization.learners), "learner"),
                             formula ? " The dashed line is the formula for a learner who has "
                                       "learned the trained targets fully."
                                     : "",
                             reaching.spread_text.empty()
                                 ? ""
                                 : " The fit does not tell this shape. " + reaching.spread_text)};
}

}  // namespace reachlab::study
