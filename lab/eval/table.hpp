#pragma once

#include <string>

#include "lab/eval/formulas.hpp"

namespace reachlab::lab {

struct EvalRow {
  std::vector<double> inputs;  ///< one for each axis
  Value value = {};
  std::string failure = {};  ///< why a numerical solution gave no value
};

struct EvalTable {
  const Formula* formula;
  std::vector<cli::GivenValues> axes;
  std::optional<RewardKind> reward;  ///< where it is not the binary one
  std::vector<EvalRow> rows = {};
};

/// The formula at every combination of the values given, in parallel.
EvalTable evaluate(const Formula& formula, const cli::Given& given);

void print_aligned(const EvalTable& table);
void print_csv(const EvalTable& table);
void print_json(const EvalTable& table);

}  // namespace reachlab::lab
