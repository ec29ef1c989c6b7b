#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "lab/simulate/binned.hpp"
#include "lab/simulate/results.hpp"

namespace reachlab::lab {
namespace {

using plots::Style;

// A vertical line between phases, as tall as the panel's data.
void mark_phases(plots::Panel& panel, const Reaching& reaching) {
  double low = 0;
  double high = 0;
  for (const plots::Series& series : panel.series) {
    for (const plots::Datum& datum : series.data) {
      low = std::fmin(low, std::fmin(datum.y, datum.low));
      high = std::fmax(high, std::fmax(datum.y, datum.high));
    }
  }
  plots::Series lines{"next phase", Style::dashed, plots::grey};
  double trial = 0.5;
  for (std::size_t phase = 0; phase + 1 < reaching.experiment.phases.size(); ++phase) {
    trial += reaching.experiment.phases[phase].stop.trials;
    lines.data.insert(lines.data.end(), {{trial, low}, {trial, high}, {trial, plots::missing}});
  }
  if (!lines.data.empty() && reaching.experiment.phases.size() <= 20) {
    panel.series.push_back(lines);
  }
}

// Where the hand must go. A ramp on reward differs between learners, and leaves a gap.
plots::Series goal_line(const Reaching& reaching) {
  plots::Series line{"goal", Style::line, 1};
  double first = 1;
  for (const sim::Phase& phase : reaching.experiment.phases) {
    const bool known = !phase.shaping.rotation || phase.shaping.every > 0;
    for (const plots::Datum& bin :
         binned(0, static_cast<std::size_t>(phase.stop.trials), [&](std::size_t trial) {
           const double steps = phase.shaping.every > 0
                                    ? std::floor(static_cast<double>(trial) / phase.shaping.every)
                                    : sim::unlimited;
           return sim::Mean{wrap_degrees(-rotation_after(phase, steps))};
         })) {
      line.data.push_back({first + bin.x - 1, known ? bin.y : plots::missing});
    }
    first += phase.stop.trials;
  }
  return line;
}

}  // namespace

plots::Figure curve_figure(const Reaching& reaching, const std::vector<sim::CurvePoint>& curve,
                           const ExactCurve& exact) {
  const double motor = 2 * reaching.noise * reaching.noise;
  const auto panel_of = [&](std::string label, sim::Mean sim::CurvePoint::*field,
                            const std::function<double(const analytics::CurvePoint&)>& theory) {
    const std::vector<plots::Datum> data =
        binned(0, curve.size(), [&](std::size_t i) { return curve[i].*field; });
    plots::Panel panel{
        .x = {.label = "trial", .from = 0, .to = static_cast<double>(curve.size() + 1)},
        .y = {std::move(label)},
        .series = {{"mean", Style::line, 0, data}}};
    if (field == &sim::CurvePoint::reward) {
      panel.y.to = 1;
    } else {
      panel.series.insert(panel.series.begin(), {"± one SD", Style::band, 0, data});
    }
    if (field == &sim::CurvePoint::hand_angle) {
      panel.series.push_back(goal_line(reaching));
      if (!exact.hand_angles.empty()) {
        panel.series.push_back(
            {"theory", Style::dashed, plots::black,
             binned(exact.first_trial, exact.hand_angles.size(),
                    [&](std::size_t i) { return sim::Mean{exact.hand_angles[i]}; })});
      }
    } else {
      panel.y.from = 0;
    }
    if (theory && !exact.points.empty()) {
      panel.series.push_back({"exact", Style::dashed, plots::black,
                              binned(exact.first_trial, exact.points.size(), [&](std::size_t i) {
                                return sim::Mean{theory(exact.points[i])};
                              })});
    }
    mark_phases(panel, reaching);
    return panel;
  };
  using Exact = analytics::CurvePoint;
  return {
      "Learning curves, over learners",
      {panel_of("hand angle (°)", &sim::CurvePoint::hand_angle, {}),
       panel_of(reaching.learns_from_reward() ? "mean reward" : "share of hits",
                &sim::CurvePoint::reward, [](const Exact& point) { return point.reward.value; }),
       panel_of("error E (target distances²)", &sim::CurvePoint::error,
                [&](const Exact& point) { return point.noiseless_error.value + motor; }),
       panel_of("noiseless E₀ (target distances²)", &sim::CurvePoint::noiseless_error,
                [](const Exact& point) { return point.noiseless_error.value; })},
      2};
}

plots::Figure runs_figure(const Reaching& reaching,
                          const std::vector<std::vector<sim::Trial>>& runs) {
  plots::Figure figure{.title = "Single learners", .columns = runs.size() > 1 ? 2 : 1};
  for (const std::vector<sim::Trial>& trials : runs) {
    plots::Series band{"target", Style::band, plots::grey};
    std::array<plots::Series, 2> reaches{plots::Series{"miss", Style::dots, 1},
                                         {"hit", Style::dots, 0}};
    // A stride without a factor in common with the number of targets visits them all.
    std::size_t stride = 1 + trials.size() / (2 * most_drawn);
    while (std::gcd(stride,
                    reaching.experiment.phases[reaching.training_phase()].presented.size()) != 1) {
      ++stride;
    }
    for (std::size_t i = 0; i < trials.size(); i += stride) {
      const sim::Trial& trial = trials[i];
      const double goal = wrap_degrees(-trial.rotation);
      const double radius = chord_angle(std::min(trial.target_size, 4.0));
      band.data.push_back({static_cast<double>(i + 1), goal, goal - radius, goal + radius});
      reaches.at(trial.error < trial.target_size ? 1 : 0)
          .data.push_back({static_cast<double>(i + 1), trial.hand_angle()});
    }
    figure.panels.push_back(
        {fmt::format("learner {}", figure.panels.size() + 1),
         {.label = "trial", .from = 0, .to = static_cast<double>(trials.size() + 1)},
         {"hand angle (°)"},
         {band, reaches[0], reaches[1]}});
    mark_phases(figure.panels.back(), reaching);
  }
  return figure;
}

plots::Figure generalization_figure(const Reaching& reaching,
                                    const Generalization& generalization) {
  const std::size_t phase = reaching.training_phase();
  const sim::Phase& training = reaching.experiment.phases[phase];
  const double left = generalization.directions.front();
  plots::Series mean{"mean", Style::line, 0};
  plots::Series exact{"exact, if fully learned", Style::dashed, plots::black};
  const auto formula = exact_generalization(reaching);
  for (std::size_t i = 0; i < generalization.directions.size(); ++i) {
    const double place = generalization.directions[i];
    const Tally& angle = generalization.hand_angles[i];
    mean.data.push_back(
        {place, angle.mean(), angle.mean() - angle.deviation(), angle.mean() + angle.deviation()});
    exact.data.push_back({place, formula ? formula(place) : plots::missing});
  }
  plots::Series goals{"goal at a trained target", Style::points, 1};
  for (const std::size_t target : training.presented) {
    goals.data.push_back(
        {left + 180 + wrap_degrees(reaching.experiment.targets[target] - left - 180),
         wrap_degrees(-training.rotation)});
  }
  plots::Panel panel{
      "after " + reaching.phase_names[phase],
      {.label = "target direction (°)", .from = left - 5, .to = left + 365, .tick_step = 45},
      {"noiseless hand angle (°)"},
      {{"± one SD", Style::band, 0, mean.data}, mean, goals}};
  if (formula) {
    panel.series.push_back(exact);
  }
  return {"Generalization", {panel}};
}

}  // namespace reachlab::lab
