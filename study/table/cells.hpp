#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// What one cell of a table means, in the spellings of people and spreadsheets.
namespace reachlab::study::table {

/// Without spaces around it, no-break and zero-width ones included.
std::string_view trimmed(std::string_view cell);

/// In lower case, and without ASCII spaces and punctuation: "Hand Angle" matches "hand_angle".
std::string folded(std::string_view name);

/// The words of a name such as "endX_2", in lower case: end, x, 2.
std::vector<std::string> words_in(std::string_view name);

/// With * and ? as in a shell, in any case.
bool matches_pattern(const std::string& name, const std::string& pattern);

/// Empty, NaN, NA and the like.
bool is_missing(std::string_view cell);

/// #DIV/0! and the like, in any language; and infinity, which is what other programs make of it.
bool is_spreadsheet_error(std::string_view cell);

/// ±99, ±999, ±999.9 and so on.
bool is_nines(double number);

/// Whether a number that is out of range looks chosen, and not measured.
bool is_missing_code(double number);

/// A finite number with a decimal point or comma. No angle is large enough to have its digits
/// grouped, so a comma is never read as that.
std::optional<double> number_in(std::string_view cell);

/// 1 or 0, true or false, yes or no.
std::optional<bool> truth_in(std::string_view cell);

/// In quotes for a message, and cut short if it is long.
std::string in_quotes(std::string_view cell);

/// Quoted if a shell would need that, for a flag that a message suggests.
std::string shell_word(std::string_view text);

/// "'a', 'b' and 3 more"
std::string listed(const std::vector<std::string>& names, std::size_t most);

/// On one line, and of at most so many characters.
std::string shortened(std::string_view text, std::size_t most);

}  // namespace reachlab::study::table
