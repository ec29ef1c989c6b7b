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
      {"noise-half-width", "how far a neuron's noise reaches, in Hz",
       "half width of the noise (Hz)", of_neuron,
       [](const Parameters& p) { return Value{cortical_noise(p).half_width(p.drive)}; }},
      {"unclipped-drive", "drive from which the threshold cuts off no noise, in Hz", "drive u (Hz)",
       of_noise, [](const Parameters& p) { return Value{cortical_noise(p).unclipped_drive()}; }},
      {"mean-rate", "a neuron's mean rate, in Hz", "mean rate (Hz)", of_neuron,
       [](const Parameters& p) { return Value{rate_moments(cortical_noise(p), p.drive).mean}; }},
      {"rate-variance", "its variance, in Hz²", "variance of the rate (Hz²)", of_neuron,
       [](const Parameters& p) {
         return Value{rate_moments(cortical_noise(p), p.drive).variance};
       }},
      {"eh-share", "the EH rule's mean update over η x Cov(R, a)", "share c of the covariance",
       of_memory,
       [](const Parameters& p) { return Value{analytics::covariance_share(p.memory, 2)}; }},
      {"one-mean-share", "the same for the rules with one running mean (Eqs. 17 to 19)",
       "share c of the covariance", of_memory,
       [](const Parameters& p) { return Value{analytics::covariance_share(p.memory, 1)}; }},
  };
  formulas.add({.owner = paper_name, .parameters = flags()}, table);
}

}  // namespace reachlab::verify::legenstein2010
