#pragma once

#include <algorithm>
#include <mutex>
#include <reachlab/core/internal/stop.hpp>
#include <reachlab/core/progress.hpp>
#include <string>
#include <utility>

namespace reachlab {

/// Adds up the work of one step, from any thread, and tells a Progress, which may be empty.
class ProgressMeter {
 public:
  ProgressMeter(Progress progress, std::string step, double total)
      : progress_(std::move(progress)), step_(std::move(step)), total_(total) {
    advance(0);
  }

  void advance(double amount) {
    stop_if_asked();
    if (progress_) {
      const std::scoped_lock lock(mutex_);
      done_ += amount;
      progress_(step_, done_ > 0 ? std::min(done_ / total_, 1.0) : 0);
    }
  }

 private:
  Progress progress_;
  std::string step_;
  double total_;
  double done_ = 0;
  std::mutex mutex_;
};

}  // namespace reachlab
