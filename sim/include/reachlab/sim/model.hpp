#pragma once

#include <cmath>
#include <functional>
#include <memory>
#include <reachlab/core/checks.hpp>
#include <reachlab/sim/generator.hpp>
#include <reachlab/sim/simulate.hpp>
#include <span>
#include <type_traits>
#include <utility>

/// @file
/// Your own learning rule. It says where the hand goes and what a trial teaches; simulate() brings
/// the phases, ramps, rewards, measures and threads. docs/own-model.md has an example.
namespace reachlab::sim {

/// Two independent streams, so that switching one noise on leaves the other as it was.
struct AgentRandom {
  Generator noise;
  Generator motor_noise;
};

/// One learner. A target is an index into Experiment::targets, and a hand is a point in the plane:
/// `direction(degrees)` is the one at a target's distance.
class Agent {
 public:
  virtual ~Agent() = default;

  /// Before a learner's first trial: draw here whatever differs between learners.
  virtual void reset(Generator& /*random*/) {}
  virtual void begin_phase(const Phase& /*phase*/) {}

  /// Where the hand would go without noise. It is also asked of targets that are not shown.
  virtual Vector2 output(std::size_t target) const = 0;
  /// The noise of one reach: from `output`, which is this target's, to the hand. Not every draw is
  /// followed by learn().
  virtual Vector2 draw_noise(std::size_t target, Vector2 output, AgentRandom& random) = 0;
  /// After a trial with feedback, whose noise was the last one drawn.
  virtual void learn(const Trial& trial) = 0;
  /// Time passes with nothing to learn from: 1 after a trial without feedback, or a break's length
  /// in trials. A rule that forgets does so here as well as in learn().
  virtual void rest(double /*trials*/) {}
};

/// Makes the agents of an experiment. model_of() is the easy way to get one.
class Model {
 public:
  virtual ~Model() = default;

  /// Called on several threads at once. The agent then plays many learners in turn, so its reset()
  /// must forget all. For Engine::literal it is the model as printed, and otherwise its fastest
  /// exact form.
  virtual std::unique_ptr<Agent> make_agent(std::span<const double> targets,
                                            Engine engine) const = 0;
};

/// The reward-driven network as a Model, with its whole matrix of weights.
ModelPointer reward_model(const Learner& learner);

/// Learners who differ: `draw` gives each its own model. It is called on several threads at once.
ModelPointer varied_model(std::function<ModelPointer(Generator&)> draw);

/// A model for Experiment::model. `make` takes the targets' directions in degrees, as a
/// `std::span<const double>`, and returns an untrained Agent by value. Each learner is a new copy
/// of that one, so learners must not share what they learn through a pointer.
template <class Make>
ModelPointer model_of(Make make) {
  using OwnAgent = std::invoke_result_t<const Make&, std::span<const double>>;
  static_assert(std::is_base_of_v<Agent, OwnAgent>, "`make` must return a sim::Agent by value");

  class Copies : public Agent {
   public:
    explicit Copies(OwnAgent untrained) : untrained_(std::move(untrained)) {}

    void reset(Generator& random) override {
      learner_ = std::make_unique<OwnAgent>(untrained_);
      learner_->reset(random);
    }
    void begin_phase(const Phase& phase) override { learner_->begin_phase(phase); }
    Vector2 output(std::size_t target) const override { return finite(learner_->output(target)); }
    Vector2 draw_noise(std::size_t target, Vector2 output, AgentRandom& random) override {
      return finite(learner_->draw_noise(target, output, random));
    }
    void learn(const Trial& trial) override { learner_->learn(trial); }
    void rest(double trials) override { learner_->rest(trials); }

   private:
    // A NaN would pass for a learner who always misses.
    static Vector2 finite(Vector2 point) {
      if (!std::isfinite(point.real() + point.imag())) {
        throw OutOfReach("the learning rule gave an output or a noise that is not finite");
      }
      return point;
    }

    OwnAgent untrained_;
    std::unique_ptr<Agent> learner_;
  };

  class Maker : public Model {
   public:
    explicit Maker(Make function) : make_(std::move(function)) {}

    std::unique_ptr<Agent> make_agent(std::span<const double> targets,
                                      Engine /*engine*/) const override {
      return std::make_unique<Copies>(make_(targets));
    }

   private:
    Make make_;
  };

  return std::make_shared<Maker>(std::move(make));
}

}  // namespace reachlab::sim
