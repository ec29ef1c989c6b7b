#include "study/design/figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <reachlab/sim/simulate.hpp>

#include "study/design/wording.hpp"
#include "study/simulate/binned.hpp"
#include "study/words.hpp"

namespace reachlab::study {
namespace {

// A series without data for each finding, in the order of drawing.
std::vector<std::pair<const Finding*, plots::Series>> best_last(
    const std::vector<Finding>& findings, const Finding& best) {
  std::vector<std::pair<const Finding*, plots::Series>> lines;
  lines.reserve(findings.size());
  for (const Finding& finding : findings) {
    lines.emplace_back(
        &finding,
        plots::Series{.label = title_of(finding),
                      .style = &finding == &best ? plots::Style::line : plots::Style::dashed,
                      .colour = static_cast<int>(findings.size() - 1 - lines.size())});
  }
  std::stable_partition(lines.begin(), lines.end(),
                        [&](const auto& line) { return line.first != &best; });
  return lines;
}

plots::Axis budget_axis(const Problem& problem) {
  return {.label = "trial", .from = 0, .to = problem.task.stop.trials + 1};
}

// About so many learners, spread evenly over the kinds.
sim::Sampling figure_sampling(const Problem& problem, std::size_t kind, double learners,
                              std::uint64_t seed) {
  return {.realizations = 1 + static_cast<std::uint64_t>(
                                  learners / static_cast<double>(problem.learners.size())),
          .seed = seed,
          .purpose = fmt::format("figure {}", kind)};
}

// The median rotation on each trial, between the 10th and the 90th percentile, as a staircase.
std::vector<plots::Datum> rotations_under(const Problem& problem, const sim::Shaping& schedule,
                                          std::uint64_t seed) {
  const auto trials = static_cast<std::size_t>(problem.task.stop.trials);
  const std::size_t stride = 1 + trials / most_drawn;
  const bool waits = schedule.rotation && schedule.every == 0;
  const double learners = waits ? std::min(1000.0, 1e6 / problem.task.stop.trials) : 0;
  std::vector<std::vector<double>> seen((trials + stride - 1) / stride);
  for (std::size_t kind = 0; kind < (waits ? problem.learners.size() : 1); ++kind) {
    sim::Sampling sampling = figure_sampling(problem, kind, learners, seed);
    sampling.traced = sampling.realizations;
    sampling.engine = sim::Engine::vector;
    sim::simulate(experiment_for(problem, problem.learners[kind], schedule), sampling,
                  [&](const sim::Run& run) {
                    for (std::size_t i = 0; i < seen.size(); ++i) {
                      seen[i].push_back(run.trials[i * stride].rotation);
                    }
                  });
  }
  std::vector<plots::Datum> stairs;
  for (std::size_t i = 0; i < seen.size(); ++i) {
    std::vector<double>& values = seen[i];
    std::ranges::sort(values);
    const std::size_t tenth = values.size() / 10;
    for (const std::size_t edge : {i * stride, std::min((i + 1) * stride, trials)}) {
      stairs.push_back({static_cast<double>(edge) + 0.5, values[values.size() / 2], values[tenth],
                        values[values.size() - 1 - tenth]});
    }
  }
  return stairs;
}

std::vector<sim::CurvePoint> group_curve(const Problem& problem, const sim::Shaping& schedule,
                                         std::uint64_t seed) {
  const auto kinds = static_cast<double>(problem.learners.size());
  std::vector<sim::CurvePoint> mean(static_cast<std::size_t>(problem.task.stop.trials));
  for (std::size_t kind = 0; kind < problem.learners.size(); ++kind) {
    sim::Sampling sampling = figure_sampling(problem, kind, 4000, seed);
    sampling.curve = true;
    const std::vector<sim::CurvePoint> curve =
        sim::simulate(experiment_for(problem, problem.learners[kind], schedule), sampling,
                      [](const sim::Run&) {});
    for (std::size_t i = 0; i < mean.size(); ++i) {
      mean[i].hand_angle.value += curve[i].hand_angle.value / kinds;
      mean[i].reward.value += curve[i].reward.value / kinds;
    }
  }
  return mean;
}

}  // namespace

plots::Figure schedule_figure(const Problem& problem, const std::vector<Finding>& findings,
                              const Finding& best, std::uint64_t seed) {
  plots::Panel panel{.x = budget_axis(problem), .y = {"rotation (°)"}};
  for (auto& [finding, line] : best_last(findings, best)) {
    line.data = rotations_under(problem, finding->schedule, seed);
    if (finding->kind == "reward") {
      panel.series.insert(panel.series.begin(), {"", plots::Style::band, line.colour, line.data,
                                                 "middle 80% of learners"});
    }
    panel.series.push_back(line);
  }
  return {
      .title = "The rotation on each trial",
      .panels = {panel},
      .caption = fmt::format("The solid line is the schedule given above, and the dashed ones are "
                             "the other kinds. A ramp on reward "
                             "waits for each learner: its line is the median rotation on each "
                             "trial, and its band holds the middle 80% "
                             "of simulated learners. The target keeps its radius of {} throughout.",
                             degrees_text(radius_of(problem.task.target_size)))};
}

plots::Figure learning_figure(const Problem& problem, const std::vector<Finding>& findings,
                              const Finding& best, std::uint64_t seed) {
  const double goal = -problem.task.rotation;
  plots::Panel angles{.x = budget_axis(problem),
                      .y = {"mean hand angle (°)"},
                      .series = {{"the goal",
                                  plots::Style::line,
                                  plots::grey,
                                  {{0, goal}, {problem.task.stop.trials, goal}}}}};
  plots::Panel rewards{.x = budget_axis(problem),
                       .y = {.label = "mean reward", .from = -0.02, .to = 1.02}};
  for (auto& [finding, line] : best_last(findings, best)) {
    const std::vector<sim::CurvePoint> curve = group_curve(problem, finding->schedule, seed);
    line.data = binned(0, curve.size(), [&](std::size_t i) { return curve[i].hand_angle; });
    angles.series.push_back(line);
    line.data = binned(0, curve.size(), [&](std::size_t i) { return curve[i].reward; });
    rewards.series.push_back(line);
  }
  return {.title = "How the schedules teach",
          .panels = {angles, rewards},
          .columns = 2,
          .caption =
              "Means over about 4000 simulated learners, whether they succeed or not. A: the "
              "hand's angle from the "
              "target. It must turn against the rotation, so the goal at the full rotation has the "
              "other sign. "
              "B: the share of learners who are rewarded on each trial."};
}

}  // namespace reachlab::study
