#pragma once

#include <span>

#include "study/experiment/document.hpp"

// Changing one key of an experiment, as a sweep and a group do.
namespace reachlab::study {

/// Removes what says the same in another way, such as `noise` for `noise_deg`.
void drop_twin(Tree& table, const std::string& key);

/// Sets a key such as learner.noise, phase.trials (in all phases), phase.2.rotation.step,
/// phase.washout.trials or task.targets.2. Returns the places that it set, as in Document::lines.
/// Throws InvalidArgument if the key leads nowhere.
std::vector<std::string> set_key(Tree& experiment, std::span<const std::string> parts,
                                 const Tree& value);

/// Sets a key of a [[group]], whose number or name the parts start with.
void set_group_key(Tree& experiment, std::span<const std::string> parts, const Tree& value);

}  // namespace reachlab::study
