#include "verify/papers/tanaka2009/population/closed_form.hpp"

namespace reachlab::verify::tanaka2009::population_mean_curve {

using namespace theory;

struct Part {
  const char* quantity;
  Vector2 axis;  // in the frame in which the goal is (1, 0)
};
constexpr Part across{.quantity = "error across the goal", .axis = {0, 1}};
constexpr Part lengthwise{.quantity = "error along the goal", .axis = {1, 0}};

// That part of the hand's error, averaged over the targets.
Observer error_after(std::size_t phase, Vector2 axis) {
  return [phase, axis](const sim::Run& run) {
    const std::vector<double>& targets = run.experiment.targets;
    const double turned = run.experiment.phases[phase].rotation;
    double sum = 0;
    for (std::size_t i = 0; i < targets.size(); ++i) {
      sum += dot(run.output(phase, i) * direction(turned - targets[i]) - 1.0, axis);
    }
    return sum / static_cast<double>(targets.size());
  };
}

// compare_means counts trials, whatever the number of units, so this foresees the true cost.
void refuse_if_too_long(const Examination& exam, double first_error, double trials) {
  const Parameters p = exam.at();
  const double of_noise = std::pow(sim::Population().noise / first_error, 2) * p.corrected_share /
                          (2 - p.corrected_share);
  const double of_order = 0.02;
  const double runs = (of_noise + of_order) * std::pow(10 / exam.resolution(), 2);
  if (runs * (trials + p.targets) * (p.units + 20) > exam.work_budget()) {
    throw Unaffordable(fmt::format("it would take about {:.2g} runs of {} trials", runs, trials));
  }
}

// The ripple changes each trial's mean update by a share of the error that is left. No trial
// enlarges that change, or the untrained network's miss, while none corrects more than twice over.
std::function<double(double)> neglected_after(const Parameters& p, const Code& code,
                                              double first_error) {
  const sim::PopulationNetwork network = reaching_network(code, p.corrected_share);
  const int count = static_cast<int>(p.targets);
  double miss = 0;
  for (const double target : sim::evenly_spaced(count)) {
    miss = std::max(miss, miss_of(network, target));
    check_between("the share that a trial corrects, with the ripple",
                  network.step_size() * overlap_in(network, target, target), 0, 2);
  }
  const double per_trial = p.corrected_share * ripple_among(code, count) / count;
  const double kept =
      std::abs(1 - p.corrected_share * rate_per_visit_factor(code.formula, count) / count);
  return [=](double trials) {
    return miss + first_error * per_trial * (kept < 1 ? std::min(trials, 1 / (1 - kept)) : trials);
  };
}

void run(Examination& exam) {
  const Parameters p = exam.at();
  check(p.corrected_share > 0, "--corrected-share", p.corrected_share,
        "positive, so that there is a curve");
  std::vector<double> stops = exam.values_of(&Parameters::trials, {4, 8, 16, 32, 48});
  std::erase(stops, 0.0);
  check(!stops.empty(), "--trials", 0, "at least 1, so that there is a curve");
  const Code code = code_at(p);
  const int count = static_cast<int>(p.targets);
  const analytics::PopulationLearner learner{
      .code = code.formula, .rotation = rotation_at(p), .learning_rate = p.corrected_share};
  const Vector2 first = direction(learner.rotation) - 1.0;
  const auto neglected = neglected_after(p, code, std::abs(first));
  refuse_if_too_long(exam, std::abs(first), stops.back());

  sim::Experiment experiment{
      .targets = sim::evenly_spaced(count),
      .model = sim::population_model({.units = code.units, .learning_rate = p.corrected_share})};
  std::vector<PredictedMean> means;
  double done = 0;
  for (const double trials : stops) {
    for (const Part& part : {across, lengthwise}) {
      const auto formula = [=](double t) {
        return dot(mean_relative_output(learner, count, t) - 1.0, part.axis);
      };
      const double alone = dot(first, part.axis) * std::pow(1 - p.corrected_share / count, trials);
      means.push_back(
          {part.quantity,
           {.value = formula(trials),
            .allowance = neglected(trials),
            .scale = std::abs(first),
            .curve = formula,
            .rivals = {{.name = "targets that learn independently, μ = 1", .value = alone}}},
           error_after(experiment.phases.size(), part.axis),
           {setting(&Parameters::trials, trials)}});
    }
    experiment.phases.push_back({.rotation = learner.rotation,
                                 .stop = {.trials = trials - done},
                                 .order = sim::Order::random});
    done = trials;
  }
  compare_means(exam, experiment, means, sim::Engine::literal);
  explain_if_coarse(exam, exam.evidence().comparisons.back(), std::abs(first));
}

TheoryPlot theory_plot(const Part& part) {
  return {.along = "trials",
          .x = {.label = "trials done", .from = 0},
          .y = {.label = fmt::format("{} (target distances)", part.quantity)},
          .quantities = {part.quantity},
          .steps = 0};
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.mean-curve",
      .title = "The mean learning curve for several targets",
      .source = in_tanaka("Figs 3B and 4B"),
      .statement = "With n evenly spaced targets in random order, the mean error vector shrinks by "
                   "a constant factor each trial. Neighbours speed it up by μ, which for the "
                   "paper's units is 1 for up to four targets and 1.54 for eight.",
      .formula =
          R"(\langle r\rangle / r_{\text{goal}} = 1 + (e^{i\gamma} - 1)\left(1 - \frac{\lambda\mu}{n}\right)^t, \qquad \mu = \sum_j k\!\left(\frac{2\pi j}{n}\right) \cos\frac{2\pi j}{n})",
      .derivation = "The mean update multiplies the errors by a circulant matrix, and the errors "
                    "of a rotation are its first Fourier mode. The noise has mean zero.",
      .method = "Means over noisy learners; Student's t. The ripple of few units is allowed for. "
                "The resolution is a share of the first error.",
      .control = scaled_control,
      .inputs =
          code_inputs({&Parameters::rotation, &Parameters::corrected_share, &Parameters::targets}),
      .inner_inputs = {&Parameters::trials},
      .grid = crossed({{.units = 24}}, &Parameters::targets, {1, 2, 4, 8}),
      .examine = run,
      .seconds = 0.3,
      .figure = against_theory("The mean learning curve for n targets",
                               {theory_plot(across), theory_plot(lengthwise)}),
      .caption = "The mean error vector shrinks by a constant factor each trial. A is its part "
                 "across the direction of the goal, and B its part along it. Lines are the "
                 "formula, and points are means over noisy learners.",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_mean_curve
