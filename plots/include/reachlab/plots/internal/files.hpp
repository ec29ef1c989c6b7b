#pragma once

#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

namespace reachlab::plots {

/// Both throw std::system_error, which names the file, unless every byte was transferred.
std::string read_file(const std::filesystem::path& path);
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// For a file too large to build in memory. It is complete only once close() has returned.
class FileWriter {
 public:
  explicit FileWriter(std::filesystem::path path, std::ios::openmode mode = std::ios::trunc);
  void write(std::string_view bytes);
  /// Hands what is written to the system, where it survives this process.
  void flush();
  void close();

 private:
  void check() const;

  std::filesystem::path path_;
  std::ofstream file_;
};

}  // namespace reachlab::plots
