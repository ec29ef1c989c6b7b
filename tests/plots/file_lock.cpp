#include <atomic>
#include <future>
#include <reachlab/plots/internal/file_lock.hpp>
#include <thread>

#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace reachlab::test::plots_file_lock {

using plots::FileLock;

TEST_CASE("A lock is a plain file, keeps others out, and leaves nothing behind") {
  const ScratchFolder folder;
  {
    const FileLock held(folder / "lock");
    CHECK(held.works());
    CHECK(std::filesystem::is_regular_file(folder / "lock"));
    CHECK_FALSE(FileLock::try_take(folder / "lock"));
    CHECK_FALSE(FileLock::try_take(folder / "lock", FileLock::Mode::shared));
  }
  CHECK(std::filesystem::is_empty(folder.path()));

  const auto first = FileLock::try_take(folder / "lock", FileLock::Mode::shared);
  CHECK(FileLock::try_take(folder / "lock", FileLock::Mode::shared));
  CHECK_FALSE(FileLock::try_take(folder / "lock"));
  CHECK_THROWS_WITH(FileLock(folder / "absent/lock"), says("cannot lock"));
}

TEST_CASE("Those who wait for a lock hold it one at a time, though each removes its file") {
  const ScratchFolder folder;
  std::atomic<int> inside = 0;
  std::atomic<int> meetings = 0;
  {
    std::vector<std::future<void>> waiters(6);
    for (std::future<void>& waiter : waiters) {
      waiter = std::async(std::launch::async, [&] {
        for (int turn = 0; turn < 50; ++turn) {
          const FileLock held(folder / "lock");
          meetings += inside++;
          std::this_thread::sleep_for(std::chrono::microseconds(50));
          --inside;
        }
      });
    }
  }
  CHECK(meetings == 0);
}

}  // namespace reachlab::test::plots_file_lock
