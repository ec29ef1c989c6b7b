#include "verify/claims/population/tanaka.hpp"

namespace reachlab::verify::tanaka::mean_curve_claim {

constexpr int units = 24;

// The hand vector's part across its goal, averaged over the targets.
Observer across_after(std::size_t phase) {
  return [phase](const sim::Run& run) {
    const std::vector<double>& targets = run.experiment.targets;
    double sum = 0;
    for (std::size_t i = 0; i < targets.size(); ++i) {
      sum += (run.output(phase, i) * direction(rotation - targets[i])).imag();
    }
    return sum / static_cast<double>(targets.size());
  };
}

void check_curve(Probe& probe, int targets) {
  const auto formula = [targets](double trials) {
    return analytics::mean_relative_output({analytics::gaussian_code(units)}, targets, trials)
        .imag();
  };
  sim::Experiment experiment{.targets = sim::evenly_spaced(targets),
                             .model = sim::population_model({.units = gaussian(units).units})};
  std::vector<MeanCheck> checks;
  double done = 0;
  for (const double trials : {4.0, 8.0, 16.0, 32.0, 48.0}) {
    checks.push_back({"error across the goal",
                      {.value = formula(trials), .scale = formula(0), .curve = formula},
                      across_after(checks.size()),
                      {with_targets(targets), setting("trials", "t", trials)}});
    experiment.phases.push_back({.stop = {.trials = trials - done}, .order = sim::Order::random});
    done = trials;
  }
  check_means(probe, experiment, checks, sim::Engine::literal);
}

// check_means spends a probe's whole chance of a false alarm, so each curve gets its own probe.
void run(Probe& probe) {
  for (const int targets : {1, 2, 4, 8}) {
    Probe part({probe.seed(), probe.resolution(), probe.quick()},
               fmt::format("population.mean-curve {}", targets), probe.at(), {},
               probe.false_alarm_among(4));
    check_curve(part, targets);
    probe.evidence().append(std::move(part.evidence()));
  }
}

const Registration claim{{
    .id = "population.mean-curve",
    .source = in_tanaka("Figs 3B and 4B"),
    .statement = "With n evenly spaced targets in random order, the mean error vector shrinks by a "
                 "constant factor each trial. Neighbours speed it up by μ, which is 1 for up to "
                 "four targets and 1.54 for eight.",
    .formula =
        R"(\langle r\rangle / r_{\text{goal}} = 1 + (e^{i\rho} - 1)\left(1 - \frac{\lambda\mu}{n}\right)^t, \qquad \mu = \sum_j k\!\left(\frac{2\pi j}{n}\right) \cos\frac{2\pi j}{n})",
    .derivation = "The mean update multiplies the errors by a circulant matrix, and the errors of "
                  "a rotation are its first Fourier mode. The noise has mean zero.",
    .method = "Means over noisy learners with 24 units, whose overlap has no ripple to speak of; "
              "Student's t. The resolution is a share of the first error.",
    .control = scaled_control,
    .check = run,
    .figure =
        sweeps("The mean learning curve for n targets", {{.along = "trials",
                                                          .x = {.label = "trials done", .from = 0},
                                                          .y = {"mean error (target distances)"},
                                                          .steps = 0}}),
}};

}  // namespace reachlab::verify::tanaka::mean_curve_claim
