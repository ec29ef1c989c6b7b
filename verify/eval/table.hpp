#pragma once

#include <reachlab/core/progress.hpp>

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

/// The formula at every combination of the values given, in parallel.
EvalTable evaluate(const Formula& formula, const Given& given, const Progress& progress = {});

}  // namespace reachlab::verify
