#pragma once

#include <reachlab/cli/output_folder.hpp>

#include "verify/runner.hpp"

namespace reachlab::verify {

/// Every file that a report on these claims may have.
std::vector<std::string> report_files(const std::vector<const Claim*>& claims,
                                      const std::vector<std::string>& formats);

/// Writes index.html, report.json and figures/, which replace an earlier report together.
/// If gnuplot fails, all else is still saved, and its error is returned.
std::string save_report(const Report& report, const cli::Destination& destination,
                        const std::vector<std::string>& formats);

}  // namespace reachlab::verify
