// The formulas that `reachlab eval` offers. Those that need a whole network have no place here.
#include <reachlab/analytics/reward_gradient.hpp>

#include "verify/eval/formula.hpp"
#include "verify/papers/legenstein2010/parameters.hpp"

namespace reachlab::verify::legenstein2010 {
namespace {

analytics::CorticalNoise cortical_noise(const Parameters& p) {
  return {.exploration = p.exploration, .growth = p.noise_growth};
}

}  // namespace

void add_formulas(Formulas& formulas) {
  const std::vector<Input> of_noise{&Parameters::exploration, &Parameters::noise_growth};
  const std::vector<Input> of_neuron{&Parameters::exploration, &Parameters::noise_growth,
                                     &Parameters::drive};
  const std::vector<Input> of_memory{&Parameters::memory};
  const std::vector<Formula> table{
      {.name = "noise-half-width",
       .meaning = "how far a neuron's noise reaches, in Hz",
       .axis_label = "half width of the noise (Hz)",
       .inputs = of_neuron,
       .evaluate =
           [](const Parameters& p) { return Value{cortical_noise(p).half_width(p.drive)}; }},
      {.name = "unclipped-drive",
       .meaning = "drive from which the threshold cuts off no noise, in Hz",
       .axis_label = "drive u (Hz)",
       .inputs = of_noise,
       .evaluate = [](const Parameters& p) { return Value{cortical_noise(p).unclipped_drive()}; }},
      {.name = "mean-rate",
       .meaning = "a neuron's mean rate, in Hz",
       .axis_label = "mean rate (Hz)",
       .inputs = of_neuron,
       .evaluate =
           [](const Parameters& p) {
             return Value{rate_moments(cortical_noise(p), p.drive).mean};
           }},
      {.name = "rate-variance",
       .meaning = "its variance, in Hz²",
       .axis_label = "variance of the rate (Hz²)",
       .inputs = of_neuron,
       .evaluate =
           [](const Parameters& p) {
             return Value{rate_moments(cortical_noise(p), p.drive).variance};
           }},
      {.name = "eh-share",
       .meaning = "the EH rule's mean update over η x Cov(R, a)",
       .axis_label = "share c of the covariance",
       .inputs = of_memory,
       .evaluate =
           [](const Parameters& p) { return Value{analytics::covariance_share(p.memory, 2)}; }},
      {.name = "one-mean-share",
       .meaning = "the same for the rules with one running mean (Eqs. 17 to 19)",
       .axis_label = "share c of the covariance",
       .inputs = of_memory,
       .evaluate =
           [](const Parameters& p) { return Value{analytics::covariance_share(p.memory, 1)}; }},
  };
  formulas.add({.owner = paper_name, .parameters = flags()}, table);
}

}  // namespace reachlab::verify::legenstein2010
