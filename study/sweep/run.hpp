#pragma once

#include "study/sweep/checkpoint.hpp"
#include "study/sweep/grid.hpp"

namespace reachlab::study {

/// sweep() in steps, so that several processes can share one.
class SweepPlan {
 public:
  /// Throws InvalidArgument for anything wrong at any point.
  SweepPlan(const ExperimentFile& file, std::vector<std::string> vary, RunOptions options);

  std::size_t size() const { return grid_.size(); }
  Contents contents() const;
  std::vector<std::string> warnings() const;

  struct Resumed {
    std::vector<std::size_t> pending;
    std::vector<std::string> notes;
    std::vector<std::string> warnings;
    bool joined_others = false;
  };
  /// Holds the folder's checkpoint from now on. Each task calls it, but only one of MPI's ranks.
  Resumed resume(const std::filesystem::path& folder, bool force,
                 std::optional<Task> task = std::nullopt);
  /// What the checkpoint has, from all processes. Throws unless that is every point.
  SweepResults finished() const;

  using TakePoint = std::function<void(std::size_t point, const std::vector<Metric>&)>;
  void measure(const std::vector<std::size_t>& points, const TakePoint& take) const;
  /// The same, into the journal that this process keeps in the checkpoint.
  void measure_into(const std::filesystem::path& folder, int process,
                    const std::vector<std::size_t>& points) const;

  /// Measures the task's own share of the points, and then those of any task that is absent or was
  /// killed. Returns once all are finished: with a lock, if this task is to write the results.
  std::optional<plots::FileLock> measure_as(const Task& task,
                                            const std::filesystem::path& folder) const;

  SweepResults measure_all() const;
  /// Notes results from elsewhere in the folder's checkpoint, as if they had been measured there.
  void note_in(const std::filesystem::path& folder, const SweepResults& results, bool force) const;
  /// Lets another sweep have the folder.
  void leave() { checkpoint_.reset(); }

  Report report(const SweepResults& results) const;

 private:
  void check_models_are_unchanged(const SweepResults& done,
                                  const std::filesystem::path& folder) const;
  void describe_method(const PointResults& results, Draft& draft) const;
  std::string command() const;
  Json settings() const;

  std::vector<std::string> vary_;
  RunOptions options_;
  Document document_;
  Grid grid_;
  static constexpr std::size_t most_cautions = 6;
  std::vector<std::string> cautions_;
  std::size_t hopeless_points_ = 0;
  std::optional<Checkpoint> checkpoint_;
};

}  // namespace reachlab::study
