#include <reachlab/sim/simulate.hpp>

#include <tbb/global_control.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <numeric>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/stop.hpp>
#include <utility>

#include "engines.hpp"
#include "vector/lanes.hpp"

namespace reachlab::sim {
namespace {

Experiment spelled_out(Experiment experiment) {
  for (Phase& phase : experiment.phases) {
    if (phase.presented.empty() && !phase.plan.empty()) {
      phase.presented = trained_targets(phase);
    } else if (phase.presented.empty()) {
      phase.presented.resize(experiment.targets.size());
      std::iota(phase.presented.begin(), phase.presented.end(), 0);
    }
  }
  return experiment;
}

// One for each phase, or none for a stepwise run.
std::vector<Engine> engines_for(const Experiment& experiment, const Sampling& sampling) {
  check_engine(experiment, sampling.engine);
  std::vector<Engine> engines;
  if (sampling.engine == Engine::literal || runs_stepwise(experiment)) {
    return engines;
  }
  for (std::size_t phase = 0; phase < experiment.phases.size(); ++phase) {
    const Engine usual = sampling.curve ? Engine::vector : choose_engine(experiment, phase);
    engines.push_back(sampling.engine == Engine::automatic ? usual : sampling.engine);
  }
  return engines;
}

void check_curve_fits(const Experiment& experiment) {
  double trials = 0;
  for (const Phase& phase : experiment.phases) {
    if (phase.stop.early()) {
      throw InvalidArgument("a curve needs phases of a fixed number of trials");
    }
    trials += phase.stop.trials;
  }
  check_count("the number of trials in a curve", trials, 0, 1e6);
}

// Blocks are many enough to share out, and long enough to refill their lanes: lanes idle while a
// block's last runs end. A curve is summed block by block, so its blocks ignore the threads.
std::size_t block_size(const Job& job, std::size_t threads) {
  const std::size_t run_bytes = job.experiment.phases.size() *
                                (sizeof(Outcome) + job.experiment.targets.size() * sizeof(Vector2));
  std::uint64_t blocks = job.sampling.realizations < 4096 ? 4 : 16;
  if (!job.sampling.curve && job.sampling.traced == 0) {
    blocks = threads == 1 ? 1 : 2 * threads;
  }
  // Where no lane idles, a smaller block stays in the cache until it is read.
  const bool refills = std::ranges::any_of(job.experiment.phases,
                                           [](const Phase& phase) { return phase.stop.early(); });
  const std::size_t bytes = refills || job.sampling.curve ? 1 << 20 : 1 << 17;
  std::size_t runs = std::min<std::uint64_t>(job.sampling.realizations / blocks, bytes / run_bytes);
  if (job.reduction && refills && job.sampling.traced == 0) {
    // The tail of long runs would leave a smaller block's lanes idle for half of the time.
    runs = std::max(runs, std::min(8 * lanes, bytes / run_bytes));
  }
  if (!job.reduction) {
    return std::clamp<std::size_t>(runs / 4, 1, 256);
  }
  return (runs / lanes + 1) * lanes;
}

void run_blocks(const Experiment& experiment, const Sampling& sampling, bool pools_last_errors,
                const std::function<void(Block&)>& take) {
  check_experiment(experiment);
  if (sampling.curve) {
    check_curve_fits(experiment);
  }
  const std::vector<Engine> engines = engines_for(experiment, sampling);
  const Job job{spelled_out(experiment), sampling, Streams(sampling.seed, sampling.purpose),
                engines.empty() ? std::nullopt : std::optional(Reduction(experiment)),
                pools_last_errors};
  const std::size_t threads = std::min<std::size_t>(
      tbb::this_task_arena::max_concurrency(),
      tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism));
  const std::size_t size = block_size(job, threads);

  using BlockPointer = std::shared_ptr<Block>;
  std::uint64_t next = 0;
  const auto number = [&](tbb::flow_control& control) {
    if (next >= sampling.realizations) {
      control.stop();
    }
    return std::exchange(next, next + size);
  };
  const auto run = [&](std::uint64_t first) {
    stop_if_asked();
    auto block = std::make_shared<Block>(
        job, sampling.first + first, std::min<std::uint64_t>(size, sampling.realizations - first));
    if (engines.empty()) {
      run_stepwise(job, *block);
      return block;
    }
    for (std::size_t phase = 0; phase < engines.size(); ++phase) {
      (engines[phase] == Engine::skip ? run_skip_phase : run_vector_phase)(job, phase, *block);
    }
    return block;
  };
  const auto deliver = [&](const BlockPointer& block) { take(*block); };
  tbb::parallel_pipeline(
      (sampling.curve ? 2 : 4) * threads,
      tbb::make_filter<void, std::uint64_t>(tbb::filter_mode::serial_in_order, number) &
          tbb::make_filter<std::uint64_t, BlockPointer>(tbb::filter_mode::parallel, run) &
          tbb::make_filter<BlockPointer, void>(tbb::filter_mode::serial_in_order, deliver));
  stop_if_asked();  // a stop in an enclosing loop ends the pipeline early, and in silence
}

}  // namespace

std::string_view name_of(Engine engine) {
  constexpr std::array<std::string_view, 4> names{"auto", "literal", "vector", "skip"};
  return names.at(static_cast<std::size_t>(engine));
}

bool runs_stepwise(const Experiment& experiment) {
  return experiment.model || std::ranges::any_of(experiment.phases, [](const Phase& phase) {
           return !phase.plan.empty() || !phase.landscape.empty() || phase.reaches_to_beat > 0;
         });
}

void check_engine(const Experiment& experiment, Engine engine) {
  for (const Phase& phase : experiment.phases) {
    if (engine == Engine::skip && !can_skip(experiment, phase)) {
      throw InvalidArgument("the engine", "skip",
                            "another, unless each phase presents one disc, with feedback and no "
                            "ramp, clamp or schedule, to the plain binary rule");
    }
  }
}

Engine choose_engine(const Experiment& experiment, std::size_t phase) {
  check_experiment(experiment);
  const Phase& current = experiment.phases.at(phase);
  // One draw of the skip engine costs about a hundred trials of the vector engine, and it loses
  // that advantage once the target is learned.
  constexpr double rare = 1e-3;
  if (!can_skip(experiment, current) || current.stop.trials * rare <= 1) {
    return Engine::vector;
  }
  double error = squared_chord(current.rotation);
  if (phase > 0) {
    const Phase& previous = experiment.phases[phase - 1];
    if (previous.stop.noiseless_error_below > 0 && previous.rotation == current.rotation) {
      error = previous.stop.noiseless_error_below;
    }
  }
  return log_sector_probability(error, current.target_size, experiment.learner.noise) <
                 std::log(rare)
             ? Engine::skip
             : Engine::vector;
}

std::vector<CurvePoint> simulate(const Experiment& experiment, const Sampling& sampling,
                                 const std::function<void(const Run&)>& take) {
  std::vector<CurveSums> curve;
  run_blocks(experiment, sampling, false, [&](const Block& block) {
    add_curve(curve, block.curve());
    for (std::size_t index = 0; index < block.size(); ++index) {
      take(block.view(index));
    }
  });
  return curve_from(curve, static_cast<double>(sampling.realizations));
}

std::vector<double> errors_of_last_phase(const Experiment& experiment, const Sampling& sampling) {
  std::vector<double> errors;
  run_blocks(experiment, sampling, true, [&](Block& block) {
    errors.insert(errors.end(), block.pooled_errors().begin(), block.pooled_errors().end());
  });
  return errors;
}

}  // namespace reachlab::sim
