#include <numeric>
#include <reachlab/core/checks.hpp>

#include "verify/papers/legenstein2010/bci/holding.hpp"

namespace reachlab::verify::legenstein2010::bci_mean_update {

// The Appendix assumes small noise. At this level the bound on the third order stays far below
// the resolution, even for a network whose cursor is slow.
constexpr double small_exploration = 0.02;

constexpr const char* eh_update = "update of the EH rule";
constexpr const char* eq17_update = "update of Eq. 17";

// The third order of the noise, and the rounding of a sample less its running mean.
std::vector<double> error_bounds(const Held& held, double share) {
  const analytics::HeldNetwork network = held.described();
  std::vector<double> bounds;
  try {
    bounds = reward_covariance_error(network);
  } catch (const InvalidArgument&) {
    throw OutOfReach(
        "the formula is for small noise, and this much can carry a neuron across its threshold or "
        "stop the cursor");
  }
  for (std::size_t i = 0; i < bounds.size(); ++i) {
    const double drive = network.neurons[i].drive;
    const double largest = std::abs(drive) + network.noise.half_width(drive);
    bounds[i] = share * bounds[i] + 1e-15 * largest / (1 - held.learner.memory);
  }
  return bounds;
}

void examine_rule(Examination& exam, const Held& held, const std::string& name, int running_means,
                  double false_alarm) {
  const double share = analytics::covariance_share(held.learner.memory, running_means);
  const std::vector<double> covariance = reward_covariance(held.described());
  const std::vector<double> errors = error_bounds(held, share);
  const double size =
      std::sqrt(std::inner_product(covariance.begin(), covariance.end(), covariance.begin(), 0.0));
  const std::string rival = "the Appendix's form, without the factor c";
  std::vector<Prediction> predictions(covariance.size());
  // No neuron holds much of the whole update, so a wrong common factor shows best in their sum.
  Prediction whole{.value = share * size, .rivals = {{.name = rival, .value = size}}};
  for (std::size_t i = 0; i < covariance.size(); ++i) {
    predictions[i] = {.value = share * covariance[i],
                      .allowance = errors[i],
                      .scale = share * size,
                      .curve = [share](double x) { return share * x; },
                      .rivals = {{.name = rival, .value = covariance[i]}}};
    whole.allowance += errors[i] * std::abs(covariance[i]) / size;
  }
  if (3 * whole.allowance > exam.resolution() * whole.value) {
    throw OutOfReach(fmt::format(
        "the formula is for small noise, and the third order or rounding may reach {:.2g}% of it",
        100 * whole.allowance / whole.value));
  }
  predictions.push_back(whole);
  std::vector<BlockMeasure> measures = each_neuron(&bci::Response::update, covariance.size());
  measures.emplace_back([&](const std::vector<bci::Response>& block) {
    double sum = 0;
    for (std::size_t i = 0; i < block.size(); ++i) {
      sum += block[i].update * covariance[i] / size;
    }
    return sum;
  });
  const std::vector<Measurement> updates =
      resolve(exam, held, measures, predictions, false_alarm / static_cast<double>(measures.size()),
              "mean update of " + name);
  const Setting level = setting(&Parameters::exploration, held.circuit.network.exploration);
  for (std::size_t i = 0; i < covariance.size(); ++i) {
    exam.compare(name, predictions[i], updates[i])
        .at(level)
        .at(setting("gradient", "10⁶μ²∂R/∂a", 1e6 * covariance[i]));
  }
  exam.compare("whole " + name, whole, updates.back()).at(level);
}

void examine_level(Examination& exam, double exploration, double false_alarm) {
  if (exploration < least_exploration) {
    throw OutOfReach("there is no noise to learn from");
  }
  const Parameters p = exam.at();
  Held held = untrained_network(exam, exploration, Rule::exploratory_hebb);
  held.circuit.network.noise_growth = p.noise_growth;
  held.learner.memory = p.memory;
  examine_rule(exam, held, eh_update, 2, false_alarm / 2);
  held.learner.rule = Rule::node_perturbation;
  examine_rule(exam, held, eq17_update, 1, false_alarm / 2);
}

void run(Examination& exam) {
  const double memory = Parameters(exam.at()).memory;
  check(memory >= 1e-9, "--memory", memory,
        "at least 1e-9, so that a sample differs from its running mean");
  const std::vector<double> levels = exam.values_of(&Parameters::exploration, {small_exploration});
  // One level outside the formula's range must not cost the others their check.
  for (const double level : levels) {
    try {
      examine_level(exam, level, exam.false_alarm_among(levels.size()));
    } catch (const OutOfReach& error) {
      if (!exam.at_users_parameters()) {
        throw;
      }
      exam.evidence().gaps.push_back(
          {fmt::format("Not checked at ν = {}: {}.", level, error.what())});
    }
  }
}

// In millionths, which keeps the axes' numbers short.
plots::Figure figure(const Evidence& evidence) {
  const auto in_millionths = [](double value) { return 1e6 * value; };
  Comparisons scaled;
  for (const Comparison& each : evidence.comparisons) {
    const Prediction prediction{.value = in_millionths(each.expected),
                                .allowance = in_millionths(each.accepted.half_width()),
                                .curve = each.curve};
    scaled.push_back(
        compare_formula(each.quantity, prediction, transformed(each.measured, in_millionths), 0));
    scaled.back().settings = each.settings;
  }
  return theory_figure("The mean update follows the gradient of the reward", scaled,
                       {{.along = "gradient",
                         .x = {.label = "noise variance × gradient, μ² ∂R/∂a (10⁻⁶ Hz)"},
                         .y = {.label = "mean update Δw/(η x) (10⁻⁶ Hz)"},
                         .steps = 2}});
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "bci.mean-update",
      .title = "The mean weight update for small noise",
      .source = in_paper("Appendix; the factor c is ours"),
      .statement = "For small noise and a steady input, the mean update of each neuron is its "
                   "noise variance times the gradient of the reward, up to a constant.",
      .formula =
          R"(\langle \Delta w_{ij} \rangle = c\,\eta\,\mu_i^2\,\frac{\partial R}{\partial w_{ij}}, \qquad c_{\mathrm{EH}} = \frac{2\lambda^2}{1+\lambda}, \quad c_{17} = \lambda)",
      .derivation = "To first order, Cov(R, a) is μ² ∂R/∂a, with μ² = ν²/3 for uniform noise. A "
                    "running mean with memory λ takes in part of the present sample and adds the "
                    "covariance of past ones, which gives c.",
      .method =
          "One frozen network with 50% rotated, and ν = 0.02 Hz unless you give it; Student's t "
          "across independent blocks of steps, for each of 40 neurons and for the whole update "
          "along its predicted direction. A bound on the third order is allowed for. The "
          "resolution is relative to the length of the vector of all mean updates.",
      .control = "The formula, lowered by the resolution asked for.",
      .inputs = {&Parameters::noise_growth, &Parameters::memory},
      .inner_inputs = {&Parameters::exploration},
      .examine = run,
      .seconds = 1.1,
      .figure = figure,
      .caption = "Each neuron's mean update is in proportion to its noise variance times the "
                 "gradient of the reward. Points are the neurons of one frozen network, under the "
                 "exploratory Hebb (EH) rule and under Eq. 17, which knows the noise itself. Lines "
                 "are the formula, whose slope is c.",
  });
}

}  // namespace reachlab::verify::legenstein2010::bci_mean_update
