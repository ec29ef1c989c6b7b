#include <reachlab/sim/models/gradient.hpp>

#include <reachlab/core/checks.hpp>

#include "models/network_agent.hpp"

namespace reachlab::sim {
namespace {

Learner network_of(const Gradient& gradient) {
  return {.learning_rate = gradient.learning_rate, .tuning = gradient.tuning};
}

class GradientAgent : public NetworkAgent {
 public:
  GradientAgent(const Gradient& gradient, std::span<const double> targets)
      : NetworkAgent(network_of(gradient), targets), gradient_(gradient) {}

  Vector2 draw_noise(std::size_t /*target*/, Vector2 /*output*/, AgentRandom& random) override {
    return gradient_.motor_noise > 0 ? gradient_.motor_noise * random.motor_noise.normal_pair() : 0;
  }

  void learn(const Trial& trial) override {
    const Vector2 error = trial.goal - trial.output - trial.noise;
    double gain = 1;
    if (gradient_.objective == Gradient::Objective::sigmoid) {
      // -2 ∂R/∂E. The paper prints the other sign, which would descend the reward.
      const double reward = reward_for(std::norm(error), gradient_.threshold,
                                       {RewardKind::smooth, gradient_.smoothing});
      gain = 2 * reward * (1 - reward) / gradient_.smoothing;
    }
    network().update(input(trial.target), error, gain);
  }

 private:
  Gradient gradient_;
};

class GradientModel : public Model {
 public:
  explicit GradientModel(const Gradient& gradient) : gradient_(gradient) {}

  std::unique_ptr<Agent> make_agent(std::span<const double> targets,
                                    Engine /*engine*/) const override {
    return std::make_unique<GradientAgent>(gradient_, targets);
  }

 private:
  Gradient gradient_;
};

}  // namespace

ModelPointer gradient_model(const Gradient& gradient) {
  check_learner(network_of(gradient));
  check_finite("threshold", gradient.threshold);
  check_positive("smoothing", gradient.smoothing);
  check_nonnegative("motor noise", gradient.motor_noise);
  return std::make_shared<GradientModel>(gradient);
}

}  // namespace reachlab::sim
