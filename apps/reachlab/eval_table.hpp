#pragma once

#include "verify/eval/table.hpp"

// The three formats of `reachlab eval`.
namespace reachlab::cli {

void print_aligned(const verify::EvalTable& table);
void print_csv(const verify::EvalTable& table);
void print_json(const verify::EvalTable& table);

}  // namespace reachlab::cli
