#pragma once

#include <reachlab/core/progress.hpp>

namespace reachlab::flags {

/// Words the share done and the time left, and passes that on a few times a second at most.
Progress with_time_left(std::function<void(std::string_view)> show);

}  // namespace reachlab::flags
