#pragma once

#include <reachlab/sim/experiment.hpp>
#include <string>

// What can be said of a phase whose trials may differ.
namespace reachlab::study {

/// Sets `presented`, `feedback`, `rotation` and `target_size` from the plan, as Phases describes
/// them.
void summarize_plan(sim::Phase& phase);

/// See PhaseNotes.
std::string why_no_goal(const sim::Phase& phase, bool from_table);

/// Whether a table's rotation turns back, its training stops well before its end, or it has clamps
/// between unrotated trials.
bool has_several_stages(const sim::Phase& phase);

/// The different final rotations of the targets that are judged, in ascending order.
std::vector<double> rotations_in(const sim::Phase& phase);

/// All that the phase shows, each once.
std::vector<std::size_t> targets_in(const sim::Phase& phase);

/// In their final rotations, their clamps or their feedback.
bool targets_differ(const sim::Phase& phase);

/// Whether probes or clamps lie between its training trials.
bool trains_in_part(const sim::Phase& phase);

bool has_clamp(const sim::Phase& phase);
/// By a rotation, a clamp off the target or a landscape.
bool is_perturbed(const sim::Phase& phase);
/// Whether every trial is the same but for its target and the ramps, and is rewarded by its error.
bool is_ordinary(const sim::Phase& phase);

/// A phase's trial, from 0, with its rotation filled in. None if its conditions differ between
/// learners, by a random order or a ramp on reward. Its target holds only for targets in turn.
std::optional<sim::PlannedTrial> trial_at(const sim::Phase& phase, std::size_t trial);

/// Where a timed ramp stands on a trial. NaN for one on reward.
double ramped_rotation(const sim::Phase& phase, std::size_t trial);

}  // namespace reachlab::study
