#pragma once

#include <map>
#include <string>

namespace reachlab::study {

/// Files that are in memory: the contents of each by its path, such as "fit/parameters.csv". They
/// are read in place of any on disk with that path.
using HeldFiles = std::map<std::string, std::string>;

}  // namespace reachlab::study
