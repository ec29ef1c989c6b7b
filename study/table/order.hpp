#pragma once

#include "study/table/table.hpp"

namespace reachlab::study::table {

/// One person's cells in the column `block`.
class Blocks {
 public:
  void add(std::string_view cell);
  std::size_t size() const { return of_trial_.size(); }

  /// For each trial, its block's number; or, if any block has a name, the order of its first row.
  std::vector<double> keys() const;
  /// Whether the blocks first occur in the order of their text, as in 1, 10, 2.
  bool sorted_as_text() const;

 private:
  std::map<std::string, std::uint32_t, std::less<>> ranks_;
  std::vector<std::optional<double>> numbers_;
  std::vector<std::uint32_t> of_trial_;
};

enum class Order {
  as_numbered,
  sorted,  ///< the rows were not in the order of their numbers, and now are
  sorted_by_block,
  blocks_as_in_file,  ///< left as they were, as they look in order but for their blocks' numbers
  unnumbered,         ///< left as they were, as some have no whole number
  repeating,          ///< left as they were, as the numbers do not tell them apart
};

/// Sorts the trials by their numbers or, if those repeat, by block and number. Blocks that are each
/// in order keep their places, unless `sort_blocks`: their numbers may be codes for conditions.
Order put_in_order(Person& person, const Blocks& blocks, bool sort_blocks);

}  // namespace reachlab::study::table
