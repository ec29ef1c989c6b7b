#pragma once

#include <filesystem>
#include <optional>

namespace reachlab::plots {

/// A lock that ends with its holder, however that ends. It is on a file open for writing, because
/// NFS passes no other kind on to other machines. Failures throw std::system_error.
class FileLock {
 public:
  enum class Mode { exclusive, shared };

  /// Waits for an exclusive lock.
  explicit FileLock(std::filesystem::path file);
  /// Nothing, if another holder is in the way.
  static std::optional<FileLock> try_take(std::filesystem::path file, Mode mode = Mode::exclusive);

  FileLock(FileLock&& other) noexcept;
  FileLock& operator=(FileLock&&) = delete;
  /// An exclusive holder removes the file.
  ~FileLock();

  /// False on a file system without locks, where it keeps nobody out.
  bool works() const { return works_; }

 private:
  FileLock(std::filesystem::path file, Mode mode) : file_(std::move(file)), mode_(mode) {}
  bool take(bool wait);

  std::filesystem::path file_;
  Mode mode_;
  int descriptor_ = -1;
  bool works_ = true;
};

}  // namespace reachlab::plots
