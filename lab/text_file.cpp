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

// In pieces, so that a pipe works and an endless device does not.
std::string read_bytes(const std::filesystem::path& path, std::size_t most_bytes) {
  std::ifstream file(path, std::ios::binary);
  std::string bytes;
  std::array<char, 1 << 16> piece{};
  while (file && bytes.size() <= most_bytes) {
    file.read(piece.data(), piece.size());
    bytes.append(piece.data(), file.gcount());
  }
  if (bytes.size() > most_bytes) {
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
  std::string text;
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

void unify_line_ends(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    // Writing \r\n in text mode on Windows makes \r\r\n.
    const std::size_t next = text[i] == '\r' ? text.find_first_not_of('\r', i) : i;
    if (next != i && next != std::string::npos && text[next] == '\n') {
      i = next;
    }
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

}  // namespace

TextFile read_text_file(const std::filesystem::path& path, std::size_t most_bytes) {
  const std::string bytes = read_bytes(path, most_bytes);
  const char* const encoding = encoding_of(bytes);
  std::optional<std::string> text = to_utf8(bytes, encoding);
  const bool guessed = !text && encoding == "UTF-8"sv;
  if (guessed) {
    text = to_utf8(bytes, "WINDOWS-1252");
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

}  // namespace reachlab::lab
