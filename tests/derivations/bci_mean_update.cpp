// Claim: for small noise and a steady input, the rules of Legenstein et al. 2010 follow the
// gradient of the reward on average (their Appendix). The constant factor and the bound are ours.
#include <reachlab/analytics/reward_gradient.hpp>
#include <reachlab/core/checks.hpp>

#include "tests/support/bci_runs.hpp"

namespace reachlab::test::derivations_bci_mean_update {

using namespace analytics;
namespace bci = sim::bci;

// Two firing neurons and a silent one.
HeldNetwork three_neurons(double exploration) {
  return {{{40, 10, {0.02, 0.01, 0}}, {25, 15, {-0.01, 0.03, 0.02}}, {-30, 12, {0, 0.01, -0.02}}},
          {0.6, 0, 0.8},
          {.exploration = exploration}};
}

bci::Vector3 as_vector(const std::array<double, 3>& parts) {
  return {parts[0], parts[1], parts[2]};
}

double reward(const HeldNetwork& network, const std::array<double, 3>& noise) {
  bci::Vector3 velocity;
  for (std::size_t i = 0; i < 3; ++i) {
    const DecodedNeuron& neuron = network.neurons[i];
    velocity = velocity +
               (std::max(0.0, neuron.drive + noise[i]) - neuron.baseline) * as_vector(neuron.push);
  }
  return dot(unit(velocity), as_vector(network.desired));
}

/// Cov(R, ξ_0), by integrating over the noise of the two firing neurons.
double true_covariance(const HeldNetwork& network) {
  const auto mean = [&](std::size_t i, const Function& function) {
    const double width = network.noise.half_width(network.neurons[i].drive);
    return simpson(function, -width, width, 40) / (2 * width);
  };
  return mean(0, [&](double own) {
    return own * mean(1, [&](double other) { return reward(network, {own, other, 0}); });
  });
}

TEST_CASE("The EH rule's mean update follows the gradient of the reward", "[derivation]") {
  const HeldNetwork network = three_neurons(0.5);
  const double memory = 0.8;

  SECTION("1. Only the part of a neuron's push across the velocity changes the reward") {
    const std::size_t i = GENERATE(0, 1, 2);
    const double gradient = slope(
        [&](double nudge) {
          std::array<double, 3> noise{};
          noise.at(i) = nudge;
          return reward(network, noise);
        },
        0);
    CHECK_THAT(reward_gradient(network)[i], within(gradient, 1e-9));
  }
  SECTION("2. To first order Cov(R, ξ) is the noise variance times that gradient (Eq. A3)") {
    const double bound = reward_covariance_error(network)[0];
    CHECK_THAT(true_covariance(network), within(reward_covariance(network)[0], bound));
    CHECK(bound < std::abs(reward_covariance(network)[0]) / 2);
  }
  SECTION("3. The noise is symmetric, so what is left is of the fourth order") {
    const auto rest = [](double exploration) {
      const HeldNetwork noisy = three_neurons(exploration);
      return true_covariance(noisy) - reward_covariance(noisy)[0];
    };
    CHECK_THAT(rest(0.1) / rest(0.05), near(16, 0.01));
  }
  SECTION("4. That needs noise which carries no neuron across its threshold") {
    CHECK_THROWS_AS(reward_covariance_error(three_neurons(12)), InvalidArgument);
  }
  SECTION("5. A sample less its running mean weighs the present by λ, and lag k by -(1-λ)λ^k") {
    // Steps are independent, so two such sums have the covariance Σ weight² Cov(R, a).
    double mean = 0;
    double squares = 0;
    for (int lag = 0; lag < 200; ++lag) {
      const double impulse = lag == 0 ? 1 : 0;
      mean = memory * mean + (1 - memory) * impulse;
      squares += std::pow(impulse - mean, 2);
      if (lag == 0) {
        CHECK_THAT(covariance_share(memory, 1), near(impulse - mean));
      }
    }
    CHECK_THAT(covariance_share(memory, 2), near(squares));
  }
  SECTION("6. So every rule's mean update is a share of Cov(R, a), however large the noise") {
    const bci::Rule rule = GENERATE(bci::Rule::exploratory_hebb, bci::Rule::node_perturbation,
                                    bci::Rule::raw_activity, bci::Rule::raw_reward);
    const HeldNetwork noisy = three_neurons(5);
    bci::Circuit circuit{.network = {.exploration = noisy.noise.exploration}};
    for (const DecodedNeuron& neuron : noisy.neurons) {
      circuit.neurons.push_back({neuron.drive * as_vector(noisy.desired)});
      circuit.decoder.push_back({neuron.baseline, as_vector(neuron.push)});
    }
    Moments updates;
    for (std::uint64_t block = 0; block < 60; ++block) {
      updates.add(
          hold(circuit, {.rule = rule}, as_vector(noisy.desired), 2000, {.number = block})[0]
              .update);
    }
    const double covariance = true_covariance(noisy);
    const int running_means = rule == bci::Rule::exploratory_hebb ? 2 : 1;
    check_mean(updates, covariance_share(memory, running_means) * covariance, covariance);
  }
}

}  // namespace reachlab::test::derivations_bci_mean_update
