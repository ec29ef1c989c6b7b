#include "study/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "study/table/cells.hpp"

namespace reachlab::study {

std::string percent(double share) {
  const double from_an_end = std::min(share, 1 - share);
  const int digits = from_an_end > 0 && from_an_end < 0.00099
                         ? std::max(3, static_cast<int>(std::ceil(-std::log10(100 * from_an_end))))
                         : 1;
  return fmt::format("{:.{}f}%", 100 * share, digits);
}

std::string whole_percent(double share) {
  return fmt::format("{:.0f}%", std::round(100 * share) + 0.0);
}

std::string degrees_text(double angle) {
  return fmt::format("{:.3g}°", std::abs(angle) < 0.0005 ? 0.0 : angle);
}

std::string named(std::string_view name) { return "“" + table::shortened(name, 60) + "”"; }

}  // namespace reachlab::study
