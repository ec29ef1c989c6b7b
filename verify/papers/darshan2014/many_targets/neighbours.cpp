#include "verify/papers/darshan2014/generalization/transfer.hpp"
#include "verify/papers/darshan2014/many_targets/tasks.hpp"

namespace reachlab::verify::darshan2014::many_targets_neighbours {

const std::vector<double> separations{60, 120, 180};

// What learning the target at 0° does to the others, each of which must lie in its range.
void examine_effects(Examination& exam, double width, const std::array<Interval, 3>& ranges) {
  const Parameters p = many_targets(1, width).p;
  std::array<Moments, 3> removed;
  exam.simulate(one_target(p, {{.noiseless_error_below = p.target_size}}, separations),
                runs_for(exam, 2000), [&](const sim::Run& run) {
                  for (std::size_t i = 0; i < removed.size(); ++i) {
                    removed.at(i).add(share_removed(run, i, p.initial_error()));
                  }
                });
  plots::Series points{.style = Style::points, .colour = plots::black, .name = "simulation"};
  for (std::size_t i = 0; i < removed.size(); ++i) {
    Comparison& added =
        exam.add(compare_range("share of another target's error removed", ranges.at(i),
                               measure_mean(removed.at(i), exam.false_alarm_among(6))))
            .at(setting(&Parameters::tuning_width, width))
            .at(setting(&Parameters::separation, separations[i]));
    if (std::isfinite(ranges.at(i).half_width())) {
      added.vague("does not affect");
    }
    points.data.push_back(datum(separations[i], added.measured));
  }
  exam.draw(
      {.title = fmt::format("after one target is learned, ρ = {}", width),
       .x = {.label = "separation from that target (°)", .from = 45, .to = 195, .tick_step = 60},
       .y = {.label = "share of the error removed"},
       .series = {level("", 0, {45, 195}, plots::grey), points}});
}

// A line for each target, coloured by its distance from the one that is learned first.
std::vector<plots::Series> empty_lines(const std::vector<double>& durations) {
  const auto targets = static_cast<int>(durations.size());
  const auto first = static_cast<int>(std::ranges::min_element(durations) - durations.begin());
  std::vector<plots::Series> lines;
  for (int target = 0; target < targets; ++target) {
    const int turn = 360 / targets * std::abs(target - first);
    const int away = std::min(turn, 360 - turn);
    lines.push_back({.colour = plots::ordered_colour(away / 60, 4),
                     .name = fmt::format("target at {}°", 360 / targets * target)});
  }
  for (int away = 0; away <= 180; away += 360 / targets) {
    lines.push_back({away == 0 ? "learned first" : fmt::format("{}° from it", away), Style::line,
                     plots::ordered_colour(away / 60, 4)});
  }
  return lines;
}

// Each target's noiseless error against the number of rewards so far.
plots::Panel example(Examination& exam, int targets, double width) {
  const Task task = many_targets(targets, width);
  const Example run = median_run(exam, centred_durations(exam, task).experiment(),
                                 {.statistic = longest_duration, .runs = 15});
  plots::Panel panel{
      .title = fmt::format("the median learner of {} targets, ρ = {}", targets, width),
      .x = {.label = "rewards so far, plus 1", .log = true, .from = 1, .to = 1e4},
      .y = {.label = "noiseless error (target distances²)", .from = 0},
      .series = empty_lines(run.durations)};
  double place = 1;
  for (const sim::Trial& trial : run.trials) {
    std::vector<plots::Datum>& line = panel.series[trial.target].data;
    if (line.empty() || place > 1.02 * line.back().x ||
        line.back().y - trial.noiseless_error > 0.01) {
      line.push_back({place, trial.noiseless_error});
    }
    place += trial.reward;
  }
  panel.series.push_back(level("initial error", task.p.initial_error(), {1, 1e4}));
  return panel;
}

void run(Examination& exam) {
  constexpr Interval unaffected{-0.01, 0.01};
  examine_effects(exam, 0.4, {positive, negative, negative});
  examine_effects(exam, 0.1, {positive, unaffected, unaffected});
  for (const int targets : {3, 6}) {
    exam.draw(example(exam, targets, 0.4));
    exam.draw(example(exam, targets, 0.1));
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "many-targets.neighbours",
      .title = "Learning one target helps near ones and can harm far ones",
      .source = in_darshan("Fig 11B"),
      .statement =
          "Learning one target lowers the noiseless error of those 60° away. It raises the error "
          "of those at 120° and 180° when ρ = 0.4, and does not affect them when ρ = 0.1.",
      .method = "The other targets' noiseless errors when the one presented is first inside its "
                "target; Student's t.",
      .weight = Weight::supporting,
      .criterion = "Each change has the stated sign. We take 'does not affect' as within 1% of the "
                   "initial error.",
      .assumptions = {assumed_learning_rate},
      .examine = run,
      .figure = drawn_panels("Fig 11B: how the targets' errors interfere", 2),
      .caption = "Learning one target removes error 60° away, and adds error farther off with "
                 "broad tuning (A) but not with narrow (B). C to F follow every target's noiseless "
                 "error when three or six are trained; each is the median of 15 learners by the "
                 "time to learn them all.",
  });
}

}  // namespace reachlab::verify::darshan2014::many_targets_neighbours
