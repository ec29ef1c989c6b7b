#include "verify/papers/legenstein2010/parameters.hpp"

#include "verify/papers/fields.hpp"

namespace reachlab::verify::legenstein2010 {

const std::vector<Field<Parameters>>& Parameters::fields() {
  static const std::vector<Field<Parameters>> all{
      {&Parameters::exploration,
       {.name = "exploration",
        .symbol = "ν",
        .unit = "Hz",
        .help = "Exploration level in Hz",
        .check = within(0, 1e6)}},
      {&Parameters::noise_growth,
       {.name = "noise_growth",
        .symbol = "κ",
        .unit = "s",
        .help = "Growth of the noise with the drive, in seconds",
        .check = within(0, 1e6)}},
      {&Parameters::drive,
       {.name = "drive",
        .symbol = "u",
        .unit = "Hz",
        .help = "A neuron's noiseless input in Hz",
        .check = within(-1e6, 1e6)}},
      {&Parameters::memory,
       {.name = "memory",
        .symbol = "λ",
        .help = "Share of a running mean that one step keeps",
        .check = within(0, 0.9999)}},
  };
  return all;
}

std::vector<Input> flags() { return inputs_of_fields<Parameters>(); }

}  // namespace reachlab::verify::legenstein2010
