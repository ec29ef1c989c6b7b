#pragma once

#include <string_view>
#include <system_error>

namespace reachlab {

struct Decimal {
  double value = 0;
  std::errc failure = {};  ///< invalid_argument or result_out_of_range
};

/// Reads the whole text as std::from_chars does, in any locale: no blanks, plus sign or
/// hexadecimal.
Decimal read_decimal(std::string_view text);

}  // namespace reachlab
