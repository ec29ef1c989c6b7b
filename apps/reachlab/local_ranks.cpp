#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <reachlab/core/internal/values.hpp>

#include "apps/reachlab/launcher.hpp"
#include "apps/reachlab/ranks.hpp"

namespace reachlab::cli {
namespace {

// Found as the shell found it, and through any links. Empty if it cannot be.
std::filesystem::path this_program(const std::filesystem::path& called_as) {
  std::error_code absent;
  const char* const folders = std::getenv("PATH");
  if (called_as.has_parent_path() || folders == nullptr) {
    return std::filesystem::canonical(called_as, absent);
  }
  for (const std::string_view folder : split(folders, ':')) {
    const std::filesystem::path file = folder / called_as;
    if (std::filesystem::is_regular_file(file, absent) && access(file.c_str(), X_OK) == 0) {
      return std::filesystem::canonical(file, absent);
    }
  }
  return {};
}

}  // namespace

std::unique_ptr<Ranks> join_ranks(char** arguments) {
  if (launched_for_mpi()) {
    if (std::filesystem::path program = this_program(arguments[0]); !program.empty()) {
      // It returns if this build has no MPI. A sweep is then shared through its folder.
      execv(program.replace_filename("reachlab-mpi").c_str(), arguments);
    }
  }
  return std::make_unique<Ranks>();
}

}  // namespace reachlab::cli
