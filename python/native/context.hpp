#pragma once

#include <reachlab/core/progress.hpp>

#include "python/native/keywords.hpp"

namespace reachlab::python {

/// What a job has of the Python call that started it. Its functions work on any thread, and throw
/// Stopped once the call has been interrupted or has raised.
struct Context {
  Keywords keywords;  ///< but for --seed and --threads
  std::optional<std::uint64_t> seed;
  Progress progress;
  std::function<void(std::span<const std::string>)> warn;
  /// Runs a task on the caller's own thread, with the GIL, and waits for it.
  std::function<void(const std::function<void()>&)> in_python;
};

}  // namespace reachlab::python
