// Each struct is unpacked whole, so one that gains a field stops the build until the key has it.
#include "verify/papers/darshan2014/experiment_key.hpp"

#include <fmt/ranges.h>

#include <stdexcept>

namespace reachlab::verify::darshan2014 {
namespace {

std::string learner_key(const sim::Learner& learner) {
  const auto& [noise, rate, tuning, motor_noise, miss_reward, baseline, baseline_rate,
               normalization, free_length, explore_after_miss, initial_aim] = learner;
  const auto& [width, neurons, activity, shape, offset] = tuning;
  // A key also seeds its samples, so a part that is off adds nothing to it.
  return fmt::format("{}{}{}{}",
                     std::tuple(noise, rate, motor_noise, miss_reward, static_cast<int>(baseline),
                                baseline_rate, static_cast<int>(normalization), width, neurons,
                                activity, static_cast<int>(shape), offset),
                     free_length ? " free length" : "", explore_after_miss ? " after a miss" : "",
                     initial_aim != 0 ? fmt::format(" from {}", initial_aim) : "");
}

std::string ramp_key(const std::optional<sim::Ramp>& ramp) {
  if (!ramp) {
    return "none";
  }
  const auto& [from, step] = *ramp;
  return fmt::format("{} {}", from, step);
}

std::string phase_key(const sim::Phase& phase) {
  const auto& [rotation, size, reward, presented, stop, order, shaping, shape, feedback, plan,
               break_before, reaches_to_beat, landscape] = phase;
  // The network does not forget, so a break changes nothing.
  if (!plan.empty() || reaches_to_beat > 0 || !landscape.empty()) {
    throw std::logic_error("no claim shares the samples of a plan or of a schedule of rewards");
  }
  const auto& [kind, smoothing] = reward;
  const auto& [trials, rewards, noiseless_error, watched, filtered_error, shaped] = stop;
  const auto& [rotation_ramp, size_ramp, every, level, averaging] = shaping;
  return fmt::format(
      "{}", std::tuple(rotation, size, static_cast<int>(kind), smoothing, presented, trials,
                       rewards, noiseless_error, watched, filtered_error, shaped,
                       static_cast<int>(order), ramp_key(rotation_ramp), ramp_key(size_ramp), every,
                       level, averaging, static_cast<int>(shape), feedback));
}

}  // namespace

std::string key_of(const sim::Experiment& experiment) {
  const auto& [learner, targets, phases, model] = experiment;
  if (model) {
    throw std::logic_error("another model's settings are hidden, so its samples cannot be shared");
  }
  std::string key = fmt::format("{} {}", learner_key(learner), targets);
  for (const sim::Phase& phase : phases) {
    key += phase_key(phase);
  }
  return key;
}

}  // namespace reachlab::verify::darshan2014
