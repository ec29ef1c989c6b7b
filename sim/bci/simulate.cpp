#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <memory>
#include <reachlab/core/internal/stop.hpp>
#include <utility>

#include "bci/abreast.hpp"
#include "bci/checks.hpp"
#include "bci/task.hpp"

namespace reachlab::sim::bci {

void simulate(const Experiment& experiment, const Sampling& sampling,
              const std::function<void(const Run&)>& take) {
  check_experiment(experiment);
  check_sampling(experiment, sampling);

  const auto threads = static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
  const std::uint64_t at_once = sampling.engine == Engine::literal ? 1 : abreast;
  using Finished = std::shared_ptr<const std::vector<Run>>;
  std::uint64_t started = 0;
  const auto start = tbb::make_filter<void, std::uint64_t>(
      tbb::filter_mode::serial_in_order, [&](tbb::flow_control& control) {
        if (started >= sampling.realizations) {
          control.stop();
        }
        return std::exchange(started, started + at_once);
      });
  const auto work = tbb::make_filter<std::uint64_t, Finished>(
      tbb::filter_mode::parallel, [&](std::uint64_t first) {
        return std::make_shared<const std::vector<Run>>(
            run_experiments(experiment, sampling, sampling.first + first,
                            std::min(at_once, sampling.realizations - first)));
      });
  const auto hand_over = tbb::make_filter<Finished, void>(
      tbb::filter_mode::serial_in_order,
      [&](const Finished& runs) { std::ranges::for_each(*runs, std::cref(take)); });
  tbb::parallel_pipeline(2 * threads, start & work & hand_over);
  stop_if_asked();
}

}  // namespace reachlab::sim::bci
