#pragma once

#include <reachlab/verify/catalogue.hpp>

#include "flags/flags.hpp"

namespace reachlab::flags {

struct VerifyFlags {
  verify::Settings settings;
  std::optional<double> resolution;
  bool all_samples = false;

  void declare(Flags& flags, const verify::Catalogue& catalogue);
  /// With the resolution that was given, or else the usual one.
  verify::Settings resolved() const;
};

}  // namespace reachlab::flags
