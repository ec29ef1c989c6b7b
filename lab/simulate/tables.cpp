#include <fmt/format.h>

#include <cmath>
#include <reachlab/core/checks.hpp>
#include <reachlab/plots/files.hpp>

#include "lab/simulate/results.hpp"

namespace reachlab::lab {

sim::Sampling traced_sampling(sim::Sampling sampling, std::uint64_t learners) {
  sampling.realizations = sampling.traced = learners;
  sampling.curve = false;
  // The engine that skips would leave out the misses.
  sampling.engine = sampling.engine == sim::Engine::literal ? sampling.engine : sim::Engine::vector;
  return sampling;
}

std::vector<KeptLearner> write_trials(const Reaching& reaching, const sim::Sampling& sampling,
                                      const Output& output) {
  constexpr std::size_t drawn = 4;
  plots::FileWriter file(output.path_for("trials.csv"));
  file.write(
      "subject,trial,phase,target_angle,hand_angle,rotation,fb_visible,reward,trial_kind,target_"
      "size,error,noiseless_error\n");
  std::vector<KeptLearner> first_runs;
  simulate_people(reaching, traced_sampling(sampling, sampling.traced), [&](const sim::Run& run) {
    std::size_t number = 0;
    for (const sim::Trial& trial : run.trials) {
      const bool feedback = reaching.experiment.phases[trial.phase].feedback;
      const bool rewarded = reaching.learns_from_reward();
      file.write(fmt::format("{},{},{},{},{},{},{},{},reach,{},{},{}\n", run.realization + 1,
                             ++number, trial.phase + 1, reaching.experiment.targets[trial.target],
                             number_cell(trial.hand_angle()), trial.rotation,
                             feedback && !rewarded ? "endpoint" : "none",
                             feedback && rewarded ? to_text(trial.reward) : "", trial.target_size,
                             number_cell(trial.error), number_cell(trial.noiseless_error)));
    }
    if (first_runs.size() < drawn) {
      first_runs.push_back(
          {{run.trials.begin(), run.trials.end()}, ending_of(reaching, run).follows});
    }
  });
  file.close();
  return first_runs;
}

void write_curve(const Reaching& reaching, const std::vector<sim::CurvePoint>& curve, double runs,
                 const Output& output) {
  plots::FileWriter file(output.path_for("curve.csv"));
  file.write(
      "trial,mean_error,mean_noiseless_error,reward_rate,mean_hand_angle,"
      "mean_error_se,mean_noiseless_error_se,reward_rate_se,mean_hand_angle_se,phase\n");
  std::size_t trial = 0;
  for (std::size_t phase = 0; phase < reaching.experiment.phases.size(); ++phase) {
    const std::size_t end =
        trial + static_cast<std::size_t>(reaching.experiment.phases[phase].stop.trials);
    for (; trial < end; ++trial) {
      std::string means;
      std::string errors;
      for (const sim::Mean& mean : {curve[trial].error, curve[trial].noiseless_error,
                                    curve[trial].reward, curve[trial].hand_angle}) {
        means += ',' + number_cell(mean.value);
        errors += ',' + number_cell(mean.deviation / std::sqrt(runs));
      }
      file.write(fmt::format("{}{}{},{}\n", trial + 1, means, errors, phase + 1));
    }
  }
  file.close();
}

void write_generalization(const Generalization& generalization, const Output& output) {
  std::string table = "direction,mean_hand_angle,mean_hand_angle_se\n";
  for (std::size_t i = 0; i < generalization.directions.size(); ++i) {
    const Tally& angle = generalization.hand_angles[i];
    table += fmt::format("{},{},{}\n", generalization.directions[i], number_cell(angle.mean()),
                         number_cell(angle.standard_error()));
  }
  output.write("generalization.csv", table);
}

}  // namespace reachlab::lab
