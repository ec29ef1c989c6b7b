#pragma once

#include <map>
#include <reachlab/study/group_fit.hpp>

#include "flags/flags.hpp"

namespace reachlab::flags {

class FitFlags {
 public:
  std::vector<std::string> paths;
  std::vector<std::string> models;

  void declare(Flags& flags);
  study::TrialFiles files() const;
  /// All but its seed and progress.
  study::GroupFitOptions options() const;

 private:
  std::map<std::string, std::vector<std::string>> values_;  // of the flags for reading
  std::map<std::string, bool> toggles_;
  bool recover_ = false;
  study::GroupFitOptions options_;
};

}  // namespace reachlab::flags
