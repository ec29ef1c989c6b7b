#pragma once

#include <reachlab/study/group_fit.hpp>

#include "study/draft.hpp"
#include "study/table/options.hpp"

// The flags that say how to read a trial table.
namespace reachlab::study::fitting {

struct ValueFlag {
  const char* name;
  const char* value_name;
  void (*take)(table::Options&, std::string_view);
  bool repeats;
  const char* help;
};

struct ToggleFlag {
  const char* name;
  bool table::Options::*value;
  const char* help;
};

std::span<const ValueFlag> value_flags();
std::span<const ToggleFlag> toggle_flags();

/// Throws InvalidArgument for an unknown flag or a bad value.
table::Options options_of(const TrialFiles& files);

/// Every flag by its name, as it was given.
Json flags_json(const TrialFiles& files);

}  // namespace reachlab::study::fitting
