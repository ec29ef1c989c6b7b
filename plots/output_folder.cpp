#include <reachlab/plots/internal/output_folder.hpp>

#include <fmt/format.h>
#include <fnmatch.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <mutex>
#include <reachlab/core/checks.hpp>
#include <reachlab/plots/internal/files.hpp>
#include <set>

#include "manifest.hpp"

namespace reachlab::plots {
namespace {

namespace fs = std::filesystem;

std::atomic<int> deferred_signal = 0;

// A signal that arrives while files move takes effect once they all have.
class SignalsDeferred {
 public:
  SignalsDeferred() {
    struct sigaction deferring {};
    deferring.sa_handler = [](int number) { deferred_signal = number; };
    deferring.sa_flags = SA_RESTART;
    for (std::size_t i = 0; i < signals.size(); ++i) {
      sigaction(signals[i], &deferring, &previous_[i]);
    }
  }
  ~SignalsDeferred() {
    for (std::size_t i = 0; i < signals.size(); ++i) {
      sigaction(signals[i], &previous_[i], nullptr);
    }
    if (const int number = deferred_signal.exchange(0); number != 0) {
      std::raise(number);
    }
  }
  SignalsDeferred(const SignalsDeferred&) = delete;
  SignalsDeferred& operator=(const SignalsDeferred&) = delete;

 private:
  static constexpr std::array signals{SIGINT, SIGTERM, SIGHUP};
  // Two at once would each take the other's handler for the host's.
  static inline std::mutex turns;
  std::scoped_lock<std::mutex> turn_{turns};
  std::array<struct sigaction, signals.size()> previous_{};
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

std::set<fs::path> files_planned(const Destination& destination) {
  std::set<fs::path> files(destination.files.begin(), destination.files.end());
  for (const fs::path pattern : destination.patterns) {
    files.insert(pattern);  // stands for its folder, should that be in the way
    std::error_code absent;
    for (const fs::directory_entry& entry :
         fs::directory_iterator(destination.folder / pattern.parent_path(), absent)) {
      if (fnmatch(pattern.filename().c_str(), entry.path().filename().c_str(), 0) == 0) {
        files.insert(pattern.parent_path() / entry.path().filename());
      }
    }
  }
  return files;
}

// What stands in the way of writing these files, or nothing.
std::string obstacle(const Destination& destination, const Manifest& manifest,
                     const std::set<fs::path>& files) {
  using State = Manifest::State;
  std::string first;
  std::size_t others = 0;
  for (const fs::path& file : files) {
    const fs::path path = destination.folder / file;
    if (fs::is_directory(path)) {
      return fmt::format("'{}' is a folder, where a file of the results must go", path.string());
    }
    if (fs::exists(fs::symlink_status(path.parent_path())) &&
        !fs::is_directory(path.parent_path())) {
      return fmt::format("'{}' is a file, where a folder of the results must go",
                         path.parent_path().string());
    }
    const State state = destination.force ? State::ours : manifest.state_of(file);
    const bool foreign = state == State::unlisted &&
                         std::ranges::count(destination.known_as_ours, file.string()) == 0;
    if ((foreign || state == State::edited) && first.empty()) {
      first =
          fmt::format("the results would replace '{}', which {}", path.string(),
                      foreign ? "reachlab did not write" : "has changed since reachlab wrote it");
    } else if (foreign || state == State::edited) {
      ++others;
    }
  }
  if (first.empty()) {
    return first;
  }
  return fmt::format("{}{}; write somewhere else, or give --force to replace {}", first,
                     others > 0 ? fmt::format(", and {} more of your files", others) : "",
                     others > 0 ? "them" : "it");
}

std::vector<fs::path> take_stale(const Destination& destination, Manifest& manifest,
                                 const std::set<fs::path>& fresh) {
  std::vector<fs::path> stale;
  for (const fs::path& file : manifest.files()) {
    const bool expires =
        file.has_parent_path() || std::ranges::count(destination.optional_files, file.string()) > 0;
    if (expires && !fresh.contains(file) &&
        std::ranges::count(destination.read_from, file.parent_path()) == 0) {
      if (manifest.state_of(file) == Manifest::State::ours) {
        stale.push_back(file);
      }
      manifest.remove(file);
    }
  }
  return stale;
}

fs::path new_subfolder(const fs::path& folder, const std::string& prefix) {
  std::string name = (folder / (prefix + "XXXXXX")).string();
  if (mkdtemp(name.data()) == nullptr) {
    refuse_folder(folder, std::generic_category().message(errno));
  }
  return name;
}

// Its name says who made it, so that clearing up after killed runs need not trust the lock, which
// may not reach other machines.
fs::path new_staging(const fs::path& folder) {
  const std::string prefix = ".reachlab-partial";
  std::array<char, 65> host{};
  gethostname(host.data(), host.size() - 1);
  const std::string from_here = fmt::format("{}-{}-", prefix, host.data());
  const auto abandoned = [&](const fs::directory_entry& entry) {
    const std::string name = entry.path().filename().string();
    const long process =
        name.starts_with(from_here) ? std::strtol(&name[from_here.size()], nullptr, 10) : 0;
    std::error_code gone;
    return name == prefix ||
           (process > 0 && kill(static_cast<pid_t>(process), 0) != 0 && errno == ESRCH) ||
           (name.starts_with(prefix + "-") &&
            entry.last_write_time(gone) <
                fs::file_time_type::clock::now() - std::chrono::hours(24));
  };
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (std::error_code ignored; abandoned(entry)) {
      fs::remove_all(entry.path(), ignored);
    }
  }
  fs::path staging = new_subfolder(folder, fmt::format("{}{}-", from_here, getpid()));
  // It may become "new-results", and so gets the usual permissions.
  fs::remove(staging);
  fs::create_directory(staging);
  return staging;
}

FileLock turn_in(const fs::path& folder) {
  check_writable(folder);
  return FileLock(folder / ".reachlab-lock");
}

}  // namespace

void check_writable(const fs::path& folder) {
  std::error_code failure;
  fs::create_directories(folder, failure);
  if (failure) {
    refuse_folder(folder, failure.message());
  }
  // Only trying tells: permission bits say nothing of read-only mounts, or to root.
  fs::remove(new_subfolder(folder, ".reachlab-"));
}

std::vector<std::string> check_destination(const Destination& destination) {
  const FileLock turn = turn_in(destination.folder);
  const std::string cause =
      obstacle(destination, Manifest(destination.folder), files_planned(destination));
  if (!cause.empty()) {
    throw InvalidArgument(cause);
  }
  if (turn.works()) {
    return {};
  }
  return {
      fmt::format("the file system of '{}' has no locks, so a second run that wrote there at "
                  "the same time would not be noticed",
                  destination.folder.string())};
}

OutputFolder::OutputFolder(Destination destination)
    : destination_(std::move(destination)),
      turn_(turn_in(destination_.folder)),
      staging_(new_staging(destination_.folder)) {}

OutputFolder::~OutputFolder() {
  std::error_code ignored;
  fs::remove_all(staging_, ignored);
}

void OutputFolder::move_into_place(bool remove_stale) {
  const fs::path& folder = destination_.folder;
  const std::set<fs::path> files = files_under(staging_);
  Manifest manifest(folder);
  // Whatever could stop a move is found before the first one.
  if (const std::string cause = obstacle(destination_, manifest, files); !cause.empty()) {
    fs::path refuge = folder / "new-results";
    for (int number = 2; fs::exists(fs::symlink_status(refuge)); ++number) {
      refuge = folder / fmt::format("new-results-{}", number);
    }
    fs::rename(staging_, refuge);
    throw std::runtime_error(
        fmt::format("{}. This run's results are in '{}'", cause, refuge.string()));
  }
  std::set<fs::path> folders;
  for (const fs::path& file : files) {
    folders.insert((folder / file).parent_path());
    manifest.add(file, staging_ / file);
  }
  std::ranges::for_each(folders, check_writable);
  const std::vector<fs::path> stale =
      remove_stale ? take_stale(destination_, manifest, files) : std::vector<fs::path>();
  write_file(staging_ / Manifest::name, manifest.text());

  const SignalsDeferred uninterrupted;
  for (const fs::path& file : files) {
    fs::rename(staging_ / file, folder / file);
  }
  for (const fs::path& file : stale) {
    fs::remove(folder / file);
  }
  fs::rename(staging_ / Manifest::name, folder / Manifest::name);
  fs::remove_all(staging_);
}

}  // namespace reachlab::plots
