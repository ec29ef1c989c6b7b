#pragma once

#include <map>
#include <span>

#include "study/table/columns.hpp"

namespace reachlab::study::table {

/// Numbers of rows, by what was done with them and why.
using RowCounts = std::map<std::string, std::size_t, std::less<>>;

void count_row(RowCounts& counts, std::string_view reason, std::size_t rows = 1);

/// As numbers if the value is one, and otherwise as text in any case.
bool same_value(std::string_view cell, std::string_view value);

bool is_among(std::string_view cell, const std::vector<std::string>& values);

/// One row of cells, seen through its file's columns.
class Row {
 public:
  Row(std::span<const std::string_view> cells, const Columns& columns, const Options& options)
      : cells_(cells), columns_(columns), options_(options) {}

  /// Empty beyond the end of a short row.
  std::string_view at(std::size_t column) const {
    return column < cells_.size() ? cells_[column] : std::string_view();
  }
  std::string_view operator[](Role role) const {
    if (options_.constants[role]) {
      return *options_.constants[role];
    }
    return columns_.of[role] ? at(*columns_.of[role]) : std::string_view();
  }
  bool has(Role role) const { return columns_.of[role] || options_.constants[role]; }
  bool share_a_column(Role one, Role other) const {
    return columns_.of[one] && columns_.of[one] == columns_.of[other];
  }

  struct Rejection {
    const Filter& filter;
    std::string_view cell;
  };
  /// By the first of the filters that rejects the row, if any does.
  std::optional<Rejection> rejection() const;

 private:
  std::span<const std::string_view> cells_;
  const Columns& columns_;
  const Options& options_;
};

}  // namespace reachlab::study::table
