#include <reachlab/plots/internal/csv.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <reachlab/core/internal/names.hpp>
#include <reachlab/plots/internal/files.hpp>

namespace reachlab::plots {

std::vector<double> Table::numbers(std::string_view column) const {
  const auto found = std::ranges::find(columns, column);
  if (found == columns.end()) {
    refuse_unknown("column", column, columns);
  }
  std::vector<double> values;
  for_each_row([&](std::span<const Cell> row) {
    const double* const number = std::get_if<double>(&row[found - columns.begin()]);
    values.push_back(number != nullptr ? *number : std::nan(""));
  });
  return values;
}

std::string csv_cell(std::string_view text) {
  const bool like_formula = text.find_first_of("=+-@\t\r") == 0;
  std::string cell = like_formula ? "'" : "";
  for (const char letter : text) {
    cell.append(letter == '"' ? 2 : 1, letter);
  }
  return cell.find_first_of(",;\"\r\n") == std::string::npos ? cell : '"' + cell + '"';
}

std::string number_cell(double value) {
  return std::isnan(value) ? "" : fmt::to_string(value + 0.0);
}

std::string csv_line(std::span<const Cell> cells, std::string (*spell)(double)) {
  std::string line;
  for (const Cell& cell : cells) {
    if (&cell != cells.data()) {
      line += ',';
    }
    const double* const number = std::get_if<double>(&cell);
    line += number != nullptr ? spell(*number) : csv_cell(std::get<std::string>(cell));
  }
  line += '\n';
  return line;
}

std::string csv_header(const std::vector<std::string>& columns) {
  return csv_line(std::vector<Cell>(columns.begin(), columns.end()));
}

void write_csv(const Table& table, const std::filesystem::path& folder) {
  FileWriter file(folder / (table.name + ".csv"));
  file.write(csv_header(table.columns));
  table.for_each_row([&](std::span<const Cell> row) { file.write(csv_line(row)); });
  file.close();
}

Table table_of(std::string name, std::vector<std::string> columns,
               std::vector<std::vector<Cell>> rows) {
  return {.name = std::move(name),
          .columns = std::move(columns),
          .for_each_row = [rows = std::move(rows)](const TakeRow& take) {
            std::ranges::for_each(rows, take);
          }};
}

}  // namespace reachlab::plots
