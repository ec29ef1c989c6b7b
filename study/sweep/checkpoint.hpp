#pragma once

#include <optional>
#include <reachlab/plots/internal/file_lock.hpp>
#include <reachlab/plots/internal/files.hpp>

#include "study/experiment/protocol.hpp"

// DIR/checkpoint holds settings.json, and a journal for each rank with a line for each finished
// point.
namespace reachlab::study {

using PointResults = std::map<std::size_t, std::vector<Metric>>;

struct SweepResults {
  PointResults points;
  /// The version of reachlab that measured each point. One seed gives other samples in another.
  std::map<std::size_t, std::string> versions;

  void add(std::size_t point, std::vector<Metric> metrics, std::string_view version) {
    points[point] = std::move(metrics);
    versions[point] = version;
  }

  std::map<std::string, std::size_t> points_by_version() const {
    std::map<std::string, std::size_t> counts;
    for (const auto& [point, version] : versions) {
      ++counts[version];
    }
    return counts;
  }
};

/// One of several processes that share a sweep through its folder alone, with no MPI.
struct Task {
  int own = 0;
  int count = 1;
};

/// Holds the folder for one sweep at a time.
class Checkpoint {
 public:
  /// Throws InvalidArgument if another sweep is running there, or has left results of other
  /// settings. With `force`, those are discarded. A task may join other tasks of the same sweep.
  Checkpoint(const std::filesystem::path& folder, const Json& settings, bool force,
             std::optional<Task> task = std::nullopt);

  /// Whether other tasks were at work already.
  bool joined_others() const { return joined_others_; }
  std::filesystem::path lock_file(const std::string& name) const {
    return folder_ / (name + ".lock");
  }

  struct Finished {
    SweepResults results;
    std::size_t outdated = 0;  ///< points that only the first release has, by its definitions
  };

  /// `headlines` has one for each point. A line that a kill cut short is passed over.
  Finished finished(const std::vector<Headline>& headlines) const;

 private:
  std::filesystem::path folder_;
  std::vector<plots::FileLock> locks_;
  bool joined_others_ = false;
};

class Journal {
 public:
  Journal(const std::filesystem::path& folder, int rank);
  void add(std::size_t point, const std::vector<Metric>& metrics, std::string_view version);

 private:
  plots::FileWriter file_;
};

}  // namespace reachlab::study
