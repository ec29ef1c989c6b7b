#pragma once

#include <span>

#include "study/experiment/document.hpp"

// Changing one key of an experiment, as a sweep and a group do.
namespace reachlab::study {

/// Removes what says the same in another way, such as `noise` for `noise_deg`.
void drop_twin(Tree& table, const std::string& key);

/// Whether the table has the key or its twin.
bool sets_key(Tree table, const std::string& key);

/// Whether in phase.FIRST.SECOND the first is a phase, and not a ramp or a list in all phases. A
/// phase may well be named "rotation".
bool names_a_phase(std::string_view first, std::string_view second);

/// Sets a key such as learner.noise, phase.trials (in all phases), phase.2.rotation.step,
/// phase.washout.trials or task.targets.2. Returns the places that it set, as in Document::lines.
/// Throws InvalidArgument if the key leads nowhere.
std::vector<std::string> set_key(Tree& experiment, std::span<const std::string> parts,
                                 const Tree& value);

/// Sets a key of a [[group]], whose number or name the parts start with.
void set_group_key(Tree& experiment, std::span<const std::string> parts, const Tree& value);

}  // namespace reachlab::study
