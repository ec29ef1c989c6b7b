
#include <cmath>

#include "study/simulate/results.hpp"

namespace reachlab::study {
namespace {

std::array<Cell, 12> usual_cells(const Reaching& reaching, const sim::Run& run, std::size_t index) {
  const sim::Trial& trial = run.trials[index];
  const bool rewarded = reaching.model->teacher != fit::Teacher::cursor;
  return {count_cell(run.realization + 1),
          count_cell(index + 1),
          count_cell(trial.phase + 1),
          reaching.experiment.targets[trial.target],
          trial.hand_angle(),
          trial.clamp ? 0 : trial.rotation,
          trial.feedback && reaching.sees_cursor() ? "endpoint" : "none",
          trial.feedback && rewarded ? trial.reward : plots::missing,
          "reach",
          trial.target_size,
          trial.error,
          trial.noiseless_error};
}

double break_before(const sim::Run& run, std::size_t index) {
  const sim::Trial& trial = run.trials[index];
  const bool opens_phase = index == 0 || run.trials[index - 1].phase != trial.phase;
  return trial.break_before + (opens_phase ? run.experiment.phases[trial.phase].break_before : 0);
}

}  // namespace

sim::Sampling traced_sampling(sim::Sampling sampling, std::uint64_t learners) {
  sampling.realizations = sampling.traced = learners;
  sampling.curve = false;
  // The engine that skips would leave out the misses.
  sampling.engine = sampling.engine == sim::Engine::literal ? sampling.engine : sim::Engine::vector;
  return sampling;
}

std::vector<KeptLearner> first_learners(const Reaching& reaching, const sim::Sampling& sampling) {
  constexpr std::uint64_t drawn = 4;
  std::vector<KeptLearner> first;
  // Different people come one after another, so the first runs are not the first realizations.
  const std::uint64_t simulated = std::min(sampling.traced, drawn * reaching.people.size());
  simulate_people(reaching, traced_sampling(sampling, simulated), [&](const sim::Run& run) {
    if (first.size() < drawn) {
      first.push_back({{run.trials.begin(), run.trials.end()}, ending_of(reaching, run).follows});
    }
  });
  return first;
}

plots::Table trials_table(const Reaching& reaching, const sim::Sampling& sampling) {
  std::vector<std::string> columns{"subject",    "trial",       "phase",      "target_angle",
                                   "hand_angle", "rotation",    "fb_visible", "reward",
                                   "trial_kind", "target_size", "error",      "noiseless_error"};
  const bool clamps = reaching.has_clamps();
  const bool breaks = reaching.has_breaks();
  if (clamps) {
    columns.insert(columns.end(), {"clamp", "clamped"});
  }
  if (breaks) {
    columns.emplace_back("break");
  }
  const auto rows = [reaching, sampling, clamps, breaks](const plots::TakeRow& take) {
    std::vector<Cell> row;
    simulate_people(reaching, traced_sampling(sampling, sampling.traced), [&](const sim::Run& run) {
      for (std::size_t index = 0; index < run.trials.size(); ++index) {
        const std::array usual = usual_cells(reaching, run, index);
        row.assign(usual.begin(), usual.end());
        if (const std::optional<double> clamp = run.trials[index].clamp; clamps) {
          row.insert(row.end(),
                     {clamp.value_or(plots::missing), static_cast<double>(clamp.has_value())});
        }
        if (breaks) {
          row.emplace_back(break_before(run, index));
        }
        take(row);
      }
    });
  };
  return {.name = "trials", .columns = columns, .for_each_row = rows};
}

plots::Table curve_table(const Reaching& reaching, std::vector<sim::CurvePoint> curve,
                         double runs) {
  std::vector<double> lengths(reaching.phases.size());
  std::ranges::transform(reaching.experiment.phases, lengths.begin(),
                         [](const sim::Phase& phase) { return phase.stop.trials; });
  auto rows = [lengths, curve = std::move(curve),
               root = std::sqrt(runs)](const plots::TakeRow& take) {
    std::size_t trial = 0;
    for (std::size_t phase = 0; phase < lengths.size(); ++phase) {
      const std::size_t end = trial + static_cast<std::size_t>(lengths[phase]);
      for (; trial < end; ++trial) {
        const sim::CurvePoint& at = curve[trial];
        take(std::array<Cell, 10>{count_cell(trial + 1), at.error.value, at.noiseless_error.value,
                                  at.reward.value, at.hand_angle.value, at.error.deviation / root,
                                  at.noiseless_error.deviation / root, at.reward.deviation / root,
                                  at.hand_angle.deviation / root, count_cell(phase + 1)});
      }
    }
  };
  return {.name = "curve",
          .columns = {"trial", "mean_error", "mean_noiseless_error", "reward_rate",
                      "mean_hand_angle", "mean_error_se", "mean_noiseless_error_se",
                      "reward_rate_se", "mean_hand_angle_se", "phase"},
          .for_each_row = std::move(rows)};
}

plots::Table generalization_table(const Generalization& generalization) {
  std::vector<std::vector<Cell>> rows;
  for (std::size_t i = 0; i < generalization.directions.size(); ++i) {
    const Moments& angle = generalization.hand_angles[i];
    rows.push_back({generalization.directions[i], angle.mean(), angle.standard_error()});
  }
  return plots::table_of("generalization", {"direction", "mean_hand_angle", "mean_hand_angle_se"},
                         rows);
}

}  // namespace reachlab::study
