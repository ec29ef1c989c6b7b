#pragma once

#include "study/models/known.hpp"

// Keys of the [learner] table that several models have.
namespace reachlab::study {

/// In degrees, for a model that is to have some, where a file gives none.
inline constexpr double usual_motor_noise = 3;

/// These, and those of the model's name, its learning rate and read_tuning().
std::vector<std::string> with_common_keys(const std::vector<std::string>& keys);

/// In target distances, or under KEY_deg as an arc at the target's distance.
std::optional<double> read_noise(const Section& learner, const std::string& key, double least);

sim::Tuning read_tuning(const Section& learner, double most_neurons);

/// Its name, with "_deg" after that of a noise in degrees.
std::string key_of(const fit::FreeParameter& parameter);

/// A table that has these parameters and no others, in their own units. One that it lacks is as in
/// `defaults`, or else at its usual value.
fit::Values read_values(const Section& learner, std::span<const fit::FreeParameter> parameters,
                        const fit::Values& defaults, std::vector<std::string>& warnings);

}  // namespace reachlab::study
