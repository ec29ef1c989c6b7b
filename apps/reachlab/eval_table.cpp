#include "apps/reachlab/eval_table.hpp"

#include <cmath>
#include <nlohmann/json.hpp>
#include <reachlab/plots/internal/csv.hpp>

#include "apps/cli/terminal.hpp"

namespace reachlab::cli {
namespace {

std::vector<std::string> header_of(const verify::EvalTable& table) {
  std::vector<std::string> header;
  header.reserve(table.axes.size() + 1);
  for (const verify::ValuesOf& axis : table.axes) {
    header.push_back(axis.parameter->name);
  }
  header.emplace_back("value");
  return header;
}

std::vector<plots::Cell> input_cells(const verify::EvalTable& table, const verify::EvalRow& row) {
  std::vector<plots::Cell> cells(row.inputs.begin(), row.inputs.end());
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (const verify::Input& parameter = table.axes[i].parameter; !parameter->words.empty()) {
      cells[i] = parameter->text(row.inputs[i]);
    }
  }
  return cells;
}

std::string as_in_the_table(double value) { return std::isnan(value) ? "" : to_text(value); }

}  // namespace

void print_aligned(const verify::EvalTable& table) {
  std::vector<std::vector<std::string>> lines{header_of(table)};
  if (table.formula->numerical()) {
    lines[0].emplace_back("numerical error");
  }
  for (const verify::EvalRow& row : table.rows) {
    std::vector<std::string>& line = lines.emplace_back();
    for (std::size_t i = 0; i < row.inputs.size(); ++i) {
      line.push_back(table.axes[i].parameter->text(row.inputs[i]));
    }
    const verify::Value& value = row.value;
    line.push_back(value.number ? fmt::format("{:.{}g}", *value.number + 0.0, value.error ? 7 : 12)
                                : "none");
    if (value.error) {
      line.push_back(fmt::format("{:.1g}", *value.error));
    }
  }
  print_plain_table(lines);
}

void print_csv(const verify::EvalTable& table) {
  write_out(plots::csv_header(header_of(table)));
  for (const verify::EvalRow& row : table.rows) {
    std::vector<plots::Cell> cells = input_cells(table, row);
    cells.emplace_back(row.value.number.value_or(std::nan("")));
    write_out(plots::csv_line(cells, as_in_the_table));
  }
}

void print_json(const verify::EvalTable& table) {
  using Json = nlohmann::ordered_json;
  const std::vector<std::string> header = header_of(table);
  for (const verify::EvalRow& row : table.rows) {
    Json object;
    const std::vector<plots::Cell> cells = input_cells(table, row);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      std::visit([&](const auto& cell) { object[header[i]] = cell; }, cells[i]);
    }
    object["value"] = nullptr;
    if (const std::optional<double> number = row.value.number) {
      // JSON has no infinity.
      object["value"] = std::isfinite(*number) ? Json(*number) : Json(to_text(*number));
    }
    if (row.value.error) {
      object["numerical_error"] = *row.value.error;
    }
    print("{}{}", &row == table.rows.data() ? "[\n " : ",\n ", object.dump());
  }
  print("\n]\n");
}

}  // namespace reachlab::cli
