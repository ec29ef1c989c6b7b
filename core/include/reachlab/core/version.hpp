#pragma once

#include <string_view>

namespace reachlab {

std::string_view version();

}  // namespace reachlab
