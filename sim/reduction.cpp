#include "reduction.hpp"

#include <numeric>
#include <reachlab/sim/network.hpp>

namespace reachlab::sim {

Reduction::Reduction(const Experiment& experiment) {
  const Learner& learner = experiment.learner;
  const Network network(learner);
  std::vector<std::vector<double>> inputs;
  for (const double target : experiment.targets) {
    inputs.push_back(network.input(target));
    initial_outputs_.push_back(network.output(inputs.back()));
  }
  norm_growth_ = learner.learning_rate / learner.tuning.activity * learner.tuning.neurons /
                 network.squared_weight_norm();
  const double rate = learner.learning_rate / learner.tuning.activity / learner.tuning.neurons;
  for (const std::vector<double>& from : inputs) {
    for (const std::vector<double>& to : inputs) {
      transfer_.push_back(rate * std::inner_product(from.begin(), from.end(), to.begin(), 0.0));
    }
  }
}

}  // namespace reachlab::sim
