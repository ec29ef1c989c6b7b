#pragma once

#include <map>
#include <reachlab/fit/trial.hpp>
#include <span>

#include "lab/table/columns.hpp"

namespace reachlab::lab::table {

/// Numbers of rows, by what was done with them and why.
using RowCounts = std::map<std::string, std::size_t, std::less<>>;

void count_row(RowCounts& counts, std::string_view reason);

/// One row of cells, seen through its file's columns.
class Row {
 public:
  Row(std::span<const std::string_view> cells, const Columns& columns, const Options& options)
      : cells_(cells), columns_(columns), options_(options) {}

  /// Empty beyond the end of a short row.
  std::string_view at(std::size_t column) const {
    return column < cells_.size() ? cells_[column] : std::string_view();
  }
  std::string_view operator[](Role role) const;
  bool has(Role role) const { return columns_.of[role] || options_.constants[role]; }

  struct Rejection {
    const Filter& filter;
    std::string_view cell;
  };
  /// By the first of the filters that rejects the row, if any does.
  std::optional<Rejection> rejection() const;

  /// None if the row has no target. Counts what is not scored or had to be assumed. Throws
  /// InvalidArgument for a cell that cannot be understood.
  std::optional<fit::Trial> trial(RowCounts& counts) const;

 private:
  std::optional<double> angle(Role role) const;
  std::optional<bool> truth(Role role) const;
  std::optional<bool> cursor_shown() const;
  std::optional<double> reward() const;
  void read_cursor(fit::Trial& trial, bool is_reach, RowCounts& counts) const;
  std::optional<double> hand_angle(const fit::Trial& trial, RowCounts& counts) const;

  std::span<const std::string_view> cells_;
  const Columns& columns_;
  const Options& options_;
};

}  // namespace reachlab::lab::table
