#pragma once

#include <reachlab/study/design.hpp>

#include "flags/flags.hpp"

namespace reachlab::flags {

struct DesignFlags {
  study::DesignRequest design;
  verify::Given given;
  std::optional<std::string> fit_folder;
  std::optional<std::string> model;
  std::optional<std::string> phase;

  void declare(Flags& flags);
  /// All but its seed and progress. Throws InvalidArgument for flags that do not go together.
  study::DesignRequest request() const;
};

}  // namespace reachlab::flags
