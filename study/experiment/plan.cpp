#include "study/experiment/plan.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <reachlab/core/angles.hpp>
#include <set>

namespace reachlab::study {
namespace {

// Fewer may be a round of probes, in which little is forgotten.
constexpr std::ptrdiff_t long_tail = 10;

bool ends_untrained(const sim::Phase& phase) {
  const auto last = std::find_if(phase.plan.rbegin(), phase.plan.rend(),
                                 [](const sim::PlannedTrial& trial) { return trial.trains(); });
  return last != phase.plan.rend() && last - phase.plan.rbegin() >= long_tail;
}

// Then a learner who ignores them would end on the goal.
bool is_perturbed_only_by_clamps(const sim::Phase& phase) {
  return std::ranges::any_of(phase.plan,
                             [](const sim::PlannedTrial& trial) {
                               return trial.feedback && trial.clamp.value_or(0) != 0;
                             }) &&
         trains_in_part(phase) && wrap_degrees(phase.rotation) == 0 &&
         std::ranges::none_of(phase.plan, [](const sim::PlannedTrial& trial) {
           return trial.trains() && trial.rotation.value_or(0) != 0;
         });
}

// For each target, the signs of the steps that its rotation takes.
std::map<std::size_t, std::set<bool>> turns_of(const sim::Phase& phase) {
  std::map<std::size_t, double> last;
  std::map<std::size_t, std::set<bool>> turns;
  for (const sim::PlannedTrial& trial : phase.plan) {
    if (trial.trains() && trial.rotation) {
      const double rotation = wrap_degrees(*trial.rotation);
      const auto before = last.try_emplace(trial.target, rotation).first;
      if (rotation != before->second) {
        turns[trial.target].insert(std::abs(rotation) > std::abs(before->second) &&
                                   rotation * before->second >= 0);
      }
      before->second = rotation;
    }
  }
  return turns;
}

}  // namespace

void summarize_plan(sim::Phase& phase) {
  if (phase.order == sim::Order::cycle) {
    phase.plan.resize(std::min(phase.plan.size(), static_cast<std::size_t>(phase.stop.trials)));
  }
  phase.presented = sim::trained_targets(phase);
  phase.target_size = phase.plan.back().target_size.value_or(phase.target_size);
  phase.feedback = std::ranges::any_of(phase.plan, &sim::PlannedTrial::feedback);
  if (phase.feedback && std::ranges::none_of(phase.plan, &sim::PlannedTrial::trains)) {
    phase.rotation = 0;
    phase.shaping.rotation.reset();
  } else if (phase.plan.front().rotation) {
    phase.rotation = std::ranges::min(rotations_in(phase), {}, [](double rotation) {
      return rotation == 0 ? sim::unlimited : std::abs(rotation);
    });
  }
}

std::string why_no_goal(const sim::Phase& phase, bool from_table) {
  if (!phase.landscape.empty() && phase.feedback) {
    return "a landscape has no single goal";
  }
  if (has_clamp(phase) && std::ranges::none_of(phase.plan, &sim::PlannedTrial::trains)) {
    return "the cursor is clamped";
  }
  const bool in_order = from_table && phase.order == sim::Order::cycle;
  if (in_order && ends_untrained(phase)) {
    return "it ends with clamps or without feedback";
  }
  if (is_perturbed_only_by_clamps(phase)) {
    return "only its clamps are perturbed";
  }
  if (in_order && has_several_stages(phase)) {
    return "its rotation goes back and forth";
  }
  return !in_order && !turns_of(phase).empty() ? "one target has several rotations" : "";
}

bool has_several_stages(const sim::Phase& phase) {
  return phase.order == sim::Order::cycle &&
         (ends_untrained(phase) || is_perturbed_only_by_clamps(phase) ||
          std::ranges::any_of(turns_of(phase),
                              [](const auto& target) { return target.second.contains(false); }));
}

std::vector<double> rotations_in(const sim::Phase& phase) {
  if (phase.plan.empty()) {
    return {wrap_degrees(phase.rotation)};
  }
  const std::vector<double> all = sim::final_rotations(
      phase, std::ranges::max(phase.plan, {}, &sim::PlannedTrial::target).target + 1);
  std::set<double> different;
  for (const std::size_t target : phase.presented) {
    different.insert(wrap_degrees(all[target]));
  }
  return {different.begin(), different.end()};
}

std::vector<std::size_t> targets_in(const sim::Phase& phase) {
  std::set<std::size_t> all(phase.presented.begin(), phase.presented.end());
  for (const sim::PlannedTrial& trial : phase.plan) {
    all.insert(trial.target);
  }
  return {all.begin(), all.end()};
}

bool targets_differ(const sim::Phase& phase) {
  std::map<std::size_t, std::set<std::pair<bool, std::optional<double>>>> kinds;
  for (const sim::PlannedTrial& trial : phase.plan) {
    kinds[trial.target].emplace(trial.feedback, trial.clamp);
  }
  return rotations_in(phase).size() > 1 || std::ranges::any_of(kinds, [&](const auto& target) {
           return target.second != kinds.begin()->second;
         });
}

bool trains_in_part(const sim::Phase& phase) {
  return std::ranges::any_of(phase.plan, &sim::PlannedTrial::trains) &&
         !std::ranges::all_of(phase.plan, &sim::PlannedTrial::trains);
}

bool has_clamp(const sim::Phase& phase) {
  return std::ranges::any_of(
      phase.plan, [](const sim::PlannedTrial& trial) { return trial.feedback && trial.clamp; });
}

bool is_perturbed(const sim::Phase& phase) {
  return wrap_degrees(phase.rotation) != 0 || !phase.landscape.empty() ||
         std::ranges::any_of(phase.plan, [](const sim::PlannedTrial& trial) {
           return trial.feedback && trial.clamp.value_or(trial.rotation.value_or(0)) != 0;
         });
}

bool is_ordinary(const sim::Phase& phase) {
  return phase.plan.empty() && phase.landscape.empty() && phase.reaches_to_beat == 0;
}

double ramped_rotation(const sim::Phase& phase, std::size_t trial) {
  if (!phase.shaping.rotation) {
    return phase.rotation;
  }
  return phase.shaping.every > 0
             ? rotation_after(phase, std::floor(static_cast<double>(trial) / phase.shaping.every))
             : std::nan("");
}

std::optional<sim::PlannedTrial> trial_at(const sim::Phase& phase, std::size_t trial) {
  if (phase.plan.size() > 1 && phase.order != sim::Order::cycle) {
    return std::nullopt;
  }
  sim::PlannedTrial planned =
      phase.plan.empty()
          ? sim::PlannedTrial{.target = phase.presented[trial % phase.presented.size()],
                              .feedback = phase.feedback}
          : phase.plan[trial % phase.plan.size()];
  planned.rotation = planned.rotation.value_or(ramped_rotation(phase, trial));
  planned.break_before += trial == 0 ? phase.break_before : 0;
  return std::isnan(*planned.rotation) ? std::nullopt : std::optional(planned);
}

}  // namespace reachlab::study
