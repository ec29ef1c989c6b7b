#pragma once

#include "lab/fit/recovery.hpp"
#include "lab/output.hpp"

// The numbers of a fit, for programs and spreadsheets.
namespace reachlab::lab::fitting {

/// fits.csv, parameters.csv and predictions.csv.
void write_fits(const Results& results, const Output& output);

/// recovery.csv and confusion.csv.
void write_recovery(const Results& results, std::span<const Recovery> recoveries,
                    const Output& output);

/// An earlier fit's would pass for this one's. Other files of those names are left alone.
void remove_old_recovery(const std::filesystem::path& folder);

/// What was read, and each model across the group.
Json summary_of(const Results& results, std::span<const Recovery> recoveries);

}  // namespace reachlab::lab::fitting
