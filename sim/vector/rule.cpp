#include "vector/rule.hpp"

#include <algorithm>

#include "agent.hpp"
#include "vector/lanes.hpp"

namespace reachlab::sim {
namespace {

constexpr std::size_t tabled_steps = 512;

RampStep ramp_step(const Phase& phase, double steps) {
  const double rotation = rotation_after(phase, steps);
  return {.rotation = rotation,
          .target_size = target_size_after(phase, steps),
          .turn = rotation == phase.rotation ? 1 : direction(phase.rotation - rotation),
          .last = steps >= shaping_steps(phase)};
}

unsigned parts_of(const Learner& learner, const Phase& phase, bool recorded) {
  const Stop& stop = phase.stop;
  const bool plain =
      has_plain_rule(learner) && phase.feedback && phase.target_shape == TargetShape::disc;
  const auto only_if = [](bool needed, unsigned part) { return needed ? part : 0; };
  return only_if(stop.early(), part::stop) |
         only_if(stop.rewards != unlimited || stop.noiseless_error_below > 0, part::watch) |
         only_if(stop.filtered_error_below > 0, part::filter) | only_if(recorded, part::record) |
         only_if(learner.motor_noise > 0, part::motor) |
         only_if(phase.reward.kind != RewardKind::binary, part::soft) |
         only_if(phase.shaping.any(), part::ramp) | only_if(!plain, part::variant);
}

bool zero_or_between(double value, double least, double most) {
  return value == 0 || (least <= value && value <= most);
}

}  // namespace

Rule::Rule(const Job& job, std::size_t index, bool has_traces)
    : learner(job.experiment.learner),
      phase(job.experiment.phases[index]),
      norm_growth(job.reduction->norm_growth()),
      unit_length(keeps_unit_length(learner, phase)),
      rescales(unit_length || learner.normalization != Normalization::none),
      traced(has_traces),
      parts(parts_of(learner, phase, traced || job.sampling.curve || job.pools_errors(index))) {
  for (const std::size_t target : phase.presented) {
    goals.push_back(job.goal(index, target));
  }
  for (std::size_t target = 0; unit_length && target < job.experiment.targets.size(); ++target) {
    if (std::ranges::count(phase.presented, target) == 0) {
      followed.push_back(target);
    }
  }
  do {
    first_steps_.push_back(ramp_step(phase, static_cast<double>(first_steps_.size())));
  } while (first_steps_.size() < tabled_steps && !first_steps_.back().last);
}

RampStep Rule::step(double steps) const {
  const auto place = static_cast<std::size_t>(steps);
  return place < first_steps_.size() ? first_steps_[place] : ramp_step(phase, steps);
}

template <class Real>
Tables<Real> Rule::tables(const Job& job) const {
  Tables<Real> made;
  const auto add = [](std::vector<Real>& table, double value) {
    table.push_back(static_cast<Real>(value));
  };
  for (std::size_t position = 0; position < goals.size(); ++position) {
    const std::size_t target = phase.presented[position];
    const Vector2 way = direction(job.experiment.targets[target]);
    add(made.goal_x, goals[position].real());
    add(made.goal_y, goals[position].imag());
    add(made.direction_x, way.real());
    add(made.direction_y, way.imag());
    add(made.own_transfer, job.reduction->transfer(target, target));
  }
  for (const std::vector<std::size_t>* rows : {&phase.presented, &followed}) {
    for (const std::size_t to : *rows) {
      for (const std::size_t from : phase.presented) {
        add(made.transfer, job.reduction->transfer(from, to));
      }
    }
  }
  for (std::vector<Real>* table : {&made.goal_x, &made.goal_y, &made.direction_x, &made.direction_y,
                                   &made.own_transfer, &made.transfer}) {
    table->resize(table->size() + lanes);
  }
  return made;
}

template Tables<float> Rule::tables(const Job& job) const;
template Tables<double> Rule::tables(const Job& job) const;

// An output has a length near 1, so a float holds it to 6e-8. tests/sim/single_precision.cpp
// measures the bias at the least noise and the least steps.
bool fits_single_precision(const Learner& learner, const Phase& phase) {
  const Stop& stop = phase.stop;
  const Shaping& shaping = phase.shaping;
  const bool unit_length = keeps_unit_length(learner, phase);
  const auto is_length = [](double value) { return zero_or_between(value, 1e-3, 1e3); };
  const auto is_error = [](double value) { return zero_or_between(value, 1e-8, 1e8); };
  const auto is_rate = [](double value) { return zero_or_between(value, 1e-3, 1); };
  const auto is_count = [](double value) { return value == unlimited || value <= 1e7; };
  // Outputs of unit length take each step one by one, so they would lose the weak ones of far
  // targets.
  const double least_step = unit_length ? 1e-3 : 1e-5;
  // A smooth reward can be so small that adding it to a float changes nothing.
  const bool loses_small_rewards =
      phase.reward.kind == RewardKind::smooth &&
      (unit_length || stop.rewards != unlimited || !is_count(stop.trials));
  return learner.normalization == Normalization::none && is_length(learner.noise) &&
         learner.motor_noise <= 1e3 && std::abs(learner.miss_reward) <= 1e3 &&
         zero_or_between(learner.learning_rate * learner.noise, least_step, 1e3) &&
         is_error(phase.target_size) && is_error(target_size_after(phase, 0)) &&
         is_error(stop.noiseless_error_below) && is_error(stop.filtered_error_below) &&
         (phase.reward.kind == RewardKind::binary || is_error(phase.reward.smoothing)) &&
         is_rate(learner.baseline_rate) && is_rate(shaping.averaging_rate) &&
         shaping.reward_level <= 0.99 && is_count(shaping.every) &&
         is_count(shaping_steps(phase)) && is_count(stop.rewards) && !loses_small_rewards;
}

}  // namespace reachlab::sim
