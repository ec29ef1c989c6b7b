#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace reachlab::plots {

/// A folder's hidden list of the files that reachlab wrote there, each with a hash of its bytes.
/// Files go by their path from the folder.
class Manifest {
 public:
  static constexpr const char* name = ".reachlab-files";

  enum class State { absent, ours, edited, unlisted };

  explicit Manifest(std::filesystem::path folder);

  State state_of(const std::filesystem::path& file) const;
  std::vector<std::filesystem::path> files() const;

  /// Lists `file` with the bytes that are now at `source`.
  void add(const std::filesystem::path& file, const std::filesystem::path& source);
  void remove(const std::filesystem::path& file) { hashes_.erase(file); }
  std::string text() const;

 private:
  std::filesystem::path folder_;
  std::map<std::filesystem::path, std::string> hashes_;  // empty in the first release's lists
};

}  // namespace reachlab::plots
