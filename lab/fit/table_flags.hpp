#pragma once

#include "lab/output.hpp"
#include "lab/table/options.hpp"

namespace reachlab::lab::fitting {

/// The flags that say how to read a trial table, as the user gave them.
class TableFlags {
 public:
  void declare(cli::Command& flags);

  /// Throws InvalidArgument for a bad value.
  table::Options options() const;

  /// By the names of the flags.
  Json json() const;

 private:
  std::map<std::string, std::vector<std::string>> lists_;
  std::map<std::string, std::string> texts_{{"--hand", "relative"}, {"--outliers", "drop"}};
  table::Options toggles_;
};

}  // namespace reachlab::lab::fitting
