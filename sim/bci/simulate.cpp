#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <memory>
#include <reachlab/core/internal/stop.hpp>

#include "bci/checks.hpp"
#include "bci/task.hpp"

namespace reachlab::sim::bci {

void simulate(const Experiment& experiment, const Sampling& sampling,
              const std::function<void(const Run&)>& take) {
  check_experiment(experiment);
  check_sampling(experiment, sampling);

  using Finished = std::shared_ptr<const Run>;
  std::uint64_t started = 0;
  const auto start = tbb::make_filter<void, std::uint64_t>(tbb::filter_mode::serial_in_order,
                                                           [&](tbb::flow_control& control) {
                                                             if (started == sampling.realizations) {
                                                               control.stop();
                                                               return started;
                                                             }
                                                             return started++;
                                                           });
  const auto work = tbb::make_filter<std::uint64_t, Finished>(
      tbb::filter_mode::parallel, [&](std::uint64_t realization) {
        return std::make_shared<const Run>(run_experiment(experiment, sampling, realization));
      });
  const auto hand_over = tbb::make_filter<Finished, void>(tbb::filter_mode::serial_in_order,
                                                          [&](const Finished& run) { take(*run); });
  const auto threads = static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
  tbb::parallel_pipeline(2 * threads, start & work & hand_over);
  stop_if_asked();
}

}  // namespace reachlab::sim::bci
