#include "study/simulate/targets.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "study/simulate/binned.hpp"
#include "study/simulate/results.hpp"
#include "study/words.hpp"

namespace reachlab::study {
namespace {

constexpr std::size_t most_named_targets = 8;
constexpr double most_followed_trials = 4e6;

struct Visits {
  double reaches = 0;
  double trials = 0;  // sums
  double hand_angles = 0;
};

// By direction, then by phase and the bin within it.
using TargetCurves = std::map<double, std::map<std::pair<std::size_t, std::size_t>, Visits>>;

TargetCurves follow_targets(const Reaching& reaching, const sim::Sampling& sampling) {
  const std::size_t width = 1 + static_cast<std::size_t>(reaching.trials()) / most_drawn;
  TargetCurves curves;
  simulate_people(reaching, sampling, [&](const sim::Run& run) {
    for (std::size_t i = 0; i < run.trials.size(); ++i) {
      const sim::Trial& trial = run.trials[i];
      Visits& visits = curves[reaching.experiment.targets[trial.target]][{trial.phase, i / width}];
      visits.reaches += 1;
      visits.trials += static_cast<double>(i + 1);
      visits.hand_angles += trial.hand_angle();
    }
  });
  return curves;
}

plots::Figure targets_figure(const Reaching& reaching, const TargetCurves& curves,
                             std::uint64_t learners) {
  plots::Panel panel{.x = {.label = "trial", .from = 0, .to = reaching.trials() + 1},
                     .y = {"hand angle (°)"}};
  const bool few = curves.size() <= most_named_targets;
  for (const auto& [angle, bins] : curves) {
    const std::size_t rank = panel.series.size();
    plots::Series& line = panel.series.emplace_back(plots::Series{
        .label = few ? fmt::format("target at {:.4g}°", angle) : "",
        .colour = few ? static_cast<int>(rank) : plots::ordered_colour(rank, curves.size()),
        .name = fmt::format("target {}", angle)});
    for (const auto& [bin, visits] : bins) {
      line.data.push_back({visits.trials / visits.reaches, visits.hand_angles / visits.reaches});
    }
  }
  plots::Figure figure{
      .title = "Each target apart",
      .panels = {panel},
      .caption =
          fmt::format("The mean hand angle of the reaches to each target, over {}.{}",
                      counted(learners, "learner"),
                      few ? "" : " Lines go from dark to light as the target's direction rises.")};
  mark_phases(reaching, figure);
  return figure;
}

}  // namespace

std::vector<TargetAim> target_aims_of(const Reaching& reaching) {
  std::vector<TargetAim> aims;
  for (std::size_t index = 0; index < reaching.phases.size(); ++index) {
    const sim::Phase& phase = reaching.experiment.phases[index];
    if (!targets_differ(phase)) {
      continue;
    }
    const std::vector<double> rotations =
        final_rotations(phase, reaching.experiment.targets.size());
    for (const std::size_t target : targets_in(phase)) {
      const bool has_goal =
          reaching.has_goal(index) && std::ranges::count(phase.presented, target) > 0;
      aims.push_back({.phase = index,
                      .target = target,
                      .goal = has_goal ? wrap_degrees(-rotations[target]) + 0.0 : std::nan("")});
    }
  }
  return aims;
}

std::string target_aims_text(const Reaching& reaching, std::span<const TargetAim> aims,
                             std::size_t phase) {
  std::vector<std::string> parts;
  for (const TargetAim& each : aims) {
    if (each.phase == phase) {
      parts.push_back(fmt::format(
          "{} for the target at {:.4g}°{}", degrees_text(each.aim.mean()),
          reaching.experiment.targets[each.target],
          std::isnan(each.goal) ? "" : fmt::format(" (goal {})", degrees_text(each.goal))));
    }
  }
  if (parts.size() > most_named_targets) {
    return "The targets differ; summary.json has the final aim at each.";
  }
  return parts.empty() ? "" : fmt::format("The mean aim ends at {}.", fmt::join(parts, ", "));
}

void report_targets(const Reaching& reaching, std::span<const TargetAim> aims,
                    const sim::Sampling& sampling, Draft& draft, Json& summary) {
  if (aims.empty()) {
    return;
  }
  for (const TargetAim& each : aims) {
    summary["phases"][each.phase]["targets"].push_back(
        {{"target_angle", reaching.experiment.targets[each.target]},
         {"goal", each.goal},
         {"final_hand_angle", each.aim.mean()},
         {"final_hand_angle_se", each.aim.standard_error()}});
  }
  const std::uint64_t learners = std::min(
      sampling.realizations, static_cast<std::uint64_t>(most_followed_trials / reaching.trials()));
  const TargetCurves curves = follow_targets(reaching, traced_sampling(sampling, learners));
  draft.figure("targets", targets_figure(reaching, curves, learners));
  std::vector<std::vector<Cell>> rows;
  for (const auto& [angle, bins] : curves) {
    for (const auto& [bin, visits] : bins) {
      rows.push_back({angle, count_cell(bin.first + 1), visits.trials / visits.reaches,
                      visits.hand_angles / visits.reaches, visits.reaches});
    }
  }
  draft.data(plots::table_of("targets",
                             {"target_angle", "phase", "trial", "mean_hand_angle", "reaches"},
                             std::move(rows)));
}

}  // namespace reachlab::study
