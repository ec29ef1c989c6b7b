#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "apps/cli/program.hpp"
#include "apps/reachlab/ranks.hpp"

namespace reachlab::cli {

std::unique_ptr<Ranks> join_ranks(char** arguments) {
  // Open MPI's mpirun sets the first, and Slurm's srun one of the others.
  const bool launched = std::getenv("OMPI_COMM_WORLD_SIZE") != nullptr ||
                        std::getenv("PMIX_RANK") != nullptr || std::getenv("PMI_RANK") != nullptr;
  if (!launched) {
    return std::make_unique<Ranks>();
  }
  std::error_code ignored;
  execv(std::filesystem::read_symlink("/proc/self/exe", ignored)
            .replace_filename("reachlab-mpi")
            .c_str(),
        arguments);
  std::fputs(
      "reachlab: this build has no MPI; install Open MPI and build again, or run without mpirun\n",
      stderr);
  std::exit(bad_input);
}

}  // namespace reachlab::cli
