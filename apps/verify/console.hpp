#pragma once

#include "verify/calibrate.hpp"
#include "verify/runner.hpp"

// What `verify` prints on standard output.
namespace reachlab::verify {

void print_verdicts(const Report& report, bool with_table);
/// One line on standard error, which leaves the output that scripts read as it is.
void print_early(const Result& result);
void print_list(const std::vector<const Claim*>& claims);
void print_explanation(const Claim& claim);
void print_calibration(const std::vector<Calibration>& rows);

}  // namespace reachlab::verify
