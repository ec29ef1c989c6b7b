#include "verify/claims/population/closed_form.hpp"

namespace reachlab::verify::tanaka::second_target_claim {

void run(Probe& probe) {
  for (const double width : {23.0, 34.0}) {
    const Code code = gaussian(15, width);
    const sim::PopulationNetwork network = trained(code.network(), {0});
    check_hands(
        probe, code, {"width", width, fmt::format("σ = {}°", width)}, steps(-135, 135, 11.25),
        [formula = code.formula](double x) {
          return analytics::hyper_adapted_output({formula}, x);
        },
        [&](double x) { return trained(network, {x}).output(0.0); });
  }
}

const Registration claim{{
    .id = "population.second-target",
    .source = in_tanaka("text on hyper-adaptation"),
    .statement = "Training a second target moves the first one's hand vector off its goal, by an "
                 "amount that depends on the second target's side.",
    .formula = R"(r(0) = z + k(\Delta)\,(z - 1)\,\bigl(e^{i\Delta} - k(\Delta)\bigr))",
    .derivation = "The second target has the share k of the first one's correction already. The "
                  "share k of what it still has to learn comes back.",
    .method = std::string(trained_method) +
              " The resolution is a share of the rotation, or of the target's distance.",
    .control = network_control,
    .check = run,
    .figure =
        sweeps("Hyper-adaptation: the first target after training a second",
               hand_sweeps({.label = "second target Δ (°, counter-clockwise)", .tick_step = 45})),
}};

}  // namespace reachlab::verify::tanaka::second_target_claim
