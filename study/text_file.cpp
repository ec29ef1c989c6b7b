#include "study/text_file.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/replace.hpp>
#include <cerrno>
#include <fstream>
#include <optional>
#include <reachlab/core/checks.hpp>
#include <system_error>

namespace reachlab::study {
namespace {

using namespace std::string_view_literals;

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

// The line that exports a MATLAB or R file's trials; empty for other files.
std::string export_advice(const std::filesystem::path& path, std::string_view bytes) {
  const std::string ending = boost::to_lower_copy(path.extension().string());
  // The oldest MATLAB files, and R's compressed ones, have no mark worth the name.
  if (bytes.starts_with("MATLAB 5.0 MAT-file") || bytes.starts_with("MATLAB 7.3 MAT-file") ||
      ending == ".mat") {
    return fmt::format(
        "a MATLAB file; if its table of trials is called T, export that in MATLAB with: "
        "load('{}'); writetable(T, 'trials.csv')",
        boost::replace_all_copy(path.string(), "'", "''"));
  }
  const std::string name = boost::replace_all_copy(path.string(), "'", "\\'");
  const bool workspace = ending == ".rdata" || ending == ".rda" || bytes.starts_with("RDX2\n") ||
                         bytes.starts_with("RDX3\n");
  if (workspace || ending == ".rds" || bytes.starts_with("X\n\0\0"sv)) {
    return fmt::format(
        "an R file; export its data frame in R with: write.csv({}, 'trials.csv', row.names = "
        "FALSE)",
        workspace ? fmt::format("get(load('{}')[1])", name) : fmt::format("readRDS('{}')", name));
  }
  return "";
}

// What people have instead of text, by its first bytes.
void refuse_known_binary(const std::filesystem::path& path, std::string_view bytes) {
  if (const std::string advice = export_advice(path, bytes); !advice.empty()) {
    throw InvalidArgument(fmt::format("{} is {}", path.string(), advice));
  }
  constexpr std::array<std::pair<std::string_view, std::string_view>, 4> kinds{{
      {"PK\x03\x04", "a workbook or a zip archive, where plain text is needed"},
      {"\xd0\xcf\x11\xe0",
       "an old or a locked workbook; save it as .xlsx without a password, or as CSV UTF-8"},
      {"\x89HDF", "an HDF5 file; export the table as CSV"},
      {"\x1f\x8b", "compressed; unpack it with gunzip"},
  }};
  for (const auto& [start, what] : kinds) {
    if (bytes.starts_with(start)) {
      throw InvalidArgument(fmt::format("{} is {}", path.string(), what));
    }
  }
}

void unify_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) {
    return;
  }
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

// In pieces, so that a pipe works and an endless device does not.
std::string read_bytes(const std::filesystem::path& path, std::size_t most_bytes,
                       const HeldFiles& held) {
  if (const auto found = held.find(path.generic_string()); found != held.end()) {
    return found->second;
  }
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

bool is_held(const std::filesystem::path& path, const HeldFiles& held) {
  return std::ranges::any_of(held, [name = path.generic_string()](const auto& file) {
    return file.first == name || file.first.starts_with(name + '/');
  });
}

bool is_there(const std::filesystem::path& path, const HeldFiles& held) {
  std::error_code absent;
  return is_held(path, held) || std::filesystem::exists(path, absent);
}

TextFile read_text_file(const std::filesystem::path& path, std::size_t most_bytes,
                        const std::string& encoding) {
  return decode_text(path, read_bytes(path, most_bytes), encoding);
}

TextFile decode_text(const std::filesystem::path& path, std::string bytes,
                     const std::string& encoding) {
  refuse_known_binary(path, bytes);
  const char* const expected = encoding.empty() ? encoding_of(bytes) : encoding.c_str();
  std::optional<std::string> text;
  // A large table is mostly plain ASCII, which needs no second copy.
  if (expected == "UTF-8"sv &&
      std::ranges::all_of(bytes, [](unsigned char byte) { return byte < 0x80; })) {
    text.emplace().swap(bytes);
  } else {
    text = to_utf8(bytes, expected);
  }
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

}  // namespace reachlab::study
