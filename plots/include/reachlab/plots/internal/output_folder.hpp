#pragma once

#include <chrono>
#include <filesystem>
#include <reachlab/plots/internal/file_lock.hpp>
#include <string>
#include <vector>

namespace reachlab::plots {

/// Files whose dates differ by less count as written, or copied, in one go.
inline constexpr std::chrono::seconds written_together{2};

/// Where a command will write, and what. Files go by their path from the folder.
struct Destination {
  std::filesystem::path folder;
  std::vector<std::string> files = {};
  std::vector<std::string> patterns = {};  ///< more files, such as "figures/person-[0-9]*.svg"
  /// Files that the command writes on some runs only. An earlier run's would pass for this one's.
  std::vector<std::string> optional_files = {};
  /// Files that the first release wrote without listing them.
  std::vector<std::string> known_as_ours = {};
  /// Subfolders that hold this run's inputs, and so are not stale.
  std::vector<std::filesystem::path> read_from = {};
  bool force = false;  ///< also replace what is not ours
};

/// Creates the folder if needed. Throws InvalidArgument unless files can be written into it.
void check_writable(const std::filesystem::path& folder);

/// The same, and throws if a file would be replaced that reachlab did not write, or that was edited
/// since. Commands call it before they compute. Returns warnings for the user.
std::vector<std::string> check_destination(const Destination& destination);

/// Files are written to a hidden folder inside the destination, and move into place together on
/// commit. Until then, whatever the destination held stays whole.
class OutputFolder {
 public:
  explicit OutputFolder(Destination destination);
  ~OutputFolder();
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;

  /// Where to write.
  const std::filesystem::path& staging() const { return staging_; }

  /// Moves the files into place. If a user's file has come into the way since the check, they go
  /// to a new subfolder instead, which the error names.
  void commit() { move_into_place(false); }

  /// The same, and removes our earlier files that are in subfolders or optional, so that no stale
  /// figure lies beside a new report. Any that were edited are left alone.
  void commit_replacing_last() { move_into_place(true); }

 private:
  void move_into_place(bool remove_stale);

  Destination destination_;
  FileLock turn_;
  std::filesystem::path staging_;
};

}  // namespace reachlab::plots
