#pragma once

#include <functional>
#include <string_view>

namespace reachlab {

/// Hears how far a long call has come: the name of its present step, and the share of that step
/// that is done, starting from 0. It may be called on any thread, but never on two at once. To
/// cancel the call, throw: the exception reaches whoever made the call.
using Progress = std::function<void(std::string_view step, double share)>;

}  // namespace reachlab
