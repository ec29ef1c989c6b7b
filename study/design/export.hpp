#pragma once

#include <reachlab/plots/table.hpp>

#include "study/design/finding.hpp"

namespace reachlab::study {

inline constexpr const char* designed_phase_name = "training";

/// An experiment file with all the learners and the best schedule, which `simulate` scores as
/// `design` did.
std::string experiment_toml(const Advice& advice);

/// A row a trial, for Advice::best_fixed(), in the columns of a trial table.
plots::Table schedule_table(const Advice& advice);

}  // namespace reachlab::study
