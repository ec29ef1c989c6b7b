#include <reachlab/analytics/internal/quiet_gsl.hpp>

#include <gsl/gsl_errno.h>

#include <cstdlib>
#include <mutex>

namespace reachlab::analytics {
namespace {

std::mutex handler_turns;
int quiet_threads = 0;
gsl_error_handler_t* hosts_handler = nullptr;
thread_local int quiet_depth = 0;

void pass_on_hosts_errors(const char* reason, const char* file, int line, int code) {
  if (quiet_depth > 0) {
    return;
  }
  std::unique_lock turn(handler_turns);
  gsl_error_handler_t* const handler = hosts_handler;
  turn.unlock();
  if (handler == nullptr) {  // which stands for GSL's default
    gsl_stream_printf("ERROR", file, line, reason);
    std::abort();
  }
  handler(reason, file, line, code);
}

}  // namespace

QuietGsl::QuietGsl() {
  if (quiet_depth++ > 0) {
    return;
  }
  const std::scoped_lock turn(handler_turns);
  if (quiet_threads++ == 0) {
    gsl_error_handler_t* const found = gsl_set_error_handler(pass_on_hosts_errors);
    // A host that saved ours meanwhile may have put it back.
    hosts_handler = found == pass_on_hosts_errors ? hosts_handler : found;
  }
}

QuietGsl::~QuietGsl() {
  if (--quiet_depth > 0) {
    return;
  }
  const std::scoped_lock turn(handler_turns);
  if (--quiet_threads == 0) {
    gsl_error_handler_t* const found = gsl_set_error_handler(hosts_handler);
    if (found != pass_on_hosts_errors) {  // the host chose it meanwhile
      gsl_set_error_handler(found);
    }
  }
}

}  // namespace reachlab::analytics
