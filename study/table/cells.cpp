#include "study/table/cells.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <cmath>
#include <initializer_list>
#include <reachlab/core/internal/decimal.hpp>

namespace reachlab::study::table {
namespace {

char lower_case(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

bool is_one_of(std::string_view cell, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(
      words, [&](std::string_view word) { return std::ranges::equal(cell, word, {}, lower_case); });
}

bool drop_prefix(std::string_view& text, std::string_view prefix) {
  const bool found = text.starts_with(prefix);
  text.remove_prefix(found ? prefix.size() : 0);
  return found;
}

bool drop_suffix(std::string_view& text, std::string_view suffix) {
  const bool found = text.ends_with(suffix);
  text.remove_suffix(found ? suffix.size() : 0);
  return found;
}

std::optional<double> plain_number(std::string_view text) {
  const auto [value, failure] = read_decimal(text);
  return failure == std::errc() && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

}  // namespace

std::string_view trimmed(std::string_view cell) {
  constexpr std::array<std::string_view, 7> blanks{" ",      "\t",     "\n",    "\u00a0",
                                                   "\u202f", "\u200b", "\ufeff"};
  const auto plain = [](unsigned char byte) { return byte > ' ' && byte < 0x80; };
  for (bool changed = true;
       changed && !cell.empty() && !(plain(cell.front()) && plain(cell.back()));) {
    changed = std::ranges::any_of(blanks, [&](std::string_view blank) {
      return drop_prefix(cell, blank) || drop_suffix(cell, blank);
    });
  }
  return cell;
}

std::string folded(std::string_view name) {
  std::string letters;
  while (!name.empty()) {
    if (drop_prefix(name, "\u00a0")) {
      continue;
    }
    const char letter = lower_case(name.front());
    name.remove_prefix(1);
    if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') ||
        static_cast<unsigned char>(letter) >= 0x80) {
      letters += letter;
    }
  }
  return letters;
}

std::vector<std::string> words_in(std::string_view name) {
  const auto is_lower = [](char letter) { return letter >= 'a' && letter <= 'z'; };
  const auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
  std::vector<std::string> words;
  char last = ' ';
  for (const char letter : name) {
    if (is_lower(lower_case(letter)) || is_digit(letter)) {
      const bool goes_on =
          is_digit(letter) ? is_digit(last)
                           : is_lower(lower_case(last)) && (is_lower(letter) || !is_lower(last));
      if (!goes_on) {
        words.emplace_back();
      }
      words.back() += lower_case(letter);
    }
    last = letter;
  }
  return words;
}

bool matches_pattern(const std::string& name, const std::string& pattern) {
  return name == pattern || fnmatch(pattern.c_str(), name.c_str(), FNM_CASEFOLD) == 0;
}

bool is_missing(std::string_view cell) {
  return is_one_of(cell, {"",     "nan",     "-nan", "na",        "n/a",    "#n/a", "<na>", "null",
                          "none", "missing", ".",    "-",         "–",      "—",    "--",   "?",
                          "[]",   "nat",     "nil",  "undefined", "[none]", "[nan]"});
}

bool is_spreadsheet_error(std::string_view cell) {
  return cell.starts_with('#') || cell.starts_with("Err:") ||
         is_one_of(cell, {"inf", "-inf", "+inf", "infinity", "-infinity"});
}

bool is_nines(double number) {
  const double size = std::abs(number);
  const double next = std::pow(10, std::round(std::log10(size)));
  return size >= 99 && size < next && next - size <= 1;
}

bool is_missing_code(double number) { return is_nines(number) || number == std::round(number); }

std::optional<double> number_in(std::string_view cell) {
  if (const std::optional<double> value = plain_number(cell)) {
    return value;
  }
  // Python's ways of writing one number, as PsychoPy saves them.
  for (const auto& [start, end] : {std::pair("array([", "])"), std::pair("np.float64(", ")"),
                                   std::pair("['", "']"), std::pair("[", "]")}) {
    if (cell.ends_with(end) && cell.find(',') == std::string_view::npos &&
        drop_prefix(cell, start)) {
      drop_suffix(cell, end);
      return plain_number(trimmed(cell));
    }
  }
  // A spreadsheet's ways of keeping digits as text.
  if (!(drop_prefix(cell, "=\"") && drop_suffix(cell, "\""))) {
    drop_prefix(cell, "'");
  }
  drop_suffix(cell, "°");
  std::string text;
  if (drop_prefix(cell, "−") || drop_prefix(cell, "–") ||
      (cell.ends_with(')') && drop_prefix(cell, "(") && drop_suffix(cell, ")"))) {
    text = "-";
  } else if (!cell.starts_with("+-")) {
    drop_prefix(cell, "+");
  }
  text += trimmed(cell);
  std::ranges::replace(text, ',', '.');
  return plain_number(text);
}

std::optional<bool> truth_in(std::string_view cell) {
  if (const std::optional<double> value = number_in(cell)) {
    return *value == 0 || *value == 1 ? std::optional(*value == 1) : std::nullopt;
  }
  if (is_one_of(cell, {"true", "t", "yes", "y"})) {
    return true;
  }
  return is_one_of(cell, {"false", "f", "no", "n"}) ? std::optional(false) : std::nullopt;
}

std::string shell_word(std::string_view text) {
  const auto is_plain = [](char letter) {
    return !folded({&letter, 1}).empty() ||
           std::string_view("_-+.,:/").find(letter) != std::string_view::npos;
  };
  const std::string line = shortened(text, text.size());
  return std::ranges::all_of(line, is_plain)
             ? line
             : "'" + boost::replace_all_copy(line, "'", "'\\''") + "'";
}

std::string listed(const std::vector<std::string>& names, std::size_t most) {
  std::string text;
  for (std::size_t i = 0; i < std::min(names.size(), most); ++i) {
    text += (i == 0 ? "" : ", ") + in_quotes(names[i]);
  }
  return names.size() > most ? text + " and " + std::to_string(names.size() - most) + " more"
                             : text;
}

std::string shortened(std::string_view text, std::size_t most) {
  std::string kept;
  std::size_t characters = 0;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if ((byte & 0xc0) != 0x80 && ++characters > most) {
      return kept + "…";
    }
    kept += byte < ' ' || byte == 0x7f ? ' ' : letter;
  }
  return kept;
}

std::string in_quotes(std::string_view cell) { return "'" + shortened(cell, 40) + "'"; }

}  // namespace reachlab::study::table
