#pragma once

#include <filesystem>
#include <reachlab/plots/table.hpp>

// The one place where numbers and texts become CSV.
namespace reachlab::plots {

/// Text that a spreadsheet would take for a formula gets a leading apostrophe.
std::string csv_cell(std::string_view text);
/// Digits that read back as the same number; empty for NaN.
std::string number_cell(double value);

/// With its line end.
std::string csv_line(std::span<const Cell> cells, std::string (*spell)(double) = number_cell);
std::string csv_header(const std::vector<std::string>& columns);

/// Writes FOLDER/NAME.csv.
void write_csv(const Table& table, const std::filesystem::path& folder);

/// For rows that are few enough to keep.
Table table_of(std::string name, std::vector<std::string> columns,
               std::vector<std::vector<Cell>> rows);

/// A count, or a number that counts from 1.
inline Cell count_cell(std::size_t count) { return static_cast<double>(count); }

}  // namespace reachlab::plots
