#include <reachlab/core/internal/stop.hpp>

#include <utility>

namespace reachlab {
namespace {

thread_local StopFlag heeded;

}  // namespace

void heed(StopFlag flag) { heeded = std::move(flag); }

void stop_if_asked() {
  if (heeded && heeded->load(std::memory_order_relaxed)) {
    throw Stopped();
  }
}

}  // namespace reachlab
