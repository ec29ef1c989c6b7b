#include "verify/claims/population/closed_form.hpp"

namespace reachlab::verify::tanaka::single_target_claim {

void run(Probe& probe) {
  const std::vector<Code> codes = every_code();
  for (std::size_t i = 0; i < codes.size(); ++i) {
    const sim::PopulationNetwork network = trained(codes[i].network(), {0});
    check_hands(
        probe, codes[i], with_code(codes[i], i), steps(-180, 180, 22.5),
        [code = codes[i].formula](double x) {
          return analytics::single_target_output({code}, x) * direction(-x);
        },
        [&](double x) { return network.output(x) * direction(-x); });
  }
}

const Registration claim{{
    .id = "population.single-target",
    .source = in_tanaka("Eq. 13"),
    .statement = "Full training at one target adds the first error, times the relative overlap, to "
                 "the hand vector of every other.",
    .formula =
        R"(r(\theta) = e^{i\theta} + k(\theta)\,(z - 1), \qquad z = e^{-i\rho}, \quad k = K/K(0))",
    .derivation = "Every update lies along the trained target's activity, and together they remove "
                  "its error. For a small rotation the generalization is k cos θ, as only the part "
                  "across the reach turns the hand.",
    .method = std::string(trained_method) +
              " The resolution is a share of the rotation, or of the target's distance.",
    .control = network_control,
    .check = run,
    .figure = sweeps("After training at one target", hand_sweeps()),
}};

}  // namespace reachlab::verify::tanaka::single_target_claim
