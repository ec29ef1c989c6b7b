#include <reachlab/sim/models/linear.hpp>

#include <cmath>
#include <reachlab/core/checks.hpp>

#include "agent.hpp"

namespace reachlab::sim {
namespace {

// The variance that so many steps of unit noise leave: 1 + A² + A⁴ + …
double gathered_variance(double retention, double steps) {
  if (retention == 1 || steps == 1) {
    return steps;
  }
  return -std::expm1(2 * steps * std::log(retention)) / (1 - retention * retention);
}

class LinearAgent : public Agent {
 public:
  LinearAgent(const LinearLearner& learner, std::span<const double> targets)
      : learner_(learner),
        directions_(distinct_directions(targets)),
        spreads_(directions_.angles.size()) {
    for (const double angle : directions_.angles) {
      biases_.push_back(learner.bias(angle));
    }
  }

  void reset(Generator& random) override {
    drift_ = Generator(random.bits());
    states_.clear();
    for (const Process& process : learner_.processes) {
      states_.emplace_back(biases_.size(), process.start);
    }
  }

  Vector2 output(std::size_t target) const override {
    const std::size_t place = directions_.places[target];
    return direction(directions_.angles[place] + aim_at(place));
  }

  Vector2 draw_noise(std::size_t /*target*/, Vector2 output, AgentRandom& random) override {
    slip_ = learner_.motor_noise * random.motor_noise.normal();
    return output * direction(slip_) - output;
  }

  void learn(const Trial& trial) override {
    const std::size_t shown = directions_.places[trial.target];
    const double aim = aim_at(shown);
    check_aim(aim, trial);
    const double error = trial.clamp.value_or(aim + (learner_.sees_motor_noise ? slip_ : 0) +
                                              wrap_degrees(trial.rotation));
    rest(1);
    const std::vector<double>& spread = spread_from(shown);
    for (std::size_t process = 0; process < states_.size(); ++process) {
      const double correction = learner_.processes[process].rate * error;
      for (std::size_t place = 0; place < spread.size(); ++place) {
        states_[process][place] -= correction * spread[place];
      }
    }
  }

  void rest(double trials) override {
    for (std::size_t process = 0; process < states_.size(); ++process) {
      const double retention = learner_.processes[process].retention;
      const double kept = trials == 1 ? retention : std::pow(retention, trials);
      const double drift = learner_.process_noise * std::sqrt(gathered_variance(retention, trials));
      for (double& state : states_[process]) {
        state = kept * state + (drift > 0 ? drift * drift_.normal() : 0);
      }
    }
  }

 private:
  double aim_at(std::size_t place) const {
    double aim = biases_[place];
    for (const std::vector<double>& process : states_) {
      aim += process[place];
    }
    return aim;
  }

  // The hand's angle would wrap around, and pass for a small one.
  static void check_aim(double aim, const Trial& trial) {
    if (trial.clamp && !(std::abs(aim) <= 180)) {
      throw OutOfReach("the clamp of " + to_text(*trial.clamp) + "° in phase " +
                       std::to_string(trial.phase + 1) +
                       " drives a learner's aim past 180°. A linear model corrects a share of any "
                       "error, however "
                       "large; use a smaller clamp, fewer trials, or learners who retain less");
    }
    if (!(std::abs(aim) <= 360)) {
      throw OutOfReach("a learner's aim grows without end in phase " +
                       std::to_string(trial.phase + 1) + "; its rates make it unstable");
    }
  }

  // Only when it is needed, since most directions of a long list are never shown.
  const std::vector<double>& spread_from(std::size_t shown) {
    std::vector<double>& row = spreads_[shown];
    while (row.size() < biases_.size()) {
      row.push_back(learner_.spread(
          wrap_degrees(directions_.angles[row.size()] - directions_.angles[shown])));
    }
    return row;
  }

  const LinearLearner& learner_;  // the model's, which outlives its agents
  Directions directions_;
  std::vector<std::vector<double>> spreads_;
  std::vector<double> biases_;
  std::vector<std::vector<double>> states_;  // of each process, at each direction
  Generator drift_{0};
  double slip_ = 0;
};

class LinearModel : public Model {
 public:
  explicit LinearModel(LinearLearner learner) : learner_(std::move(learner)) {}

  std::unique_ptr<Agent> make_agent(std::span<const double> targets,
                                    Engine /*engine*/) const override {
    return std::make_unique<LinearAgent>(learner_, targets);
  }

 private:
  LinearLearner learner_;
};

}  // namespace

ModelPointer linear_model(const LinearLearner& learner) {
  for (const Process& process : learner.processes) {
    check_finite("a process's rate", process.rate);
    check_between("a process's retention", process.retention, 0, 1);
    check_between("a process's start", process.start, -180, 180);
  }
  check_nonnegative("process noise", learner.process_noise);
  check_nonnegative("motor noise", learner.motor_noise);
  if (!learner.spread || !learner.bias) {
    throw InvalidArgument("a linear learner's spread and bias must be functions, and not empty");
  }
  return std::make_shared<LinearModel>(learner);
}

}  // namespace reachlab::sim
