#pragma once

#include "lab/table/table.hpp"

namespace reachlab::lab::table {

enum class Order {
  as_numbered,
  sorted,      ///< the rows were not in the order of their numbers, and now are
  unnumbered,  ///< left as they were, as some have no whole number
  repeating,   ///< left as they were, as the numbers do not tell them apart
};

/// Sorts the trials by their numbers or, if those repeat, by block and number. `blocks` has a
/// number for each trial, or is empty.
Order put_in_order(Person& person, std::span<const double> blocks);

}  // namespace reachlab::lab::table
