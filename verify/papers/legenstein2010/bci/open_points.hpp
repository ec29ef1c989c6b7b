#pragma once

#include "verify/papers/legenstein2010/bci/legenstein.hpp"

// What Legenstein et al. 2010 leave open for several claims at once.
namespace reachlab::verify::legenstein2010 {

/// The deviation that η is fitted to, and where c_rate is set.
std::vector<Choice> model_choices();
Model chosen_model(const Examination& exam, Rule rule = Rule::exploratory_hebb);
/// The model under each combination of those options, the likeliest first.
std::vector<Model> every_model(Rule rule);

/// How a shift is measured.
Choice shift_choice();

struct ShiftFields {
  Field rotated, unrotated, lead;
};
inline constexpr ShiftFields on_the_sphere{.rotated = &Summary::rotated_shift,
                                           .unrotated = &Summary::unrotated_shift,
                                           .lead = &Summary::shift_lead};
inline constexpr ShiftFields about_the_axis{.rotated = &Summary::rotated_turn,
                                            .unrotated = &Summary::unrotated_turn,
                                            .lead = &Summary::turn_lead};
ShiftFields chosen_shift(const Examination& exam);

/// All three choices, shared so that the report says which setting gives every printed shift.
Readings shift_readings();

}  // namespace reachlab::verify::legenstein2010
