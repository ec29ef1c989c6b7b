#include "apps/cli/streams.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>

namespace reachlab::cli {
namespace {

std::atomic<bool> reader_left = false;
std::atomic<std::size_t> status_width = 0;

}  // namespace

void guard_standard_streams() {
  // Otherwise the next file to be opened would take the stream's place, and get what is printed.
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) {
      open("/dev/null", O_RDWR);
    }
  }
  std::signal(SIGPIPE, [](int) { reader_left = true; });
}

void show_status(std::string_view text) {
  if (const std::size_t shown = status_width.exchange(text.size()); shown > 0 || !text.empty()) {
    std::fflush(stdout);
    std::fputs(fmt::format("\r{:{}}\r{}", "", shown, text).c_str(), stderr);
  }
}

void write_out(std::string_view text) {
  show_status("");
  std::fwrite(text.data(), 1, text.size(), stdout);
}

void write_error(std::string_view text) {
  show_status("");
  std::fflush(stdout);
  std::fwrite(text.data(), 1, text.size(), stderr);
}

bool output_was_lost() {
  return (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) && !reader_left;
}

}  // namespace reachlab::cli
