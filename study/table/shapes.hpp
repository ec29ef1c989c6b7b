#pragma once

#include <string>
#include <vector>

namespace reachlab::study::table {

/// For a header without a hand angle: the flags to try if its names look like end points or like a
/// column for each person. Empty if they do not.
std::string shape_hint(const std::vector<std::string>& names);

/// The first name of each form, where p1 and P12 have one form, and p1_rt and phase two others.
std::vector<std::string> unlike_names(const std::vector<std::string>& names);

}  // namespace reachlab::study::table
