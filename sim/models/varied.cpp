#include <reachlab/core/checks.hpp>
#include <reachlab/sim/model.hpp>

namespace reachlab::sim {
namespace {

using DrawModel = std::function<ModelPointer(Generator&)>;

class VariedAgent : public Agent {
 public:
  VariedAgent(const DrawModel& draw, std::span<const double> targets, Engine engine)
      : draw_(draw), targets_(targets.begin(), targets.end()), engine_(engine) {}

  void reset(Generator& random) override {
    agent_.reset();
    model_ = draw_(random);
    if (!model_) {
      throw InvalidArgument("the function of a varied_model() returned no model");
    }
    agent_ = model_->make_agent(targets_, engine_);
    agent_->reset(random);
  }

  void begin_phase(const Phase& phase) override { agent_->begin_phase(phase); }
  Vector2 output(std::size_t target) const override { return agent_->output(target); }
  Vector2 draw_noise(std::size_t target, Vector2 output, AgentRandom& random) override {
    return agent_->draw_noise(target, output, random);
  }
  void learn(const Trial& trial) override { agent_->learn(trial); }
  void rest(double trials) override { agent_->rest(trials); }

 private:
  const DrawModel& draw_;  // the model's, which outlives its agents
  std::vector<double> targets_;
  Engine engine_;
  ModelPointer model_;  // must outlive agent_
  std::unique_ptr<Agent> agent_;
};

class VariedModel : public Model {
 public:
  explicit VariedModel(DrawModel draw) : draw_(std::move(draw)) {}

  std::unique_ptr<Agent> make_agent(std::span<const double> targets, Engine engine) const override {
    return std::make_unique<VariedAgent>(draw_, targets, engine);
  }

 private:
  DrawModel draw_;
};

}  // namespace

ModelPointer varied_model(std::function<ModelPointer(Generator&)> draw) {
  return std::make_shared<VariedModel>(std::move(draw));
}

}  // namespace reachlab::sim
