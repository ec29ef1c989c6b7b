#pragma once

#include <memory>
#include <reachlab/sim/simulate.hpp>
#include <span>

#include "random.hpp"

// The seam between a model and the stepwise engine, which brings phases, schedules and measures.
namespace reachlab::sim {

struct AgentRandom {
  Generator noise;
  Generator motor_noise;
};

/// One learner. Targets are indices into the experiment's.
class Agent {
 public:
  virtual ~Agent() = default;

  /// Before a realization: forget all, and draw whatever differs between learners.
  virtual void reset(Generator& random) = 0;

  virtual void begin_phase(const Phase& /*phase*/) {}

  /// Where the hand would go without noise.
  virtual Vector2 output(std::size_t target) const = 0;

  /// The noise of one reach: from `output`, which is this target's, to the hand.
  virtual Vector2 draw_noise(std::size_t target, Vector2 output, AgentRandom& random) = 0;

  /// After a trial with feedback, whose noise was the last one drawn.
  virtual void learn(const Trial& trial) = 0;
};

class Model {
 public:
  virtual ~Model() = default;

  /// For Engine::literal, the model as printed; otherwise its fastest exact form.
  virtual std::unique_ptr<Agent> make_agent(std::span<const double> targets,
                                            Engine engine) const = 0;
};

inline bool keeps_unit_length(const Learner& learner, const Phase& phase) {
  return phase.target_shape == TargetShape::wedge && !learner.free_length &&
         learner.normalization == Normalization::none;
}

inline Vector2 at_unit_length(Vector2 output) {
  return output == 0.0 ? output : output / std::sqrt(std::norm(output));
}

/// From this reward on, `Learner::explore_after_miss` takes a trial as a success.
inline constexpr double satisfying_reward = 0.5;

/// The literal reward-driven network.
std::unique_ptr<Agent> make_reward_agent(const Learner& learner, std::span<const double> targets);

}  // namespace reachlab::sim
