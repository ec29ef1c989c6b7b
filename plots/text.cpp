#include <reachlab/plots/internal/text.hpp>

#include <algorithm>

namespace reachlab::plots {
namespace {

bool is_control(char letter) { return static_cast<unsigned char>(letter) < 0x20 || letter == 0x7f; }

}  // namespace

std::string escape_html(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    if (std::string_view("&<>\"'").find(letter) != std::string_view::npos) {
      escaped += "&#" + std::to_string(letter) + ';';
    } else {
      escaped += letter;
    }
  }
  return escaped;
}

std::string gnuplot_string(std::string_view text) {
  std::string literal = "\"";
  for (const char letter : text) {
    if (letter == '`') {
      literal += "\\140";  // backticks would run a command
    } else if (letter == '@') {
      literal += "\\100";  // and this would expand a macro
    } else if (letter == '\\' || letter == '"') {
      literal += {'\\', letter};
    } else {
      literal += is_control(letter) ? ' ' : letter;
    }
  }
  return literal + '"';
}

std::size_t display_width(std::string_view text) {
  return std::ranges::count_if(text, [](unsigned char byte) {
    const bool continues_a_character = (byte & 0xc0) == 0x80;
    const bool starts_an_accent = byte == 0xcc;
    return !continues_a_character && !starts_an_accent;
  });
}

}  // namespace reachlab::plots
