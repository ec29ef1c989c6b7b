#include "study/table/row.hpp"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>

#include "study/table/cells.hpp"

namespace reachlab::study::table {

void count_row(RowCounts& counts, std::string_view reason, std::size_t rows) {
  const auto found = counts.find(reason);
  (found == counts.end() ? counts[std::string(reason)] : found->second) += rows;
}

bool same_value(std::string_view cell, std::string_view value) {
  const std::optional<double> number = number_in(value);
  // "1,2" is a list, of which the parts are tried too, and not the number 1.2.
  const bool as_numbers = number && value.find(',') == std::string_view::npos;
  return as_numbers ? number == number_in(cell) : boost::iequals(cell, value);
}

bool is_among(std::string_view cell, const std::vector<std::string>& values) {
  return std::ranges::any_of(values,
                             [&](const std::string& value) { return same_value(cell, value); });
}

std::optional<Row::Rejection> Row::rejection() const {
  for (std::size_t i = 0; i < options_.filters.size(); ++i) {
    const Filter& filter = options_.filters[i];
    if (is_among(at(columns_.filters[i]), filter.values) != filter.keeps_matches) {
      return Rejection{filter, at(columns_.filters[i])};
    }
  }
  return std::nullopt;
}

}  // namespace reachlab::study::table
