#include <reachlab/cli/output_folder.hpp>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <reachlab/cli/values.hpp>
#include <reachlab/core/checks.hpp>
#include <reachlab/plots/files.hpp>
#include <set>

namespace reachlab::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view manifest_name = ".reachlab-files";

std::atomic<int> deferred_signal = 0;

// A signal that arrives while files move takes effect once they all have.
class SignalsDeferred {
 public:
  SignalsDeferred() {
    for (std::size_t i = 0; i < signals.size(); ++i) {
      previous_[i] = std::signal(signals[i], [](int number) { deferred_signal = number; });
    }
  }
  ~SignalsDeferred() {
    for (std::size_t i = 0; i < signals.size(); ++i) {
      std::signal(signals[i], previous_[i]);
    }
    if (const int number = deferred_signal.exchange(0); number != 0) {
      std::raise(number);
    }
  }
  SignalsDeferred(const SignalsDeferred&) = delete;
  SignalsDeferred& operator=(const SignalsDeferred&) = delete;

 private:
  static constexpr std::array signals{SIGINT, SIGTERM, SIGHUP};
  std::array<void (*)(int), signals.size()> previous_{};
};

std::set<fs::path> files_under(const fs::path& folder) {
  std::set<fs::path> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.is_regular_file()) {
      files.insert(entry.path().lexically_relative(folder));
    }
  }
  return files;
}

[[noreturn]] void refuse_folder(const fs::path& folder, const std::string& cause) {
  throw InvalidArgument(fmt::format("cannot write to the folder '{}': {}", folder.string(), cause));
}

}  // namespace

void check_writable(const fs::path& folder) {
  std::error_code failure;
  fs::create_directories(folder, failure);
  if (failure) {
    refuse_folder(folder, failure.message());
  }
  // Only trying tells: permission bits say nothing of read-only mounts, or to root.
  std::string probe = (folder / ".reachlab-XXXXXX").string();
  if (mkdtemp(probe.data()) == nullptr) {
    refuse_folder(folder, std::generic_category().message(errno));
  }
  fs::remove(probe);
}

OutputFolder::OutputFolder(fs::path destination)
    : destination_(std::move(destination)), staging_(destination_ / ".reachlab-partial") {
  check_writable(destination_);
  // Runs take turns, so a staging folder found here is one that a killed run left.
  lock_ = open(destination_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  flock(lock_, LOCK_EX);
  fs::remove_all(staging_);
  fs::create_directory(staging_);
}

OutputFolder::~OutputFolder() {
  std::error_code ignored;
  fs::remove_all(staging_, ignored);
  close(lock_);
}

void OutputFolder::commit() {
  const std::set<fs::path> files = files_under(staging_);
  // Whatever could stop a move is found before the first one.
  std::set<fs::path> folders;
  for (const fs::path& file : files) {
    folders.insert((destination_ / file).parent_path());
    if (fs::is_directory(destination_ / file)) {
      refuse_folder(destination_, fmt::format("'{}' in it is a folder", file.string()));
    }
  }
  std::ranges::for_each(folders, check_writable);

  const SignalsDeferred uninterrupted;
  for (const fs::path& file : files) {
    fs::rename(staging_ / file, destination_ / file);
  }
  fs::remove_all(staging_);
}

void OutputFolder::commit_replacing_last() {
  const fs::path manifest = destination_ / manifest_name;
  const std::string last = fs::is_regular_file(manifest) ? plots::read_file(manifest) : "";
  const std::set<fs::path> files = files_under(staging_);
  std::string listing;
  for (const fs::path& file : files) {
    listing += file.string() + '\n';
  }
  plots::write_file(staging_ / manifest_name, listing);
  commit();
  for (const fs::path file : split(last, '\n')) {
    const bool inside =
        file.is_relative() && file.has_parent_path() && std::ranges::find(file, "..") == file.end();
    if (inside && !files.contains(file) && fs::is_regular_file(destination_ / file)) {
      fs::remove(destination_ / file);
    }
  }
}

}  // namespace reachlab::cli
