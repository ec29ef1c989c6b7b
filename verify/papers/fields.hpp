#pragma once

#include <reachlab/verify/parameters.hpp>

// What the papers' lists of parameters share.
namespace reachlab::verify {

inline auto within(double least, double most) {
  return [=](std::string_view what, double value) { check_between(what, value, least, most); };
}

inline auto whole_within(double least, double most) {
  return [=](std::string_view what, double value) { check_count(what, value, least, most); };
}

// The task of reaching under a rotation has these flags in every paper.

inline Parameter rotation_parameter() {
  return {.name = "rotation",
          .symbol = "γ",
          .unit = "°",
          .help = "Rotation of the cursor, counter-clockwise",
          .alias = "gamma"};
}

inline Parameter separation_parameter() {
  return {.name = "separation",
          .symbol = "Δθ",
          .unit = "°",
          .help = "Angle between two targets",
          .tick_step = 30};
}

inline Parameter targets_parameter() {
  return {.name = "targets",
          .symbol = "n",
          .help = "Number of evenly spaced targets",
          .check = whole_within(1, 1000)};
}

template <Described Values>
std::vector<Input> inputs_of_fields() {
  std::vector<Input> inputs;
  for (const Field<Values>& field : Values::fields()) {
    inputs.push_back(field.input);
  }
  return inputs;
}

}  // namespace reachlab::verify
