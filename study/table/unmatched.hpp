#pragma once

#include "study/table/row.hpp"

namespace reachlab::study::table {

/// The values of --where that no row has. A misspelt one would keep or drop rows in silence.
class UnmatchedValues {
 public:
  explicit UnmatchedValues(const std::vector<Filter>& filters);

  void see(const Row& row, const Columns& columns);
  void warn(std::vector<std::string>& warnings) const;

 private:
  std::vector<Filter> filters_;  // each with its whole text, and the parts not yet seen
};

}  // namespace reachlab::study::table
