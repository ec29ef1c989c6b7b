// Tasks that cannot talk to each other share a sweep through locks. Share k is every point whose
// number leaves the remainder k, and whoever holds its lock measures it. No task relies on another:
// one may have been killed, or be sweeping into another folder.
#include <fmt/format.h>

#include <map>

#include "study/sweep/run.hpp"

namespace reachlab::study {

std::optional<plots::FileLock> SweepPlan::measure_as(const Task& task,
                                                     const std::filesystem::path& folder) const {
  using plots::FileLock;
  using Shares = std::map<int, std::vector<std::size_t>>;
  const auto unfinished = [&] {
    const PointResults done = checkpoint_->finished(grid_.headlines()).results.points;
    Shares shares;
    for (std::size_t point = 0; point < size(); ++point) {
      if (!done.contains(point)) {
        shares[static_cast<int>(point % task.count)].push_back(point);
      }
    }
    return shares;
  };
  const auto lock_of = [&](int share) {
    return checkpoint_->lock_file(fmt::format("share-{}", share));
  };
  const auto measure_a_free_share = [&](const Shares& shares) {
    for (int step = 0; step < task.count; ++step) {
      const int share = (task.own + step) % task.count;
      if (const auto lock =
              shares.contains(share) ? FileLock::try_take(lock_of(share)) : std::nullopt) {
        // Its last holder may have gone further since we looked.
        measure_into(folder, task.own, unfinished()[share]);
        return true;
      }
    }
    return false;
  };
  for (Shares shares = unfinished(); !shares.empty(); shares = unfinished()) {
    if (!measure_a_free_share(shares)) {
      const FileLock awaited(lock_of(shares.begin()->first));
    }
  }
  return FileLock::try_take(checkpoint_->lock_file("results"));
}

}  // namespace reachlab::study
