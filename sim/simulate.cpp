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
#include <utility>

#include "engines.hpp"
#include "vector/batch.hpp"

namespace reachlab::sim {
namespace {

Experiment spelled_out(Experiment experiment) {
  for (Phase& phase : experiment.phases) {
    if (phase.presented.empty()) {
      phase.presented.resize(experiment.targets.size());
      std::iota(phase.presented.begin(), phase.presented.end(), 0);
    }
  }
  return experiment;
}

std::vector<Engine> engines_for(const Experiment& experiment, Engine asked) {
  std::vector<Engine> engines;
  for (std::size_t phase = 0; phase < experiment.phases.size(); ++phase) {
    if (asked == Engine::skip && !can_skip(experiment.phases[phase], experiment.targets.size())) {
      throw InvalidArgument(
          "engine", "skip",
          "another, unless each phase presents one target and gives a binary reward");
    }
    engines.push_back(asked == Engine::automatic ? choose_engine(experiment, phase) : asked);
  }
  return engines;
}

// Results do not depend on the size of a block, so it is chosen for speed: several blocks a thread,
// each long enough to refill its lanes and small enough to stay in cache.
std::size_t block_size(const Job& job, std::size_t threads) {
  const std::size_t run_bytes = job.experiment.phases.size() *
                                (sizeof(Outcome) + job.experiment.targets.size() * sizeof(Vector2));
  const std::size_t runs =
      std::min<std::uint64_t>(job.sampling.realizations / (4 * threads), (256 << 10) / run_bytes);
  return std::max<std::size_t>(runs / lanes, 1) * lanes;
}

}  // namespace

std::string_view name_of(Engine engine) {
  constexpr std::array<std::string_view, 4> names{"auto", "literal", "vector", "skip"};
  return names.at(static_cast<std::size_t>(engine));
}

Engine choose_engine(const Experiment& experiment, std::size_t phase) {
  check_experiment(experiment);
  const Phase& current = experiment.phases.at(phase);
  // One draw of the skip engine costs about a hundred trials of the vector engine, and it loses
  // that advantage once the target is learned.
  constexpr double rare = 1e-3;
  if (!can_skip(current, experiment.targets.size()) || current.stop.trials * rare <= 1) {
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

void simulate(const Experiment& experiment, const Sampling& sampling,
              const std::function<void(const Run&)>& take) {
  check_experiment(experiment);
  const std::vector<Engine> engines = engines_for(experiment, sampling.engine);
  const Job job{spelled_out(experiment), sampling, Streams(sampling.seed, sampling.purpose),
                Reduction(experiment)};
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
    auto block = std::make_shared<Block>(
        job, first, std::min<std::uint64_t>(size, sampling.realizations - first));
    if (sampling.engine == Engine::literal) {
      run_literal(job, *block);
      return block;
    }
    for (std::size_t phase = 0; phase < engines.size(); ++phase) {
      (engines[phase] == Engine::skip ? run_skip_phase : run_vector_phase)(job, phase, *block);
    }
    return block;
  };
  const auto deliver = [&](const BlockPointer& block) {
    for (std::size_t index = 0; index < block->size(); ++index) {
      take(block->view(index));
    }
  };
  // Isolation keeps a waiting caller from taking up unrelated work and finishing late.
  tbb::this_task_arena::isolate([&] {
    tbb::parallel_pipeline(
        4 * threads,
        tbb::make_filter<void, std::uint64_t>(tbb::filter_mode::serial_in_order, number) &
            tbb::make_filter<std::uint64_t, BlockPointer>(tbb::filter_mode::parallel, run) &
            tbb::make_filter<BlockPointer, void>(tbb::filter_mode::serial_in_order, deliver));
  });
}

}  // namespace reachlab::sim
