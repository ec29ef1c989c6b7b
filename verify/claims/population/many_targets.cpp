#include "verify/claims/population/closed_form.hpp"

namespace reachlab::verify::tanaka::many_targets_claim {

void run(Probe& probe) {
  const std::vector<std::vector<double>> layouts{
      sim::evenly_spaced(2), sim::evenly_spaced(4), sim::evenly_spaced(8), {0, 45, -100}};
  const Code code = gaussian();
  for (const std::vector<double>& targets : layouts) {
    const sim::PopulationNetwork network = trained(code.network(), targets);
    Setting label = with_targets(static_cast<int>(targets.size()));
    label.text += targets.size() == 3 ? ", uneven" : "";
    check_hands(
        probe, code, label, steps(-180, 180, 15),
        [targets](double x) { return analytics::trained_output({}, targets, x) * direction(-x); },
        [&](double x) { return network.output(x) * direction(-x); });
  }
}

const Registration claim{{
    .id = "population.many-targets",
    .source = in_tanaka("Eqs. 12 and 13"),
    .statement = "Full training at any set of targets interpolates their first errors, with the "
                 "overlap as the kernel.",
    .formula = R"(r(\theta) = e^{i\theta} + K(\theta, T)\, K(T, T)^{-1}\, (z - 1)\, e^{iT})",
    .derivation = "The change in the weights is a combination of the trained targets' activities, "
                  "and only one such combination leaves no error at any of them. So the rate and "
                  "the order do not matter.",
    .method = std::string(trained_method) +
              " The resolution is a share of the rotation, or of the target's distance.",
    .control = network_control,
    .check = run,
    .figure = sweeps("After training at n targets", hand_sweeps()),
}};

}  // namespace reachlab::verify::tanaka::many_targets_claim
