#include "lab/eval/table.hpp"

#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>

#include <reachlab/cli/terminal.hpp>
#include <reachlab/cli/values.hpp>
#include <reachlab/core/checks.hpp>

#include "lab/output.hpp"

namespace reachlab::lab {
namespace {

// At tens of milliseconds each.
constexpr std::size_t most_solutions = 100'000;

std::vector<std::string> header_of(const EvalTable& table) {
  std::vector<std::string> header;
  header.reserve(table.axes.size() + 2);
  for (const cli::GivenValues& axis : table.axes) {
    header.push_back(axis.flag->column());
  }
  if (table.reward) {
    header.emplace_back("reward");
  }
  header.emplace_back("value");
  return header;
}

std::vector<std::string> input_cells(const EvalTable& table, const EvalRow& row) {
  std::vector<std::string> cells(row.inputs.size());
  for (std::size_t i = 0; i < cells.size(); ++i) {
    cells[i] = table.axes[i].flag->text(row.inputs[i]);
  }
  if (table.reward) {
    cells.emplace_back(name_of(*table.reward));
  }
  return cells;
}

std::vector<cli::Cell> as_cells(const std::vector<std::string>& texts) {
  std::vector<cli::Cell> cells(texts.size());
  std::ranges::transform(texts, cells.begin(),
                         [](const std::string& text) { return cli::Cell{text}; });
  return cells;
}

}  // namespace

EvalTable evaluate(const Formula& formula, const cli::Given& given) {
  const RewardKind reward = reward_of(formula, given);
  EvalTable table{&formula, given.axes(inputs_of(formula, given)),
                  reward == RewardKind::binary ? std::nullopt : std::optional(reward)};
  std::vector<cli::GridPoint> points = cli::grid(
      table.axes, {.reward = reward}, formula.takes_reward ? most_solutions : cli::most_values);
  if (formula.takes_reward) {
    // Before any slow solution starts.
    for (const cli::GridPoint& point : points) {
      check(point.parameters.learning_rate > 0 && point.parameters.learning_rate < 2,
            "--learning-rate", point.parameters.learning_rate,
            "above 0 and below 2: elsewhere the error does not settle");
    }
  }

  table.rows.resize(points.size());
  cli::Progress progress(std::string(formula.name), static_cast<double>(points.size()));
  tbb::parallel_for(std::size_t{0}, points.size(), [&](std::size_t i) {
    table.rows[i].inputs = std::move(points[i].values);
    try {
      table.rows[i].value = formula.evaluate(points[i].parameters);
    } catch (const OutOfReach& error) {
      table.rows[i].failure = error.what();
    }
    progress.advance(1);
  });
  return table;
}

void print_aligned(const EvalTable& table) {
  std::vector<std::vector<cli::Cell>> lines{as_cells(header_of(table))};
  if (table.formula->takes_reward) {
    lines[0].push_back({"numerical error"});
  }
  for (const EvalRow& row : table.rows) {
    lines.push_back(as_cells(input_cells(table, row)));
    const Value& value = row.value;
    lines.back().push_back({value.number
                                ? fmt::format("{:.{}g}", *value.number + 0.0, value.error ? 7 : 12)
                                : "none"});
    if (value.error) {
      lines.back().push_back({fmt::format("{:.1g}", *value.error)});
    }
  }
  cli::print_table(lines);
}

void print_csv(const EvalTable& table) {
  cli::print("{}\n", fmt::join(header_of(table), ","));
  for (const EvalRow& row : table.rows) {
    cli::print("{},{}\n", fmt::join(input_cells(table, row), ","),
               row.value.number ? to_text(*row.value.number) : "");
  }
}

void print_json(const EvalTable& table) {
  const std::vector<std::string> header = header_of(table);
  for (const EvalRow& row : table.rows) {
    Json object;
    for (std::size_t i = 0; i < row.inputs.size(); ++i) {
      const cli::Flag& flag = *table.axes[i].flag;
      object[header[i]] = flag.words.empty() ? Json(row.inputs[i]) : Json(flag.text(row.inputs[i]));
    }
    if (table.reward) {
      object["reward"] = name_of(*table.reward);
    }
    object["value"] = nullptr;
    if (const std::optional<double> number = row.value.number) {
      // JSON has no infinity.
      object["value"] = std::isfinite(*number) ? Json(*number) : Json(to_text(*number));
    }
    if (row.value.error) {
      object["numerical_error"] = *row.value.error;
    }
    cli::print("{}{}", &row == table.rows.data() ? "[\n " : ",\n ", object.dump());
  }
  cli::print("\n]\n");
}

}  // namespace reachlab::lab
