#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace reachlab::cli {

/// The known name that is fewest edits away; one that contains the word counts as near.
std::string nearest(std::string_view word, const std::vector<std::string>& known);

/// Throws "unknown KIND 'word'; did you mean 'nearest'?".
[[noreturn]] void refuse_unknown(std::string_view kind, std::string_view word,
                                 const std::vector<std::string>& known);

}  // namespace reachlab::cli
