#include <reachlab/plots/internal/file_lock.hpp>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>
#include <utility>

namespace reachlab::plots {
namespace {

bool still_goes_by(int descriptor, const std::filesystem::path& file) {
  struct stat held {};
  struct stat named {};
  return fstat(descriptor, &held) == 0 && stat(file.c_str(), &named) == 0 &&
         held.st_ino == named.st_ino;
}

// What NFS without its lock service, Lustre without "flock" and SMB answer.
bool means_no_locks(int failure) {
  constexpr std::array answers{ENOLCK, ENOSYS, EOPNOTSUPP, ENOTSUP};
  return std::ranges::count(answers, failure) > 0;
}

[[noreturn]] void cannot_lock(const std::filesystem::path& file, int failure) {
  throw std::system_error(failure, std::generic_category(), "cannot lock '" + file.string() + "'");
}

}  // namespace

FileLock::FileLock(std::filesystem::path file) : FileLock(std::move(file), Mode::exclusive) {
  take(true);
}

std::optional<FileLock> FileLock::try_take(std::filesystem::path file, Mode mode) {
  FileLock lock(std::move(file), mode);
  return lock.take(false) ? std::optional(std::move(lock)) : std::nullopt;
}

FileLock::FileLock(FileLock&& other) noexcept
    : file_(std::move(other.file_)),
      mode_(other.mode_),
      descriptor_(std::exchange(other.descriptor_, -1)),
      works_(other.works_) {}

FileLock::~FileLock() {
  if (descriptor_ < 0) {
    return;
  }
  if (mode_ == Mode::exclusive) {
    unlink(file_.c_str());
  }
  close(descriptor_);
}

// The last holder may have removed the file that we waited for. Then it takes another try.
bool FileLock::take(bool wait) {
  const int operation = (mode_ == Mode::shared ? LOCK_SH : LOCK_EX) | (wait ? 0 : LOCK_NB);
  while (true) {
    const int opened = open(file_.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
    if (opened < 0) {
      cannot_lock(file_, errno);
    }
    const int failure = flock(opened, operation) == 0 ? 0 : errno;
    works_ = !means_no_locks(failure);
    if (!works_ || (failure == 0 && still_goes_by(opened, file_))) {
      descriptor_ = opened;
      return true;
    }
    close(opened);
    if (failure == EWOULDBLOCK) {
      return false;
    }
    if (failure != 0 && failure != EINTR && failure != ESTALE) {
      cannot_lock(file_, failure);
    }
  }
}

}  // namespace reachlab::plots
