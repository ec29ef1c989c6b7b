#pragma once

#include <atomic>
#include <memory>

// A Progress can cancel a call only between its steps, and one step may take minutes. Ctrl-C in
// Python must not wait for that, so long loops also look at a flag.
namespace reachlab {

using StopFlag = std::shared_ptr<const std::atomic<bool>>;

/// No std::exception, so that nothing takes it for the failure of one claim or one fit.
struct Stopped {};

/// From now on this thread heeds that flag, or none if it is null.
void heed(StopFlag flag);

/// Throws Stopped if this thread's flag is set.
void stop_if_asked();

}  // namespace reachlab
