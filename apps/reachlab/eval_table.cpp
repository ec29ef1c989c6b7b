#include "apps/reachlab/eval_table.hpp"

#include <cmath>
#include <nlohmann/json.hpp>
#include <reachlab/plots/internal/csv.hpp>

#include "apps/cli/terminal.hpp"

namespace reachlab::cli {
namespace {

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
    if (!table.formula->beyond_range.empty()) {
      line.emplace_back(value.in_range ? "true" : "false");
    }
    if (value.error) {
      line.push_back(fmt::format("{:.1g}", *value.error));
    }
  }
  print_plain_table(lines);
}

void print_csv(const verify::EvalTable& table) {
  write_out(plots::csv_header(header_of(table)));
  for (const verify::EvalRow& row : table.rows) {
    write_out(plots::csv_line(cells_of(table, row), as_in_the_table));
  }
}

void print_json(const verify::EvalTable& table) {
  using Json = nlohmann::ordered_json;
  const std::vector<std::string> header = header_of(table);
  for (const verify::EvalRow& row : table.rows) {
    Json object;
    const std::vector<plots::Cell> cells = cells_of(table, row);
    for (std::size_t i = 0; i < row.inputs.size(); ++i) {
      std::visit([&](const auto& cell) { object[header[i]] = cell; }, cells[i]);
    }
    object["value"] = nullptr;
    if (const std::optional<double> number = row.value.number) {
      // JSON has no infinity.
      object["value"] = std::isfinite(*number) ? Json(*number) : Json(to_text(*number));
    }
    if (!table.formula->beyond_range.empty()) {
      object["in_range"] = row.value.in_range;
    }
    if (row.value.error) {
      object["numerical_error"] = *row.value.error;
    }
    print("{}{}", &row == table.rows.data() ? "[\n " : ",\n ", object.dump());
  }
  print("\n]\n");
}

}  // namespace reachlab::cli
