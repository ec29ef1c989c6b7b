#include <numeric>
#include <reachlab/core/checks.hpp>

#include "verify/claims/bci/holding.hpp"

namespace reachlab::verify::bci_mean_update {

using namespace legenstein;

// The Appendix assumes small noise. This is a hundredth of the fitted level.
constexpr double small_exploration = 0.1;

std::vector<double> error_bounds(const analytics::HeldNetwork& network) {
  try {
    return reward_covariance_error(network);
  } catch (const InvalidArgument& error) {
    throw OutOfReach(error.what());
  }
}

void check_rule(Probe& probe, Rule rule, const std::string& name, int running_means) {
  const Held held = untrained_network(probe, small_exploration, rule);
  const analytics::HeldNetwork network = held.described();
  const double share = analytics::covariance_share(held.learner.memory, running_means);
  const std::vector<double> covariance = reward_covariance(network);
  const std::vector<double> errors = error_bounds(network);
  const double size =
      std::sqrt(std::inner_product(covariance.begin(), covariance.end(), covariance.begin(), 0.0));
  std::vector<Prediction> predictions(covariance.size());
  for (std::size_t i = 0; i < covariance.size(); ++i) {
    predictions[i] = {share * covariance[i], share * errors[i], share * size,
                      [share](double x) { return share * x * 1e-6; }};
  }
  const std::vector<Measurement> updates =
      resolve(probe, held, &bci::Response::update, predictions,
              probe.false_alarm_among(2 * predictions.size()), "mean update of " + name);
  for (std::size_t i = 0; i < updates.size(); ++i) {
    probe.check(name, predictions[i], updates[i])
        .at(setting("gradient", "10⁶μ²∂R/∂a", 1e6 * covariance[i]));
  }
}

void run(Probe& probe) {
  check_rule(probe, Rule::exploratory_hebb, "update of the EH rule", 2);
  check_rule(probe, Rule::node_perturbation, "update of Eq. 17", 1);
}

const Registration claim{{
    .id = "bci.mean-update",
    .source = in_paper("Appendix; the factor c is ours"),
    .statement = "For small noise and a steady input, the mean update of each neuron is its noise "
                 "variance times the gradient of the reward, up to a constant.",
    .formula =
        R"(\langle \Delta w_{ij} \rangle = c\,\eta\,\mu_i^2\,\frac{\partial R}{\partial w_{ij}}, \qquad c_{\mathrm{EH}} = \frac{2\lambda^2}{1+\lambda}, \quad c_{17} = \lambda)",
    .derivation = "To first order, Cov(R, a) is μ² ∂R/∂a, with μ² = ν²/3 for uniform noise. A "
                  "running mean with memory λ = 0.8 takes in part of the present sample and adds "
                  "the covariance of past ones, which gives c.",
    .method = "One frozen network with 50% rotated and ν = 0.1 Hz; Student's t across independent "
              "blocks of steps, for each of 40 neurons. A bound on the third order is allowed for. "
              "The resolution is relative to the length of the vector of all mean updates.",
    .control = "The formula, lowered by the resolution asked for.",
    .check = run,
    .seconds = 0.9,
    .figure = sweeps("The mean update follows the gradient of the reward",
                     {{.along = "gradient",
                       .x = {"noise variance × gradient, μ² ∂R/∂a (10⁻⁶ Hz)"},
                       .y = {"mean Δw/(η x) (Hz)"},
                       .steps = 2}}),
}};

}  // namespace reachlab::verify::bci_mean_update
