#include <reachlab/sim/models/population.hpp>

#include <cmath>
#include <reachlab/core/checks.hpp>

#include "agent.hpp"

namespace reachlab::sim {
namespace {

class PopulationAgent : public Agent {
 public:
  PopulationAgent(const Population& population, const PopulationNetwork& calibrated,
                  std::span<const double> targets)
      : noise_(population.noise),
        tuning_is_fixed_(population.plasticity == Plasticity::weights),
        calibrated_(calibrated),
        network_(calibrated),
        targets_(targets.begin(), targets.end()) {
    for (const double target : targets) {
      activities_.push_back(calibrated.activity(target));
    }
  }

  void reset(Generator& /*random*/) override { network_ = calibrated_; }

  Vector2 output(std::size_t target) const override {
    return tuning_is_fixed_ ? network_.output(activities_[target])
                            : network_.output(targets_[target]);
  }

  Vector2 draw_noise(std::size_t /*target*/, Vector2 output, AgentRandom& random) override {
    return noise_ * std::sqrt(std::norm(output)) * random.noise.normal_pair();
  }

  void learn(const Trial& trial) override {
    const Vector2 error = trial.goal - trial.output - trial.noise;
    if (tuning_is_fixed_) {
      network_.update_weights(activities_[trial.target], error);
    } else {
      network_.learn(targets_[trial.target], error);
    }
  }

 private:
  double noise_;
  bool tuning_is_fixed_;
  const PopulationNetwork& calibrated_;  // the model's, which outlives its agents
  PopulationNetwork network_;
  std::vector<double> targets_;
  std::vector<std::vector<double>> activities_;
};

class PopulationModel : public Model {
 public:
  explicit PopulationModel(const Population& population)
      : population_(population), calibrated_(population) {}

  // With so few units, a reduction to the targets' outputs would save nothing.
  std::unique_ptr<Agent> make_agent(std::span<const double> targets,
                                    Engine /*engine*/) const override {
    return std::make_unique<PopulationAgent>(population_, calibrated_, targets);
  }

 private:
  Population population_;
  PopulationNetwork calibrated_;
};

}  // namespace

ModelPointer population_model(const Population& population) {
  check(population.learning_rate >= 0 && population.learning_rate < 2, "learning rate",
        population.learning_rate, "at least 0 and below 2, where learning diverges");
  return std::make_shared<PopulationModel>(population);
}

}  // namespace reachlab::sim
