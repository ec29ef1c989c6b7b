#pragma once

#include <reachlab/verify/report.hpp>

namespace reachlab::verify {

/// Every figure of the report, with its whole caption.
std::vector<plots::NamedFigure> figures_of(const Report& report);

}  // namespace reachlab::verify
