#pragma once

#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

namespace reachlab::verify {

/// The place of the item whose statistic is the median; of an even count, the upper of the two.
template <class Items, class Statistic = std::identity>
std::size_t middle_place(const Items& items, Statistic statistic = {}) {
  std::vector<std::size_t> places(items.size());
  std::iota(places.begin(), places.end(), 0);
  std::ranges::stable_sort(places, {},
                           [&](std::size_t i) { return std::invoke(statistic, items[i]); });
  return places.at(places.size() / 2);
}

}  // namespace reachlab::verify
