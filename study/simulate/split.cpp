#include "study/simulate/split.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "study/simulate/results.hpp"
#include "study/words.hpp"

namespace reachlab::study {
namespace {

constexpr double most_paths = 30;
constexpr double most_path_trials = 4e5;
constexpr std::size_t most_path_points = 250;
constexpr int most_bars = 48;

// Without a goal, all learners are on one side.
plots::Series side_series(bool has_goal, bool follows, plots::Style style) {
  return {.label = has_goal ? ending_name(follows) : "",
          .style = style,
          .colour = follows ? 0 : 1,
          .name = has_goal ? "" : "learners"};
}

void add_path(const Reaching& reaching, const sim::Run& run, std::size_t target,
              plots::Series& line) {
  const std::size_t phase = reaching.headline;
  const Vector2 back = direction(-run.experiment.targets[target]);
  std::vector<plots::Datum> path;
  for (std::size_t i = 0; i < run.trials.size(); ++i) {
    if (const sim::Trial& trial = run.trials[i]; trial.phase == phase && trial.target == target) {
      const double aim =
          on_the_way(to_degrees(std::arg(trial.output * back)), goal_angle(run, phase, target));
      // An axis would stretch to show the rounding of an aim that never moves.
      path.push_back({static_cast<double>(i + 1), std::abs(aim) < 1e-9 ? 0 : aim});
    }
  }
  for (std::size_t i = 0; i < path.size(); i += 1 + path.size() / most_path_points) {
    line.data.push_back(path[i]);
  }
  if (!path.empty()) {
    line.data.insert(line.data.end(), {path.back(), {path.back().x, plots::missing}});
  }
}

plots::Panel paths_panel(const Reaching& reaching, const sim::Sampling& sampling) {
  const std::size_t phase = reaching.headline;
  const bool has_goal = reaching.has_goal(phase);
  plots::Panel panel{
      .title = fmt::format("the first {}",
                           counted(static_cast<double>(sampling.realizations), "learner")),
      .x = {"trial"},
      .y = {"aim (°)"},
      .series = {side_series(has_goal, false, plots::Style::line),
                 side_series(has_goal, true, plots::Style::line)},
      .height = 1.2};
  simulate_people(reaching, sampling, [&](const sim::Run& run) {
    const Ending ending = ending_of(reaching, run);
    add_path(reaching, run, ending.target, panel.series[ending.follows ? 1 : 0]);
  });
  if (!has_goal) {
    return panel;
  }
  plots::Series goal{"goal", plots::Style::dashed, plots::black, goal_in(reaching, phase)};
  if (std::ranges::all_of(goal.data,
                          [](const plots::Datum& datum) { return std::isnan(datum.y); })) {
    const double first = goal.data.front().x;
    const double last = goal.data.back().x;
    goal.data.clear();
    for (const double rotation : rotations_in(reaching.headline_phase())) {
      const double angle = wrap_degrees(-rotation);
      goal.data.insert(goal.data.end(), {{first, angle}, {last, angle}, {last, plots::missing}});
    }
    goal.label = "goal at the full rotation";
  }
  panel.series.push_back(goal);
  return panel;
}

// The outline of a histogram, whose bars each join so many bins.
std::vector<plots::Datum> bars_of(const Split::Side& side, double joined_bins, double learners) {
  std::map<double, double> bars;
  for (const auto& [bin, count] : side.bins) {
    bars[std::floor(bin / joined_bins)] += 100 * count / learners;
  }
  std::vector<plots::Datum> outline;
  for (const auto& [bar, height] : bars) {
    const double left = bar * joined_bins * Split::bin_width;
    const double right = left + joined_bins * Split::bin_width;
    outline.insert(
        outline.end(),
        {{left, 0, 0, 0}, {left, height, 0, height}, {right, height, 0, height}, {right, 0, 0, 0}});
  }
  return outline;
}

plots::Panel endings_panel(const Reaching& reaching, const Split& split) {
  const bool has_goal = reaching.has_goal(reaching.headline);
  std::vector<plots::Mark> goals;
  double least = 0;
  double most = 0;
  for (const double rotation :
       has_goal ? rotations_in(reaching.headline_phase()) : std::vector<double>()) {
    goals.push_back({wrap_degrees(-rotation), goals.size() < 2 ? "goal" : ""});
    least = std::min(least, goals.back().x);
    most = std::max(most, goals.back().x);
  }
  for (const Split::Side* side : {&split.others, &split.followers}) {
    for (const auto& entry : side->bins) {
      least = std::min(least, entry.first * Split::bin_width);
      most = std::max(most, (entry.first + 1) * Split::bin_width);
    }
  }
  const double joined_bins =
      std::exp2(std::ceil(std::log2(std::max((most - least) / Split::bin_width / most_bars, 1.0))));
  const double width = joined_bins * Split::bin_width;
  plots::Panel panel{
      .title = fmt::format("all {}", counted(split.learners(), "learner")),
      .x = {.label = "final aim (°)", .from = least - 1.5 * width, .to = most + 1.5 * width},
      .y = {.label = fmt::format("learners in each {}° (%)", width), .from = 0},
      .height = 1.2,
      .marks = goals};
  for (const bool follows : {false, true}) {
    plots::Series outline = side_series(has_goal, follows, plots::Style::line);
    outline.data = bars_of(follows ? split.followers : split.others, joined_bins, split.learners());
    panel.series.push_back(
        {"", plots::Style::band, outline.colour, outline.data, outline.label + outline.name});
    panel.series.push_back(outline);
  }
  return panel;
}

}  // namespace

Ending ending_of(const Reaching& reaching, const sim::Run& run) {
  const std::size_t phase = reaching.headline;
  const sim::Phase& training = reaching.experiment.phases[phase];
  if (!reaching.has_goal(phase)) {
    const std::size_t first = training.presented.front();
    return {.target = first, .aim = final_aim(run, phase, first), .follows = true};
  }
  const auto error_at = [&](std::size_t target) {
    const double error = final_noiseless_error(run, phase, target);
    return std::fmin(error, sim::unlimited);  // NaN becomes the worst
  };
  const std::size_t worst = std::ranges::max(training.presented, {}, error_at);
  return {.target = worst,
          .aim = final_aim(run, phase, worst),
          .follows = succeeded(run, phase, reaching.tolerance_in(phase))};
}

void Split::add(const Ending& ending) {
  Side& side = ending.follows ? followers : others;
  side.learners += 1;
  if (std::isfinite(ending.aim)) {
    side.aim.add(ending.aim);
    side.bins[static_cast<int>(std::floor(ending.aim / bin_width))] += 1;
  }
}

plots::Figure split_figure(const Reaching& reaching, const Split& split, sim::Sampling sampling) {
  const double paths =
      std::min({most_paths, std::ceil(most_path_trials / reaching.trials()), split.learners()});
  sampling = traced_sampling(sampling, static_cast<std::uint64_t>(paths));
  const sim::Phase& phase = reaching.headline_phase();
  const std::vector panels{paths_panel(reaching, sampling), endings_panel(reaching, split)};
  if (!reaching.has_goal(reaching.headline)) {
    return {.title = "Where the aims go",
            .panels = panels,
            .columns = 2,
            .caption = fmt::format(
                "The aim is the hand angle without noise, here for the target at {:.4g}°. A: its "
                "course "
                "in {}, a line for each of the first learners simulated, who were not picked. B: "
                "where all learners end that phase.",
                reaching.experiment.targets[phase.presented.front()], reaching.headline_text())};
  }
  return {
      .title = is_rotated(phase) ? "Who learns the rotation" : "Who ends on the target",
      .panels = panels,
      .columns = 2,
      .caption = fmt::format(
          "The aim is the hand angle without noise, measured from the target{}. A: its course "
          "in {}, a line for each of the first learners simulated, who were not picked. B: "
          "where all learners end that phase. Blue learners end within {} of the goal at the "
          "full rotation, and orange ones further off.{}",
          phase.presented.size() > 1
              ? "; each learner is shown at the target where it ends furthest from the goal, "
                "which thins out B at the goal itself"
              : "",
          reaching.headline_text(), degrees_text(reaching.tolerance_in(reaching.headline).degrees),
          phase.target_shape == sim::TargetShape::disc
              ? " A reach of the wrong length is off too, whatever its angle."
              : "")};
}

}  // namespace reachlab::study
