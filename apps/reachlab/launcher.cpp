#include "apps/reachlab/launcher.hpp"

#include <charconv>
#include <cstdlib>
#include <string_view>

namespace reachlab::cli {
namespace {

// Or -1.
int number_in(const char* variable) {
  const char* const value = std::getenv(variable);
  const std::string_view text = value != nullptr ? value : "";
  int number = -1;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

// Open MPI, MPICH and Intel MPI come first, since they start their own helpers with srun. A batch
// script has SLURM_NTASKS too, though it runs once; only srun sets the step's count.
std::optional<study::Task> as_announced() {
  for (const auto& [own, count] : {std::pair{"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
                                   {"PMI_RANK", "PMI_SIZE"},
                                   {"SLURM_PROCID", "SLURM_STEP_NUM_TASKS"}}) {
    const study::Task task{.own = number_in(own), .count = number_in(count)};
    if (task.own >= 0 && task.own < task.count) {
      return task;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<study::Task> launched_task() {
  const std::optional<study::Task> task = as_announced();
  return task && task->count > 1 ? task : std::nullopt;
}

bool launched_for_mpi() {
  const std::optional<study::Task> task = as_announced();
  return (!task || task->count > 1) && (number_in("OMPI_COMM_WORLD_SIZE") >= 0 ||
                                        number_in("PMIX_RANK") >= 0 || number_in("PMI_RANK") >= 0);
}

}  // namespace reachlab::cli
