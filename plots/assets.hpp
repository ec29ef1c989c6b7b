#pragma once

#include <string_view>

namespace reachlab::plots {

/// The bytes of a file that the build embedded; empty if there is none of that name.
std::string_view asset(std::string_view name);

}  // namespace reachlab::plots
