#pragma once

#include <filesystem>
#include <reachlab/study/held_files.hpp>
#include <string>
#include <string_view>

// The one place where users' files become text.
namespace reachlab::study {

struct TextFile {
  std::string text;  ///< UTF-8 without a byte-order mark, with \n at the end of each line
  /// The bytes were not Unicode, and were read as Windows-1252.
  bool guessed_encoding = false;
};

/// Reads UTF-8, UTF-16 or UTF-32, with or without a mark. Throws InvalidArgument, naming the file,
/// if it cannot be read, is not text, or is longer than `most_bytes`. An `encoding` is one of
/// iconv's names, and replaces the guess.
TextFile read_text_file(const std::filesystem::path& path, std::size_t most_bytes,
                        const std::string& encoding = {});

/// Its two halves. `path` only names the bytes in messages, and tells some formats by its ending.
std::string read_bytes(const std::filesystem::path& path, std::size_t most_bytes,
                       const HeldFiles& held = {});
TextFile decode_text(const std::filesystem::path& path, std::string bytes,
                     const std::string& encoding);

/// Whether this file, or one in this folder, is held.
bool is_held(const std::filesystem::path& path, const HeldFiles& held);
/// The same, or whether it is on disk.
bool is_there(const std::filesystem::path& path, const HeldFiles& held);

/// A name from the system, which may be any bytes, as valid text.
std::string as_utf8(std::string_view bytes);

}  // namespace reachlab::study
