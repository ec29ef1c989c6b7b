#include <reachlab/core/internal/decimal.hpp>

#include <charconv>
#include <version>

#ifdef __cpp_lib_to_chars

namespace reachlab {

Decimal read_decimal(std::string_view text) {
  double value = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, failure] = std::from_chars(text.data(), end, value);
  return {.value = value, .failure = stop == end ? failure : std::errc::invalid_argument};
}

}  // namespace reachlab

#else  // libc++ has from_chars only for integers.

#include <cerrno>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <string>
#if __has_include(<xlocale.h>)
#include <xlocale.h>
#endif

namespace reachlab {

Decimal read_decimal(std::string_view text) {
  if (text.empty() || text.starts_with('+') ||
      text.find_first_of("xX \t\n\v\f\r") != std::string_view::npos) {
    return {.failure = std::errc::invalid_argument};
  }
  static const locale_t with_point = newlocale(LC_ALL_MASK, "C", nullptr);
  const std::string terminated(text);
  char* stop = nullptr;
  errno = 0;
  const double value = strtod_l(terminated.c_str(), &stop, with_point);
  if (stop != terminated.c_str() + terminated.size()) {
    return {.failure = std::errc::invalid_argument};
  }
  // A subnormal number sets ERANGE too.
  if (errno == ERANGE && (value == 0 || std::isinf(value))) {
    return {.failure = std::errc::result_out_of_range};
  }
  return {.value = value};
}

}  // namespace reachlab

#endif
