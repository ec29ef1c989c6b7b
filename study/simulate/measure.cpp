#include <algorithm>
#include <reachlab/core/internal/progress_meter.hpp>

#include "study/experiment/measures.hpp"
#include "study/simulate/results.hpp"

namespace reachlab::study {
namespace {

// Enough for a figure. Under a wedge, and by a model that forgets, each direction is followed trial
// by trial, so a long experiment gets fewer.
std::uint64_t generalization_runs(const Reaching& reaching) {
  double followed = 1;
  for (const sim::Phase& phase : reaching.experiment.phases) {
    const bool costly =
        phase.target_shape == sim::TargetShape::wedge || reaching.people.front().forgets;
    followed += costly ? phase.stop.trials : 0;
  }
  return static_cast<std::uint64_t>(std::clamp(1e7 / followed, 64.0, 2000.0));
}

class PhaseTally {
 public:
  PhaseTally(const Reaching& reaching, std::size_t phase) : measures_(reaching, phase) {}

  void add(const sim::Run& run) {
    const std::array values = measures_.of(run);
    for (std::size_t i = 0; i < values.size(); ++i) {
      moments_[i].add(values[i]);
    }
  }

  std::vector<Metric> metrics() const {
    std::vector<Metric> all;
    for (Metric metric : measures_.metrics()) {
      metric.value = moments_[all.size()].mean();
      metric.standard_error = moments_[all.size()].standard_error();
      all.push_back(metric);
    }
    return all;
  }

 private:
  PhaseMeasures measures_;
  std::array<Moments, PhaseMeasures::count> moments_;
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
  if (every_phase) {
    results.target_aims = target_aims_of(reaching);
  }
  std::uint64_t done = 0;
  results.curve = simulate_people(reaching, sampling, [&](const sim::Run& run) {
    for (PhaseTally& tally : tallies) {
      tally.add(run);
    }
    if (every_phase) {
      results.split.add(ending_of(reaching, run));
      for (TargetAim& each : results.target_aims) {
        each.aim.add(final_aim(run, each.phase, each.target));
      }
    }
    if (++done % 32 == 0) {
      meter.advance(32);
    }
  });
  results.phases.resize(tallies.size());
  std::ranges::transform(tallies, results.phases.begin(), &PhaseTally::metrics);
  return results;
}

Generalization measure_generalization(const Reaching& reaching, sim::Sampling sampling,
                                      const Progress& progress) {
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
               std::max<std::uint64_t>(generalization_runs(with_probes), reaching.people.size()));
  ProgressMeter meter(progress, "probing other directions", static_cast<double>(result.learners));
  simulate_people(with_probes, sampling, [&](const sim::Run& run) {
    meter.advance(1);
    for (std::size_t i = 0; i < result.directions.size(); ++i) {
      result.hand_angles[i].add(noiseless_hand_angle(run, phase, first + i));
    }
  });
  return result;
}

}  // namespace reachlab::study
