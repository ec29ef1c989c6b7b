#include "process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <functional>
#include <future>
#include <system_error>

namespace reachlab::plots {
namespace {

std::vector<char*> pointers_to(std::vector<std::string>& texts) {
  std::vector<char*> pointers(texts.size() + 1, nullptr);
  std::ranges::transform(texts, pointers.begin(), [](std::string& text) { return text.data(); });
  return pointers;
}

// In the process group `group`, or in a new one for 0.
pid_t spawn(std::vector<std::string> arguments, std::vector<std::string> environment, pid_t group,
            const std::function<void(posix_spawn_file_actions_t*)>& redirect) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  redirect(&actions);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  posix_spawnattr_setpgroup(&attributes, group);
  pid_t child = 0;
  const int failure = posix_spawnp(&child, arguments.at(0).c_str(), &actions, &attributes,
                                   pointers_to(arguments).data(), pointers_to(environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) {
    throw std::system_error(failure, std::generic_category());
  }
  return child;
}

int wait_for(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

// A process group of its own lets us end a wrapper script's children too, but Ctrl-C does not reach
// it. So its leader waits on a pipe from us, and ends the group once we are gone, however we went.
class ProcessGroup {
 public:
  ProcessGroup() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
      throw std::system_error(errno, std::generic_category());
    }
    lifeline_ = ends[1];
    try {
      leader_ = spawn({"/bin/sh", "-c", "read -r line; kill -9 0"}, {}, 0, [&](auto* actions) {
        posix_spawn_file_actions_adddup2(actions, ends[0], STDIN_FILENO);
      });
    } catch (...) {
      std::ranges::for_each(ends, close);
      throw;
    }
    close(ends[0]);
  }
  ~ProcessGroup() {
    end();
    close(lifeline_);
    wait_for(leader_);
  }
  ProcessGroup(const ProcessGroup&) = delete;
  ProcessGroup& operator=(const ProcessGroup&) = delete;

  pid_t id() const { return leader_; }
  void end() const { killpg(leader_, SIGKILL); }

 private:
  int lifeline_;
  pid_t leader_;
};

}  // namespace

std::optional<int> run_process(Process process) {
  const ProcessGroup group;
  const pid_t child = spawn(
      std::move(process.arguments), std::move(process.environment), group.id(), [&](auto* actions) {
        posix_spawn_file_actions_addopen(actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
        posix_spawn_file_actions_addopen(actions, STDERR_FILENO, process.log.c_str(),
                                         O_WRONLY | O_CREAT | O_TRUNC, 0666);
        posix_spawn_file_actions_adddup2(actions, STDERR_FILENO, STDOUT_FILENO);
        posix_spawn_file_actions_addchdir_np(actions, process.folder.c_str());
      });
  std::future<int> status = std::async(std::launch::async, wait_for, child);
  // In slices, so that a pause with Ctrl-Z does not use up the time.
  constexpr std::chrono::duration<double> slice(0.05);
  for (int waited = 0; waited * slice.count() < process.most_seconds; ++waited) {
    if (status.wait_for(slice) == std::future_status::ready) {
      return status.get();
    }
  }
  group.end();
  return std::nullopt;
}

}  // namespace reachlab::plots
