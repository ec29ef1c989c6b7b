#pragma once

#include <memory>
#include <string>

namespace reachlab::cli {

/// The processes that share a sweep. Without mpirun there is one, and this default serves.
class Ranks {
 public:
  virtual ~Ranks() = default;

  virtual int own() const { return 0; }
  virtual int count() const { return 1; }

  // Every rank must make each of these calls.

  /// The first rank's text.
  virtual std::string from_first(std::string text) { return text; }
  /// The largest of the ranks' numbers.
  virtual int largest(int number) { return number; }
};

/// Defined by local_ranks.cpp in reachlab, and by mpi_ranks.cpp in reachlab-mpi.
std::unique_ptr<Ranks> join_ranks(char** arguments);

}  // namespace reachlab::cli
