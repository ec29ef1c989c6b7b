#pragma once

#include "lab/fit/recovery.hpp"
#include "lab/output.hpp"

// The numbers of a fit, for programs and spreadsheets.
namespace reachlab::lab::fitting {

inline constexpr std::string_view fits_header =
    "subject,model,trials,log_likelihood,bic,sum_of_squares,r_squared,status,note";
inline constexpr std::string_view parameters_header = "subject,model,parameter,estimate,low,high";

/// A field of the summary. The first release, whose reward models left cos Δ out, did not write it.
inline constexpr const char* interference_field = "models_interference";

/// fits.csv, parameters.csv and predictions.csv.
void write_fits(const Results& results, const Output& output);

/// recovery.csv and confusion.csv.
void write_recovery(const Results& results, std::span<const Recovery> recoveries,
                    const Output& output);

/// What was read, and each model across the group.
Json summary_of(const Results& results, std::span<const Recovery> recoveries);

}  // namespace reachlab::lab::fitting
