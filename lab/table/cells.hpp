#pragma once

#include <optional>
#include <string>
#include <string_view>

// What one cell of a table means, in the spellings of people and spreadsheets.
namespace reachlab::lab::table {

/// Without spaces around it, no-break and zero-width ones included.
std::string_view trimmed(std::string_view cell);

/// In lower case, and without ASCII spaces and punctuation: "Hand Angle" matches "hand_angle".
std::string folded(std::string_view name);

/// Empty, NaN, NA and the like.
bool is_missing(std::string_view cell);

/// A finite number with a decimal point or comma. No angle is large enough to have its digits
/// grouped, so a comma is never read as that.
std::optional<double> number_in(std::string_view cell);

/// 1 or 0, true or false, yes or no.
std::optional<bool> truth_in(std::string_view cell);

/// In quotes for a message, and cut short if it is long.
std::string in_quotes(std::string_view cell);

/// On one line, and of at most so many characters.
std::string shortened(std::string_view text, std::size_t most);

}  // namespace reachlab::lab::table
