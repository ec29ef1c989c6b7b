#pragma once

#include <reachlab/fit/definition.hpp>

#include "sequence.hpp"

// What stands behind fit_model().
namespace reachlab::fit {

// Under models/.
Definition static_aim();
Definition reward();
Definition reward_motor_noise();
Definition explore_after_miss();
Definition state_space();
Definition population();
Definition two_rate();
Definition two_rate_noise();

Fit fit_by_likelihood(const Definition& definition, const Sequence& sequence,
                      const FitOptions& options);

/// The fit's estimates or their stand-ins, checked, and the usual values of what was not fitted.
Values values_of(const Definition& definition, const Fit& fit, const Sequence& sequence);

/// The trials without what the teacher does not show. So a fit is the same whether or not a table's
/// other columns were read.
std::vector<Trial> as_shown_by(Teacher teacher, std::span<const Trial> trials);

inline bool is_fitted(const FreeParameter& parameter, const Sequence& sequence) {
  return !parameter.needs_several_targets || sequence.targets.size() > 1;
}

/// Leaves the parameter without an estimate, and the fit not identified.
void withdraw_estimate(Fit& fit, Parameter& parameter);

/// Throws unless there are more observations than parameters, and they vary.
void check_enough_data(const Sequence& sequence, std::size_t parameters);

}  // namespace reachlab::fit
