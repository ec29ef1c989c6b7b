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
#include <mutex>
#include <system_error>

namespace reachlab::plots {
namespace {

std::vector<char*> pointers_to(std::vector<std::string>& texts) {
  std::vector<char*> pointers(texts.size() + 1, nullptr);
  std::ranges::transform(texts, pointers.begin(), [](std::string& text) { return text.data(); });
  return pointers;
}

// macOS cannot make a pipe and hide it from children in one step. So none may start in between.
std::mutex starting_children;

std::array<int, 2> private_pipe() {
  const std::scoped_lock turn(starting_children);
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) {
    throw std::system_error(errno, std::generic_category());
  }
  for (const int end : ends) {
    fcntl(end, F_SETFD, FD_CLOEXEC);
  }
  return ends;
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
  const std::scoped_lock turn(starting_children);
  const int failure = posix_spawn(&child, arguments.at(0).c_str(), &actions, &attributes,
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

int unless_never_started(int status) {
  constexpr int not_runnable = 126;
  constexpr int not_found = 127;
  const int code = WIFEXITED(status) ? WEXITSTATUS(status) : 0;
  if (code == not_runnable || code == not_found) {
    throw std::system_error(code == not_found ? ENOENT : EACCES, std::generic_category());
  }
  return status;
}

// A process group of its own lets us end a wrapper script's children too, but Ctrl-C does not reach
// it. So its leader waits on a pipe from us, and ends the group once we are gone, however we went.
class ProcessGroup {
 public:
  ProcessGroup() {
    const std::array<int, 2> ends = private_pipe();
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
  // Before glibc 2.29, posix_spawn cannot change the folder. The shell takes these as they are.
  process.arguments.insert(process.arguments.begin(),
                           {"/bin/sh", "-c", R"(cd -P "$0" && exec "$@")",
                            std::filesystem::absolute(process.folder / ".").string()});
  const ProcessGroup group;
  const pid_t child = spawn(
      std::move(process.arguments), std::move(process.environment), group.id(), [&](auto* actions) {
        posix_spawn_file_actions_addopen(actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
        posix_spawn_file_actions_addopen(actions, STDERR_FILENO, process.log.c_str(),
                                         O_WRONLY | O_CREAT | O_TRUNC, 0666);
        posix_spawn_file_actions_adddup2(actions, STDERR_FILENO, STDOUT_FILENO);
      });
  std::future<int> status = std::async(std::launch::async, wait_for, child);
  // In slices, so that a pause with Ctrl-Z does not use up the time.
  constexpr std::chrono::duration<double> slice(0.05);
  for (int waited = 0; waited * slice.count() < process.most_seconds; ++waited) {
    if (status.wait_for(slice) == std::future_status::ready) {
      return unless_never_started(status.get());
    }
  }
  group.end();
  return std::nullopt;
}

}  // namespace reachlab::plots
