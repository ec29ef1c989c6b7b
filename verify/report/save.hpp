#pragma once

#include <filesystem>

#include "verify/runner.hpp"

namespace reachlab::verify {

/// Writes index.html, report.json and figures/, which replace an earlier report together.
/// If gnuplot fails, all else is still saved, and its error is returned.
std::string save_report(const Report& report, const std::filesystem::path& folder,
                        const std::vector<std::string>& formats);

}  // namespace reachlab::verify
