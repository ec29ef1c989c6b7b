#pragma once

#include <reachlab/fit/models.hpp>
#include <reachlab/fit/state_space.hpp>

#include "sequence.hpp"

// The two ways of fitting behind fit_model(), which adds what they have in common.
namespace reachlab::fit {

Fit fit_by_likelihood(Model model, const Sequence& sequence, const FitOptions& options);
Fit fit_by_least_squares(const Sequence& sequence, const FitOptions& options);

StateSpace state_space_of(const Fit& fit, std::span<const Trial> trials);

/// The estimate, or its stand-in.
double value_to_predict_with(const Fit& fit, std::string_view name);

/// Leaves the parameter without an estimate, and the fit not identified.
void withdraw_estimate(Fit& fit, Parameter& parameter);

/// Throws unless there are more observations than parameters, and they vary.
void check_enough_data(const Sequence& sequence, std::size_t parameters);

}  // namespace reachlab::fit
