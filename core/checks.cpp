#include <reachlab/core/checks.hpp>

#include <array>
#include <charconv>
#include <cmath>

namespace reachlab {

InvalidArgument::InvalidArgument(std::string_view what, std::string_view seen,
                                 std::string_view rule)
    : std::invalid_argument(
          std::string(what).append(" is ").append(seen).append("; it must be ").append(rule)) {}

std::string to_text(double value) {
  std::array<char, 32> text{};
  char* const last = text.data() + text.size();
  const bool whole = std::abs(value) < 1e15 && value == std::floor(value);
  const auto written = whole
                           ? std::to_chars(text.data(), last, value + 0.0, std::chars_format::fixed)
                           : std::to_chars(text.data(), last, value, std::chars_format::general);
  return {text.data(), written.ptr};
}

void check(bool good, std::string_view what, double value, std::string_view rule) {
  if (!good) {
    throw InvalidArgument(what, to_text(value), rule);
  }
}

void check_finite(std::string_view what, double value) {
  check(std::isfinite(value), what, value, "a finite number");
}

void check_positive(std::string_view what, double value) {
  check(std::isfinite(value) && value > 0, what, value, "positive and finite");
}

void check_nonnegative(std::string_view what, double value) {
  check(std::isfinite(value) && value >= 0, what, value, "zero or positive, and finite");
}

void check_between(std::string_view what, double value, double least, double most) {
  const bool good = value >= least && value <= most;
  if (!good) {
    check(false, what, value, "from " + to_text(least) + " to " + to_text(most));
  }
}

void check_count(std::string_view what, double value, double least, double most) {
  const bool good = value >= least && value <= most && value == std::floor(value);
  if (!good) {
    check(
        false, what, value,
        "a whole number from " + to_text(least) + (most < 1e300 ? " to " + to_text(most) : " up"));
  }
}

}  // namespace reachlab
