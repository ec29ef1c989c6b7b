#include "verify/claims/population/closed_form.hpp"

namespace reachlab::verify::tanaka::small_error_gain_claim {

void run(Probe& probe) {
  constexpr double error = 1e-4;
  const double rate = sim::Population().learning_rate;
  const std::vector<Code> codes = every_code();
  for (std::size_t i = 0; i < codes.size(); ++i) {
    const analytics::PopulationCode code = codes[i].formula;
    const auto formula = [code](double x) { return analytics::trial_gain({code}, x); };
    // The error's part along the reach is of second order, and the tails count as they do in k.
    const double neglected = rate * (to_radians(error) + neglected_in(codes[i]));
    const auto gain = gains_of_one_trial(codes[i].network(), error);
    for (const double separation : steps(-180, 180, 22.5)) {
      check_network(probe, "gain", {formula(separation), neglected, rate, formula},
                    noiseless(gain(separation)))
          .at(with_code(codes[i], i))
          .at(at_direction(separation));
    }
  }
}

const Registration claim{{
    .id = "population.small-error-gain",
    .source = in_tanaka("Eqs. 1 and 13"),
    .statement = "For a small error, the network's trial-by-trial gain is the overlap times the "
                 "cosine of the separation.",
    .formula = R"(B(\Delta) = \lambda\, k(\Delta) \cos\Delta, \qquad \lambda = \eta K(0))",
    .derivation = "The correction is carried to the other target as a vector. Only its part across "
                  "that target's reach changes an angle.",
    .method = "One update of the literal network, after an error of 0.0001°. The resolution is a "
              "share of λ.",
    .control = network_control,
    .check = run,
    .figure = sweeps("The gain of one trial", {along_direction("gain", "gain B")}),
}};

}  // namespace reachlab::verify::tanaka::small_error_gain_claim
