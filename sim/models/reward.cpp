// The learning rule of Darshan et al. 2014, Eq. 8, and the variants of their Discussion.
#include <algorithm>
#include <cmath>
#include <utility>

#include "models/network_agent.hpp"

namespace reachlab::sim {
namespace {

class RewardAgent : public NetworkAgent {
 public:
  RewardAgent(const Learner& learner, std::span<const double> targets)
      : NetworkAgent(learner, targets),
        learner_(learner),
        baselines_(targets.size()),
        corrections_(targets.size()) {}

  void reset(Generator& random) override {
    NetworkAgent::reset(random);
    std::ranges::fill(baselines_, 0);
    std::ranges::fill(corrections_, 0);
    satisfied_ = false;
  }

  void begin_phase(const Phase& phase) override {
    unit_length_ = keeps_unit_length(learner_, phase);
    restore_lengths();
  }

  Vector2 output(std::size_t target) const override {
    return NetworkAgent::output(target) + corrections_[target];
  }

  Vector2 draw_noise(std::size_t /*target*/, Vector2 /*output*/, AgentRandom& random) override {
    xi_ = (std::exchange(satisfied_, false) ? 0 : learner_.noise) * random.noise.normal_pair();
    return learner_.motor_noise > 0 ? xi_ + learner_.motor_noise * random.motor_noise.normal_pair()
                                    : xi_;
  }

  void learn(const Trial& trial) override {
    double signal = trial.reward + learner_.miss_reward * (1 - trial.reward);
    if (learner_.baseline != Baseline::none) {
      double& baseline = baselines_[learner_.baseline == Baseline::shared ? 0 : trial.target];
      signal -= baseline;
      baseline += learner_.baseline_rate * signal;
    }
    network().update(input(trial.target), xi_, signal);
    if (learner_.normalization == Normalization::weights) {
      network().scale(
          std::sqrt(untrained().squared_weight_norm() / network().squared_weight_norm()));
    } else if (learner_.normalization == Normalization::output) {
      network().scale(1 / std::abs(output(trial.target)));
    } else if (signal != 0) {
      restore_lengths();
    }
    satisfied_ = learner_.explore_after_miss && trial.reward >= satisfying_reward;
  }

 private:
  // No scaling of W could do this for all targets at once.
  void restore_lengths() {
    for (std::size_t target = 0; unit_length_ && target < corrections_.size(); ++target) {
      const Vector2 drifted = output(target);
      corrections_[target] += at_unit_length(drifted) - drifted;
    }
  }

  Learner learner_;
  std::vector<double> baselines_;
  std::vector<Vector2> corrections_;
  Vector2 xi_;
  bool unit_length_ = false;
  bool satisfied_ = false;
};

class RewardModel : public Model {
 public:
  explicit RewardModel(const Learner& learner) : learner_(learner) {}

  std::unique_ptr<Agent> make_agent(std::span<const double> targets,
                                    Engine /*engine*/) const override {
    return make_reward_agent(learner_, targets);
  }

 private:
  Learner learner_;
};

}  // namespace

ModelPointer reward_model(const Learner& learner) {
  check_learner(learner);
  return std::make_shared<RewardModel>(learner);
}

std::unique_ptr<Agent> make_reward_agent(const Learner& learner, std::span<const double> targets) {
  return std::make_unique<RewardAgent>(learner, targets);
}

}  // namespace reachlab::sim
