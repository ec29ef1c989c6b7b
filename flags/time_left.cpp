#include "flags/time_left.hpp"

#include <fmt/format.h>

#include <chrono>
#include <cmath>

namespace reachlab::flags {

Progress with_time_left(std::function<void(std::string_view)> show) {
  using Clock = std::chrono::steady_clock;
  return [show = std::move(show), start = Clock::now(), last_shown = Clock::now()](
             std::string_view step, double share) mutable {
    const Clock::time_point now = Clock::now();
    if (share == 0) {
      start = last_shown = now;
      show(step);
    } else if (now - last_shown >= std::chrono::milliseconds(200)) {
      last_shown = now;
      const double left = std::chrono::duration<double>(now - start).count() * (1 - share) / share;
      show(fmt::format("{}: {:.0f}%, about {:.0f} s left", step, 100 * share, std::ceil(left)));
    }
  };
}

}  // namespace reachlab::flags
