#include "study/simulate/cursor_results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "study/simulate/binned.hpp"
#include "study/simulate/phase_marks.hpp"
#include "study/table/cells.hpp"

namespace reachlab::study {
namespace {

using sim::bci::Vector3;

// The paper's window for the late deviation.
constexpr std::size_t late_trials = 40;
constexpr double match_spacing = 15;

void add_if_known(Moments& tally, double value) {
  if (!std::isnan(value)) {
    tally.add(value);
  }
}

std::vector<PhaseSpan> spans_of(const CursorTask& task) {
  std::vector<PhaseSpan> spans;
  std::size_t step = 0;
  for (const std::size_t end : task.phase_ends) {
    spans.push_back({task.phase_names[spans.size()], 0});
    for (; step < end; ++step) {
      spans.back().trials += task.experiment.phases[step].trials;
    }
  }
  return spans;
}

// Two unit vectors that complete an axis to a right-handed frame.
std::pair<Vector3, Vector3> plane_across(Vector3 axis) {
  const Vector3 first =
      unit(cross(std::abs(axis.x) < 0.9 ? Vector3{1, 0, 0} : Vector3{0, 1, 0}, axis));
  return {first, cross(axis, first)};
}

double noiseless_match(const std::vector<sim::bci::Neuron>& neurons,
                       const std::vector<sim::bci::Readout>& decoder, Vector3 desired) {
  Vector3 step;
  for (std::size_t i = 0; i < neurons.size(); ++i) {
    step = step +
           (std::max(dot(neurons[i].gain, desired), 0.0) - decoder[i].baseline) * decoder[i].push;
  }
  return dot(unit(step), desired);
}

}  // namespace

CursorPhaseTally::CursorPhaseTally(const CursorTask& task, std::size_t phase)
    : first_(phase == 0 ? 0 : task.phase_ends[phase - 1]),
      end_(task.phase_ends[phase]),
      rotated_step_(task.phase_ends[task.training_phase()] - 1) {}

void CursorPhaseTally::add(const sim::bci::Run& run) {
  std::vector<sim::bci::Trial> trials;
  for (std::size_t step = first_; step < end_; ++step) {
    trials.insert(trials.end(), run.phases[step].trials.begin(), run.phases[step].trials.end());
  }
  std::array<Moments, 5> own;
  for (const sim::bci::Trial& trial : trials) {
    own[0].add(trial.mean_reward);
    own[1].add(trial.hit ? 1 : 0);
    own[2].add(trial.steps);
  }
  const std::vector<sim::bci::Neuron>& neurons = run.phases[end_ - 1].neurons;
  for (std::size_t i = 0; i < neurons.size(); ++i) {
    own[i < run.phases[rotated_step_].rotated ? 3 : 4].add(
        shift_between(run.initial[i].tuning().preferred, neurons[i].tuning().preferred, run.axis)
            .along);
  }
  const std::array totals{&reward_, &hits_, &steps_, &rotated_shift_, &other_shift_};
  for (std::size_t i = 0; i < own.size(); ++i) {
    add_if_known(*totals[i], own[i].mean());
  }
  add_if_known(deviation_,
               mean_deviation(std::span(trials).last(std::min(late_trials, trials.size()))));
}

std::vector<Metric> CursorPhaseTally::metrics() const {
  return {metric_of(reward_, "reward_rate", "mean reward a step"),
          metric_of(hits_, "hit_rate", "share of trials that hit"),
          metric_of(steps_, "mean_steps", "steps a trial (1/30 s)"),
          metric_of(deviation_, "late_deviation", "late deviation (mm)"),
          metric_of(rotated_shift_, "rotated_shift", "shift of rotated neurons (°)"),
          metric_of(other_shift_, "other_shift", "shift of other neurons (°)")};
}

void CursorCurve::add(const sim::bci::Run& run) {
  auto tallies = trials_.begin();
  for (const sim::bci::Outcome& phase : run.phases) {
    for (const sim::bci::Trial& trial : phase.trials) {
      const std::array values{trial.mean_reward, trial.hit ? 1.0 : 0.0,
                              static_cast<double>(trial.steps), trial.deviation};
      for (std::size_t i = 0; i < values.size(); ++i) {
        add_if_known((*tallies)[i], values[i]);
      }
      ++tallies;
    }
  }
}

plots::Table CursorCurve::table() const {
  std::vector<std::vector<Cell>> rows;
  for (const std::array<Moments, 4>& trial : trials_) {
    rows.push_back({count_cell(rows.size() + 1)});
    for (const auto part : {&Moments::mean, &Moments::standard_error}) {
      for (const Moments& tally : trial) {
        rows.back().emplace_back((tally.*part)());
      }
    }
  }
  return plots::table_of("curve",
                         {"trial", "reward_rate", "hit_rate", "mean_steps", "mean_deviation",
                          "reward_rate_se", "hit_rate_se", "mean_steps_se", "mean_deviation_se"},
                         std::move(rows));
}

plots::Figure CursorCurve::figure(const CursorTask& task) const {
  plots::Figure figure{.title = "Learning curves, over experiments",
                       .columns = 2,
                       .caption =
                           "Lines are means over all experiments, and bands are ± one standard "
                           "deviation between them. A: the reward, "
                           "which is 1 if every step points straight at the target. B: the share "
                           "of trials that reach the target in time. "
                           "C: how long a trial lasts. D: how far the cursor is from the straight "
                           "path when halfway."};
  constexpr std::array labels{"reward (angular match)", "share of hits", "steps a trial (1/30 s)",
                              "deviation halfway (mm)"};
  for (std::size_t i = 0; i < labels.size(); ++i) {
    const std::vector<plots::Datum> data = binned(0, trials_.size(), [&](std::size_t trial) {
      return sim::Mean{trials_[trial][i].mean(), trials_[trial][i].deviation()};
    });
    figure.panels.push_back(
        {.x = {.label = "trial", .from = 0, .to = static_cast<double>(trials_.size() + 1)},
         .y = {labels[i]},
         .series = {{"± one SD", plots::Style::band, 0, data},
                    {"mean", plots::Style::line, 0, data}}});
  }
  figure.panels[1].y = {.label = labels[1], .from = 0, .to = 1.05};
  figure.panels[1].series.erase(figure.panels[1].series.begin());
  mark_phases(spans_of(task), figure);
  return figure;
}

CursorGeneralization::CursorGeneralization(const CursorTask& task)
    : step_(task.phase_ends[task.training_phase()] - 1),
      one_target_(task.experiment.phases[step_].choice == sim::bci::Targets::one_listed) {}

void CursorGeneralization::add(const sim::bci::Run& run) {
  constexpr int around = 12;
  const sim::bci::Outcome& trained = run.phases[step_];
  const Vector3 pole = one_target_ ? unit(trained.trials[0].target) : run.axis;
  const auto [first, second] = plane_across(pole);
  for (std::size_t after = 0; after < 2; ++after) {
    for (std::size_t ring = 0; ring < matches_[after].size(); ++ring) {
      const Vector2 tilt = direction(match_spacing * static_cast<double>(ring));
      double sum = 0;
      for (int i = 0; i < around; ++i) {
        const Vector2 turn = tilt.imag() * direction(360.0 * i / around);
        sum += noiseless_match(after == 1 ? trained.neurons : run.initial, trained.decoder,
                               tilt.real() * pole + turn.real() * first + turn.imag() * second);
      }
      matches_[after][ring].add(sum / around);
    }
  }
}

plots::Figure CursorGeneralization::figure() const {
  plots::Panel panel{"with the training phase's decoder",
                     {.label = one_target_ ? "angle from the trained target (°)"
                                           : "angle from the perturbation's axis (°)",
                      .from = 0,
                      .to = 180,
                      .tick_step = 30},
                     {"noiseless angular match"}};
  for (int after = 0; after < 2; ++after) {
    std::vector<plots::Datum> data;
    for (const Moments& match : matches_[after]) {
      data.push_back({match_spacing * static_cast<double>(data.size()), match.mean(),
                      match.mean() - match.deviation(), match.mean() + match.deviation()});
    }
    panel.series.push_back({"", plots::Style::band, 1 - after, data});
    panel.series.push_back(
        {after == 1 ? "after training" : "untrained", plots::Style::line, 1 - after, data});
  }
  panel.series.push_back({"± one SD", plots::Style::band, plots::grey});
  return {.title = "Generalization",
          .panels = {panel},
          .caption =
              "How well the cursor's step, without noise, points in each desired direction: the "
              "match is the cosine of "
              "the angle between the two, and 1 is perfect. Lines are means over all experiments, "
              "before any learning and at the "
              "end of the training phase. Bands are ± one standard deviation between experiments."};
}

plots::Figure shift_figure(const CursorTask& task, const std::vector<std::vector<Metric>>& phases) {
  plots::Panel panel{.x = {"at the end of the phase"},
                     .y = {"shift of the preferred direction (°)"},
                     .series = {{"rotated neurons", plots::Style::points, 1},
                                {"other neurons", plots::Style::points, 0}}};
  for (std::size_t phase = 0; phase < phases.size(); ++phase) {
    panel.x.names.push_back(table::shortened(task.phase_names[phase], 24));
    for (const bool rotated : {true, false}) {
      const Metric& shift = *find_metric(phases[phase], rotated ? "rotated_shift" : "other_shift");
      panel.series[rotated ? 0 : 1].data.push_back(
          {static_cast<double>(phase) + (rotated ? -0.06 : 0.06), shift.value,
           shift.value - 2 * shift.standard_error, shift.value + 2 * shift.standard_error});
    }
  }
  panel.series.push_back({"no shift",
                          plots::Style::dashed,
                          plots::grey,
                          {{-0.5, 0}, {static_cast<double>(phases.size()) - 0.5, 0}}});
  return {.title = "How far the neurons are retuned",
          .panels = {panel},
          .caption =
              "The turn of the recorded neurons' preferred directions since the experiment began. "
              "The decoder misreads "
              "the rotated neurons in the training phase. Points are means over all experiments, "
              "and bars are ± two standard errors."};
}

void CursorTrials::add(const CursorTask& task, const sim::bci::Run& run) {
  double number = 0;
  for (std::size_t step = 0; step < run.phases.size(); ++step) {
    const auto phase =
        std::ranges::upper_bound(task.phase_ends, step) - task.phase_ends.begin() + 1;
    for (const sim::bci::Trial& trial : run.phases[step].trials) {
      rows_.push_back({static_cast<double>(run.realization + 1), ++number,
                       static_cast<double>(phase), trial.target.x, trial.target.y, trial.target.z,
                       static_cast<double>(trial.steps), trial.hit ? 1.0 : 0.0, trial.mean_reward,
                       trial.deviation});
    }
  }
}

plots::Table CursorTrials::table() && {
  return {.name = "trials",
          .columns = {"subject", "trial", "phase", "target_x", "target_y", "target_z", "steps",
                      "hit", "reward", "deviation"},
          .for_each_row = [rows = std::move(rows_)](const plots::TakeRow& take) {
            for (const auto& row : rows) {
              take(std::vector<Cell>(row.begin(), row.end()));
            }
          }};
}

plots::Panel path_panel(const CursorTask& task, const sim::bci::Run& run) {
  constexpr std::size_t shown = 8;
  const sim::bci::Outcome& phase = run.phases[task.phase_ends[task.training_phase()] - 1];
  const std::pair<Vector3, Vector3> plane = plane_across(run.axis);
  const double side = task.experiment.task.cube_side;
  const auto seen = [&](Vector3 point) {
    return plots::Datum{side * dot(point, plane.first), side * dot(point, plane.second)};
  };
  const auto axis = [&](const char* name) {
    return plots::Axis{.label = fmt::format("{} (mm)", name), .from = -side, .to = side};
  };
  plots::Panel panel{
      .title = fmt::format("experiment {}, seen along the axis", run.realization + 1),
      .x = axis("across the axis"),
      .y = axis("at right angles to that"),
      .series = {{"first trials", plots::Style::line, 1},
                 {"last trials", plots::Style::line, 0},
                 {"targets", plots::Style::points, plots::black}},
      .equal_scales = true};
  auto step = phase.steps.begin();
  for (std::size_t i = 0; i < phase.trials.size(); step += phase.trials[i++].steps) {
    if (i < shown || i + shown >= phase.trials.size()) {
      std::vector<plots::Datum>& line = panel.series[i < shown ? 0 : 1].data;
      line.insert(line.end(), {{0, plots::missing}, {0, 0}});
      std::transform(step, step + phase.trials[i].steps, std::back_inserter(line),
                     [&](const sim::bci::Step& each) { return seen(each.cursor); });
      panel.series[2].data.push_back(seen(phase.trials[i].target));
    }
  }
  return panel;
}

}  // namespace reachlab::study
