#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace reachlab::plots {

/// A number or a text. A number that is missing is NaN.
using Cell = std::variant<double, std::string>;
using TakeRow = std::function<void(std::span<const Cell>)>;

/// What one CSV file holds. Rows are made when they are asked for, so a long table takes no memory.
struct Table {
  std::string name;  ///< "curve", for curve.csv
  std::vector<std::string> columns;
  /// Passes each row to its argument, in order.
  std::function<void(const TakeRow&)> for_each_row;

  /// One column, with NaN for a text. Throws InvalidArgument if there is no such column.
  std::vector<double> numbers(std::string_view column) const;
};

}  // namespace reachlab::plots
