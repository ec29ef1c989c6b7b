#pragma once

#include <reachlab/plots/internal/output_folder.hpp>
#include <reachlab/verify/report.hpp>

namespace reachlab::verify {

/// Every file that save() may write for these claims. Throws InvalidArgument for a bad format.
plots::Destination report_destination(const Catalogue& catalogue,
                                      const std::vector<const Claim*>& claims,
                                      const std::filesystem::path& folder, const Saving& saving);
plots::Destination report_destination(const Report& report, const std::filesystem::path& folder,
                                      const Saving& saving);

}  // namespace reachlab::verify
