#pragma once

#include <reachlab/plots/figure.hpp>

namespace reachlab::plots {

struct Box {
  double left, right, top, bottom;  // pixels from the top left corner
};

struct Layout {
  double width = 0;
  double height = 0;
  std::vector<Box> boxes;
};

/// Legends stand to the right of their panels, where they can never cover data.
Layout lay_out(const Figure& figure);

}  // namespace reachlab::plots
