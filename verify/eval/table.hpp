#pragma once

#include <reachlab/core/progress.hpp>
#include <reachlab/plots/table.hpp>

#include "verify/eval/formula.hpp"

namespace reachlab::verify {

struct EvalRow {
  std::vector<double> inputs;  ///< one for each axis
  Value value = {};
  std::string failure = {};  ///< why a numerical solution gave no value
};

struct EvalTable {
  const Formula* formula;
  std::vector<ValuesOf> axes;
  std::vector<EvalRow> rows = {};
};

/// The formula at the values given, in parallel.
EvalTable evaluate(const Formula& formula, const Given& given, const Progress& progress = {},
                   Pairing pairing = Pairing::every_combination);

/// A sentence on each value given that the formula does not use.
std::vector<std::string> unused_by(const Formula& formula, const Given& given);
/// A sentence on the rows whose numerical solution failed. Empty if there are none.
std::string failures_text(const EvalTable& table);
/// A sentence on the rows where the quantity does not exist. Empty if there are none.
std::string absences_text(const EvalTable& table);
/// Those with a value that is beyond an approximation's range.
std::ptrdiff_t rows_beyond_range(const EvalTable& table);
/// A sentence on the rows beyond an approximation's range. Empty if there are none.
std::string range_text(const EvalTable& table);

std::vector<std::string> header_of(const EvalTable& table);
/// The inputs, then the value, which is NaN if there is none, and for an approximation in_range.
std::vector<plots::Cell> cells_of(const EvalTable& table, const EvalRow& row);

}  // namespace reachlab::verify
