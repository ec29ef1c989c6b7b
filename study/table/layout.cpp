#include "study/table/layout.hpp"

#include <algorithm>
#include <map>
#include <reachlab/core/internal/values.hpp>
#include <set>
#include <tuple>

#include "study/table/cells.hpp"
#include "study/table/records.hpp"

namespace reachlab::study::table {
namespace {

constexpr std::size_t sampled_rows = 300;

std::set<std::string> wanted_names(const Options& options) {
  std::set<std::string> names;
  for (std::size_t role = 0; role < role_names.size(); ++role) {
    names.insert(folded(role_names[role]));
    for (const std::string_view part : split(options.columns.values[role], '+')) {
      names.insert(folded(part));
    }
  }
  for (const Filter& filter : options.filters) {
    names.insert(folded(filter.column));
  }
  // A column that is given by its number would match the data.
  std::erase_if(names, [](const std::string& name) { return name.empty() || number_in(name); });
  return names;
}

struct SampledRow {
  std::size_t cells;
  std::size_t filled;
  std::size_t names;
  std::size_t numbers;
};

struct Candidate {
  // Greater is better: the names found, then whether the cells are numbers, then whether it splits.
  std::tuple<std::size_t, std::size_t, bool> merit;
  std::size_t first_row = 0;
  std::size_t width = 0;
};

Candidate try_separator(std::string_view text, char separator,
                        const std::set<std::string>& wanted) {
  std::vector<SampledRow> rows;
  std::map<std::size_t, std::size_t> rows_of_width;
  std::size_t numbers = 0;
  std::size_t cells = 1;
  for (Records records(text, separator); rows.size() < sampled_rows && records.next();) {
    SampledRow row{records.cells().size(), records.filled(), 0, 0};
    for (const std::string_view cell : records.cells()) {
      row.names += wanted.count(folded(cell));
      row.numbers += number_in(cell) ? 1 : 0;
    }
    ++rows_of_width[row.cells];
    numbers += row.numbers;
    cells += std::ranges::count_if(records.cells(), [](auto cell) { return !cell.empty(); });
    rows.push_back(row);
  }
  if (rows.empty()) {
    return {};
  }
  const std::size_t usual = std::ranges::max_element(rows_of_width, {}, [](const auto& each) {
                              return std::pair(each.second, each.first);
                            })->first;
  // A title may mention our names too, but it does not have the width of a table.
  const auto fits = [&](const SampledRow& row) {
    return 2 * row.filled > usual && row.filled <= 2 * usual;
  };
  const auto merit = [&](const SampledRow& row) {
    return 2 * row.names + (fits(row) && (!wanted.empty() || row.numbers > 0) ? 1 : 0);
  };
  const auto first = std::ranges::max_element(rows, {}, merit);
  return {{numbers > 0 ? merit(*first) : std::min<std::size_t>(merit(*first), 2),
           20 * numbers / cells, usual > 1},
          static_cast<std::size_t>(first - rows.begin()),
          std::max(usual, first->cells)};
}

}  // namespace

Layout layout_of(std::string_view text, const Options& options,
                 std::optional<char> known_separator) {
  const std::optional<char> given = known_separator ? known_separator : options.separator;
  const std::set<std::string> wanted =
      options.no_header ? std::set<std::string>() : wanted_names(options);
  const std::string_view sample = text.substr(0, 4 << 20);
  Layout layout;
  std::optional<Candidate> best;
  for (const char separator : given ? std::string(1, *given) : std::string("\t;|, ")) {
    const Candidate candidate = try_separator(sample, separator, wanted);
    if (!best || candidate.merit > best->merit) {
      best = candidate;
      layout = {separator, candidate.first_row, {}};
    }
  }
  Records records(text, layout.separator);
  for (std::size_t row = 0; row <= layout.rows_above; ++row) {
    if (!records.next()) {
      return layout;
    }
  }
  for (std::size_t i = 0; i < (options.no_header ? best->width : records.cells().size()); ++i) {
    layout.names.emplace_back(options.no_header ? std::to_string(i + 1) : records.cells()[i]);
  }
  return layout;
}

}  // namespace reachlab::study::table
