#pragma once

#include "study/table/layout.hpp"

namespace reachlab::study::table {

/// Where each role is in one file's rows.
struct Columns {
  PerRole<std::optional<std::size_t>> of;  ///< but for the subject, which may take several
  std::vector<std::size_t> subject;
  std::vector<std::size_t> filters;  ///< in the order of the options
  std::vector<std::size_t> wide;     ///< each holds one person's hand angles
  std::vector<bool> ignored;         ///< for each column, whether --ignore names it

  bool has_role(std::size_t column) const;
};

/// Throws InvalidArgument, with the columns found and the flag that helps, if one that the user
/// named or the models need is missing.
Columns find_columns(const std::string& file, const Layout& layout, const Options& options);

}  // namespace reachlab::study::table
