#pragma once

#include <reachlab/core/internal/names.hpp>
#include <string>
#include <string_view>

// Numbers and names as they stand in a sentence.
namespace reachlab::study {

/// Never rounded to 100% or to 0% unless it is.
std::string percent(double share);

/// "67%"
std::string whole_percent(double share);

/// "8.73°"
std::string degrees_text(double angle);

/// A user's name for something: in quotes, on one line, and cut short if it is long.
std::string named(std::string_view name);

}  // namespace reachlab::study
