#pragma once

#include <optional>

#include "study/sweep/checkpoint.hpp"

// What mpirun or Slurm's srun has told this process, through its environment.
namespace reachlab::cli {

/// Nothing, unless several processes were started together.
std::optional<study::Task> launched_task();

/// Whether MPI could connect it to others.
bool launched_for_mpi();

}  // namespace reachlab::cli
