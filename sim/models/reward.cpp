// The learning rule of Darshan et al. 2014, Eq. 8, and the variants of their Discussion.
#include <algorithm>
#include <cmath>

#include "models/network_agent.hpp"

namespace reachlab::sim {
namespace {

class RewardAgent : public NetworkAgent {
 public:
  RewardAgent(const Learner& learner, std::span<const double> targets)
      : NetworkAgent(learner, targets), learner_(learner), baselines_(targets.size()) {}

  void reset(Generator& random) override {
    NetworkAgent::reset(random);
    std::ranges::fill(baselines_, 0);
  }

  Vector2 draw_noise(std::size_t /*target*/, Vector2 /*output*/, AgentRandom& random) override {
    xi_ = learner_.noise * random.noise.normal_pair();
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
    }
  }

 private:
  Learner learner_;
  std::vector<double> baselines_;
  Vector2 xi_;
};

}  // namespace

std::unique_ptr<Agent> make_reward_agent(const Learner& learner, std::span<const double> targets) {
  return std::make_unique<RewardAgent>(learner, targets);
}

}  // namespace reachlab::sim
