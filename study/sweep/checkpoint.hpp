#pragma once

#include <reachlab/plots/internal/files.hpp>

#include "study/experiment/protocol.hpp"

// DIR/checkpoint holds settings.json, and a journal for each rank with a line for each finished
// point.
namespace reachlab::study {

using PointResults = std::map<std::size_t, std::vector<Metric>>;

/// Holds the folder for one sweep at a time.
class Checkpoint {
 public:
  /// Throws InvalidArgument if another sweep is running there, or has left results of other
  /// settings. With `force`, those are discarded.
  Checkpoint(const std::filesystem::path& folder, const Json& settings, bool force);
  ~Checkpoint();
  Checkpoint(const Checkpoint&) = delete;
  Checkpoint& operator=(const Checkpoint&) = delete;

  struct Finished {
    PointResults results;
    std::size_t outdated = 0;  ///< points that only the first release has, by its definitions
  };

  /// `headlines` has one for each point. A line that a kill cut short is passed over.
  Finished finished(const std::vector<Headline>& headlines) const;

 private:
  std::filesystem::path folder_;
  int lock_;
};

class Journal {
 public:
  Journal(const std::filesystem::path& folder, int rank);
  void add(std::size_t point, const std::vector<Metric>& metrics);

 private:
  plots::FileWriter file_;
};

}  // namespace reachlab::study
