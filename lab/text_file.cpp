#include "lab/text_file.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <optional>
#include <reachlab/core/checks.hpp>
#include <system_error>

namespace reachlab::lab {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view matlab_advice =
    "a MATLAB file; load it there, and export the trials with writetable(T, 'trials.csv')";

// In pieces, so that a pipe works and an endless device does not.
std::string read_bytes(const std::filesystem::path& path, std::size_t most_bytes) {
  std::ifstream file(path, std::ios::binary);
  std::string bytes;
  std::error_code no_size;
  const std::uintmax_t size = std::filesystem::file_size(path, no_size);
  const bool too_large = !no_size && size > most_bytes;
  bytes.reserve(no_size || too_large ? 0 : size);
  std::array<char, 1 << 16> piece{};
  while (file && !too_large && bytes.size() <= most_bytes) {
    file.read(piece.data(), piece.size());
    bytes.append(piece.data(), file.gcount());
  }
  if (too_large || bytes.size() > most_bytes) {
    throw InvalidArgument(
        fmt::format("{} is larger than the limit of {} MB", path.string(), most_bytes >> 20));
  }
  if (!file.eof()) {
    throw InvalidArgument(
        fmt::format("cannot read {}: {}", path.string(), std::generic_category().message(errno)));
  }
  return bytes;
}

std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InvalidArgument("the encoding", fmt::format("'{}'", encoding),
                          "one that 'iconv --list' shows, such as CP1251 or SHIFT_JIS");
  }
  std::string text;
  text.reserve(bytes.size());
  std::array<char, 1 << 16> piece{};
  // iconv does not change its input, whatever its signature says.
  char* from = const_cast<char*>(bytes.data());
  std::size_t left = bytes.size();
  bool valid = true;
  while (left > 0 && valid) {
    char* to = piece.data();
    std::size_t room = piece.size();
    valid = iconv(converter, &from, &left, &to, &room) != static_cast<std::size_t>(-1) ||
            errno == E2BIG;
    text.append(piece.data(), to);
  }
  iconv_close(converter);
  return valid ? std::optional(std::move(text)) : std::nullopt;
}

// Without a mark, text that starts with a plain letter still shows its width by its zero bytes.
const char* encoding_of(std::string_view bytes) {
  if (bytes.size() < 4) {
    return "UTF-8";
  }
  if (bytes.substr(2, 2) == "\0\0"sv) {
    return "UTF-32LE";
  }
  if (bytes.starts_with("\0\0"sv)) {
    return "UTF-32BE";
  }
  if (bytes.starts_with("\xff\xfe") || bytes[1] == 0) {
    return "UTF-16LE";
  }
  return bytes.starts_with("\xfe\xff") || bytes[0] == 0 ? "UTF-16BE" : "UTF-8";
}

// What people have instead of text, by its first bytes.
void refuse_known_binary(const std::filesystem::path& path, std::string_view bytes) {
  constexpr std::string_view workbook =
      "a workbook or a zip archive; unpack it, or export the sheet with File > Save As > CSV UTF-8";
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kinds{{
      {"PK\x03\x04", workbook},
      {"\xd0\xcf\x11\xe0", workbook},
      {"MATLAB 5.0 MAT-file", matlab_advice},
      {"MATLAB 7.3 MAT-file", matlab_advice},
      {"\x89HDF", "an HDF5 file; export the table as CSV"},
      {"\x1f\x8b", "compressed; unpack it with gunzip"},
  }};
  for (const auto& [start, what] : kinds) {
    if (bytes.starts_with(start)) {
      throw InvalidArgument(fmt::format("{} is {}", path.string(), what));
    }
  }
  // The oldest MATLAB files, and Octave's text ones, have no mark worth the name.
  if (path.extension() == ".mat") {
    throw InvalidArgument(fmt::format("{} is {}", path.string(), matlab_advice));
  }
}

void unify_line_ends(std::string& text) {
  std::size_t kept = 0;
  std::size_t run_end = 0;  // of the latest run of \r, so that a long one is searched once
  for (std::size_t i = 0; i < text.size(); ++i) {
    // Writing \r\n in text mode on Windows makes \r\r\n.
    if (text[i] == '\r' && i >= run_end) {
      run_end = text.find_first_not_of('\r', i);
      i = run_end != std::string::npos && text[run_end] == '\n' ? run_end : i;
    }
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

}  // namespace

TextFile read_text_file(const std::filesystem::path& path, std::size_t most_bytes,
                        const std::string& encoding) {
  const std::string bytes = read_bytes(path, most_bytes);
  refuse_known_binary(path, bytes);
  const char* const expected = encoding.empty() ? encoding_of(bytes) : encoding.c_str();
  std::optional<std::string> text = to_utf8(bytes, expected);
  const bool guessed = !text && encoding.empty() && expected == "UTF-8"sv;
  if (guessed) {
    text = to_utf8(bytes, "WINDOWS-1252");
    // That has five bytes without a meaning, which other code pages use.
    text = text ? std::move(text) : to_utf8(bytes, "ISO-8859-1");
  }
  if (!text || text->find('\0') != std::string::npos) {
    throw InvalidArgument(fmt::format(
        "{} is not a text file that we can read; save it as plain text in UTF-8", path.string()));
  }
  constexpr std::string_view mark = "\xef\xbb\xbf";
  while (text->starts_with(mark)) {
    text->erase(0, mark.size());
  }
  // DOS's end-of-file character.
  text->erase(text->find_last_not_of('\x1a') + 1);
  unify_line_ends(*text);
  return {std::move(*text), guessed};
}

std::string as_utf8(std::string_view bytes) {
  const std::optional<std::string> text = to_utf8(bytes, "UTF-8");
  return text ? *text : to_utf8(bytes, "ISO-8859-1").value_or("");
}

}  // namespace reachlab::lab
