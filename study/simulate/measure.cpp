#include <algorithm>
#include <reachlab/core/internal/progress_meter.hpp>

#include "study/simulate/results.hpp"

namespace reachlab::study {
namespace {

// Enough for a figure. Under a wedge each direction is followed trial by trial, so a long
// experiment gets fewer.
std::uint64_t generalization_runs(const sim::Experiment& experiment) {
  double wedge_trials = 1;
  for (const sim::Phase& phase : experiment.phases) {
    wedge_trials += phase.target_shape == sim::TargetShape::wedge ? phase.stop.trials : 0;
  }
  return static_cast<std::uint64_t>(std::clamp(1e7 / wedge_trials, 64.0, 2000.0));
}

class PhaseTally {
 public:
  PhaseTally(const Reaching& reaching, std::size_t phase)
      : phase_(phase),
        task_(&reaching.experiment.phases[phase]),
        tolerance_(reaching.tolerance_in(phase)),
        rewarded_(reaching.learns_from_reward()) {}

  void add(const sim::Run& run) {
    const sim::Outcome& outcome = run.phases[phase_];
    double error = 0;
    for (const std::size_t target : task_->presented) {
      error += final_noiseless_error(run, phase_, target);
    }
    const double aim = final_aim(run, phase_);
    success_.add(succeeded(run, phase_, tolerance_) ? 1 : 0);
    reward_.add(outcome.rewards / outcome.trials);
    noiseless_error_.add(outcome.noiseless_error_sum / outcome.trials);
    final_error_.add(error / static_cast<double>(task_->presented.size()));
    final_angle_.add(aim);
    learned_.add(share_learned(aim, *task_));
  }

  std::vector<Metric> metrics() const {
    Metric success = metric_of(success_, "success_rate", "share of learners who succeed");
    Metric reward = metric_of(reward_, "reward_rate",
                              rewarded_ ? "mean reward a trial" : "share of trials that hit");
    success.applies = task_->feedback || is_rotated(*task_);
    reward.applies = task_->feedback;
    // A no-break space keeps a unit whole where its label wraps.
    return {success,
            reward,
            metric_of(noiseless_error_, "mean_noiseless_error",
                      "mean squared error of the aim (target\u00a0distances²)"),
            metric_of(final_error_, "final_noiseless_error",
                      "final squared error of the aim (target\u00a0distances²)"),
            metric_of(final_angle_, "final_hand_angle", "final aim (°)"),
            metric_of(learned_, "share_learned", "share of the rotation learned")};
  }

 private:
  std::size_t phase_;
  const sim::Phase* task_;
  Tolerance tolerance_;
  bool rewarded_;
  Moments success_, reward_, noiseless_error_, final_error_, final_angle_, learned_;
};

}  // namespace

ReachingResults run_reaching(const Reaching& reaching, const sim::Sampling& sampling,
                             bool every_phase, const Progress& progress) {
  std::vector<PhaseTally> tallies;
  for (std::size_t phase = 0; phase < reaching.experiment.phases.size(); ++phase) {
    if (every_phase || phase == reaching.headline) {
      tallies.emplace_back(reaching, phase);
    }
  }
  ProgressMeter meter(progress, "simulating", static_cast<double>(sampling.realizations));
  ReachingResults results;
  std::uint64_t done = 0;
  results.curve = simulate_people(reaching, sampling, [&](const sim::Run& run) {
    for (PhaseTally& tally : tallies) {
      tally.add(run);
    }
    if (every_phase) {
      results.split.add(ending_of(reaching, run));
    }
    if (++done % 32 == 0) {
      meter.advance(32);
    }
  });
  results.phases.resize(tallies.size());
  std::ranges::transform(tallies, results.phases.begin(), &PhaseTally::metrics);
  return results;
}

Generalization measure_generalization(const Reaching& reaching, sim::Sampling sampling) {
  const std::size_t phase = reaching.headline;
  Reaching with_probes = reaching;
  sim::Experiment& probed = with_probes.experiment;
  probed.phases.resize(phase + 1);
  const std::size_t first = probed.targets.size();
  const double centre = wrap_degrees(probed.targets[probed.phases[phase].presented[0]]);
  Generalization result;
  for (int offset = -180; offset <= 180; offset += 5) {
    result.directions.push_back(centre + offset);
    probed.targets.push_back(centre + offset);
  }
  result.hand_angles.resize(result.directions.size());
  result.learners = sampling.realizations =
      std::min(sampling.realizations,
               std::max<std::uint64_t>(generalization_runs(probed), reaching.people.size()));
  simulate_people(with_probes, sampling, [&](const sim::Run& run) {
    for (std::size_t i = 0; i < result.directions.size(); ++i) {
      result.hand_angles[i].add(noiseless_hand_angle(run, phase, first + i));
    }
  });
  return result;
}

}  // namespace reachlab::study
