#pragma once

#include "study/models/known.hpp"

// Keys of the [learner] table that several models have.
namespace reachlab::study {

/// These, and those of the model's name, its learning rate and read_tuning().
std::vector<std::string> with_common_keys(const std::vector<std::string>& keys);

/// In target distances, or under KEY_deg as an arc at the target's distance.
std::optional<double> read_noise(const Section& learner, const std::string& key, double least);

sim::Tuning read_tuning(const Section& learner, double most_neurons);

}  // namespace reachlab::study
