// GSL has one error handler for the whole process, and it belongs to the host program.
#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf_log.h>

#include <atomic>
#include <future>
#include <reachlab/analytics/internal/quiet_gsl.hpp>
#include <reachlab/analytics/reward_probability.hpp>
#include <reachlab/fit/inference.hpp>

#include "tests/support/catch.hpp"

namespace reachlab::test::analytics_gsl_handler {

std::atomic<int> errors_heard = 0;

void hosts_handler(const char* /*reason*/, const char* /*file*/, int /*line*/, int /*code*/) {
  ++errors_heard;
}

struct Host {
  Host() { errors_heard = 0; }
  ~Host() { gsl_set_error_handler(nullptr); }
  gsl_error_handler_t* before = gsl_set_error_handler(hosts_handler);
};

void make_an_error() {
  gsl_sf_result result;
  gsl_sf_log_e(-1, &result);
}

void call_our_libraries() {
  analytics::reward_probability({.error = 0.3, .target_size = 0.05, .noise = 0.1});
  static_cast<void>(fit::FTest{3, 2, 10}.p_value());
}

TEST_CASE("Our calls leave GSL's error handler as they found it") {
  call_our_libraries();
  const Host host;
  CHECK(host.before == nullptr);
  call_our_libraries();
  CHECK(gsl_set_error_handler(nullptr) == hosts_handler);
}

TEST_CASE("The host hears its own GSL errors during our calls, and none of ours") {
  const Host host;
  const analytics::QuietGsl inside_a_call;
  make_an_error();
  CHECK(errors_heard == 0);
  std::async(std::launch::async, make_an_error).get();
  CHECK(errors_heard == 1);
}

TEST_CASE("Calls that overlap on many threads lose none of the host's GSL errors") {
  constexpr int turns = 2000;
  const Host host;
  {
    std::vector<std::future<void>> threads(4);
    for (std::future<void>& thread : threads) {
      thread = std::async(std::launch::async, [] {
        for (int turn = 0; turn < turns; ++turn) {
          make_an_error();
          call_our_libraries();
          const analytics::QuietGsl inside_a_call;
          make_an_error();
        }
      });
    }
  }
  CHECK(errors_heard == 4 * turns);
  CHECK(gsl_set_error_handler(nullptr) == hosts_handler);
}

TEST_CASE("A handler that the host sets during our call stays") {
  {
    const analytics::QuietGsl inside_a_call;
    gsl_set_error_handler(hosts_handler);
  }
  CHECK(gsl_set_error_handler(nullptr) == hosts_handler);
}

}  // namespace reachlab::test::analytics_gsl_handler
