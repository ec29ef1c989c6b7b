#pragma once

#include <filesystem>

namespace reachlab::cli {

/// Creates the folder if needed. Throws InvalidArgument unless files can be written into it.
void check_writable(const std::filesystem::path& folder);

/// Files are written to a hidden folder inside the destination, and move into place together on
/// commit. Until then, whatever the destination held stays whole.
class OutputFolder {
 public:
  explicit OutputFolder(std::filesystem::path destination);
  ~OutputFolder();
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;

  /// Where to write.
  const std::filesystem::path& staging() const { return staging_; }

  /// Moves the files into place.
  void commit();

  /// The same, and removes the files in subfolders that the last such commit wrote and this one
  /// does not, so that no stale figure lies beside a new report. Files that others put there are
  /// left alone.
  void commit_replacing_last();

 private:
  std::filesystem::path destination_;
  std::filesystem::path staging_;
  int lock_;
};

}  // namespace reachlab::cli
