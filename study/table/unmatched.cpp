#include "study/table/unmatched.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "study/table/cells.hpp"

namespace reachlab::study::table {

UnmatchedValues::UnmatchedValues(const std::vector<Filter>& filters) : filters_(filters) {}

void UnmatchedValues::see(const Row& row, const Columns& columns) {
  for (std::size_t i = 0; i < filters_.size(); ++i) {
    std::vector<std::string>& values = filters_[i].values;
    const auto is_here = [&](const std::string& value) {
      return same_value(row.at(columns.filters[i]), value);
    };
    if (values.size() > 1) {
      const auto first_part = values.begin() + 1;
      values.erase(
          is_here(values.front()) ? first_part : std::remove_if(first_part, values.end(), is_here),
          values.end());
    }
  }
}

void UnmatchedValues::warn(std::vector<std::string>& warnings) const {
  for (const Filter& filter : filters_) {
    if (filter.values.size() > 1) {
      warnings.push_back(
          fmt::format("--where {}: no row has {} there. Values are written without quotes, and "
                      "with commas between",
                      filter.text, in_quotes(filter.values[1])));
    }
  }
}

}  // namespace reachlab::study::table
