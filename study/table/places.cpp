#include "study/table/places.hpp"

#include <algorithm>

namespace reachlab::study::table {

void Places::push_back(Place place) {
  const std::uint32_t length = runs_.empty() ? 0 : size_ - runs_.back().first_trial;
  if (length == 1) {
    runs_.back().step = place - runs_.back().first;
  } else if (length == 0 || place != runs_.back().first + length * runs_.back().step) {
    runs_.push_back({.first_trial = size_, .first = place, .step = 0});
  }
  ++size_;
}

Place Places::operator[](std::size_t trial) const {
  const Run& run = *std::prev(std::ranges::upper_bound(
      runs_, trial, {}, [](const Run& each) { return std::size_t{each.first_trial}; }));
  return run.first + static_cast<Place>(trial - run.first_trial) * run.step;
}

}  // namespace reachlab::study::table
