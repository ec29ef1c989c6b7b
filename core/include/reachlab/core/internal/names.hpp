#pragma once

#include <concepts>
#include <string>
#include <string_view>
#include <vector>

namespace reachlab {

/// The known name that is fewest edits away; one that contains the word counts as near.
std::string nearest(std::string_view word, const std::vector<std::string>& known);

/// Throws "unknown KIND 'word'; did you mean 'nearest'?".
[[noreturn]] void refuse_unknown(std::string_view kind, std::string_view word,
                                 const std::vector<std::string>& known);

/// "1 trial" or "225 trials".
std::string counted(double count, std::string_view noun);

inline std::string counted(std::integral auto count, std::string_view noun) {
  return counted(static_cast<double>(count), noun);
}

}  // namespace reachlab
