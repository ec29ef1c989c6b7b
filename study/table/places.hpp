#pragma once

#include <cstdint>
#include <vector>

namespace reachlab::study::table {

/// A line's number, counted on through all the files.
using Place = std::uint32_t;

/// The places of one person's trials. They are mostly evenly spaced, and then take no memory.
class Places {
 public:
  void push_back(Place place);
  Place operator[](std::size_t trial) const;
  std::size_t size() const { return size_; }

 private:
  struct Run {
    std::uint32_t first_trial;
    Place first;
    Place step;  // wraps around where the places fall
  };

  std::vector<Run> runs_;
  std::uint32_t size_ = 0;
};

}  // namespace reachlab::study::table
