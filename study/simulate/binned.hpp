#pragma once

#include <algorithm>
#include <reachlab/plots/figure.hpp>
#include <reachlab/sim/simulate.hpp>

namespace reachlab::study {

inline constexpr std::size_t most_drawn = 600;

inline std::size_t bin_width(std::size_t count) { return 1 + count / most_drawn; }

/// Long curves are averaged in bins, since every n-th trial could always show the same target.
inline std::vector<plots::Datum> binned(std::size_t first, std::size_t count,
                                        const std::function<sim::Mean(std::size_t)>& at) {
  std::vector<plots::Datum> data;
  const std::size_t width = bin_width(count);
  for (std::size_t from = 0; from < count; from += width) {
    const auto size = static_cast<double>(std::min(width, count - from));
    sim::Mean bin;
    for (std::size_t i = from; i < std::min(from + width, count); ++i) {
      bin.value += at(i).value / size;
      bin.deviation += at(i).deviation / size;
    }
    data.push_back({static_cast<double>(first + from) + (size + 1) / 2, bin.value,
                    bin.value - bin.deviation, bin.value + bin.deviation});
  }
  return data;
}

}  // namespace reachlab::study
