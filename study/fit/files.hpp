#pragma once

#include "study/draft.hpp"
#include "study/fit/recovery.hpp"

// The numbers of a fit, for programs and spreadsheets.
namespace reachlab::study::fitting {

inline constexpr std::string_view fits_header =
    "subject,model,trials,log_likelihood,bic,sum_of_squares,r_squared,status,note";
inline constexpr std::string_view parameters_header = "subject,model,parameter,estimate,low,high";

/// A field of the summary. The first release, whose reward models left cos Δ out, did not write it.
inline constexpr const char* interference_field = "models_interference";
/// In the summary: the median R² of each cursor model on its own.
inline constexpr const char* free_run_field = "free_run_r_squared";

/// fits, parameters and predictions. They keep the results, and read them when they are asked.
void add_fit_tables(const std::shared_ptr<const Results>& results, Draft& draft);

/// recovery and confusion.
void add_recovery_tables(const Results& results, std::span<const Recovery> recoveries,
                         Draft& draft);

/// What was read, and each model across the group.
Json summary_of(const Results& results, std::span<const Recovery> recoveries);

}  // namespace reachlab::study::fitting
