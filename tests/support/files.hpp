#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace reachlab::test {

/// A new folder, removed at the end of the test.
class ScratchFolder {
 public:
  ScratchFolder();
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(const std::string& name) const { return path_ / name; }

 private:
  std::filesystem::path path_;
};

struct Finished {
  int status;
  std::string out;
  std::string errors;
};

/// Runs a shell command in the folder, with our programs on the PATH.
Finished shell(const ScratchFolder& folder, const std::string& command);

/// Rows of an unquoted CSV text, by column name.
std::vector<std::map<std::string, std::string>> csv_rows(const std::string& text);

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace reachlab::test
