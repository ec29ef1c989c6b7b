#pragma once

#include "verify/claims/population/tanaka.hpp"

namespace reachlab::verify::tanaka {

/// Tests that one population of a family generalizes nothing beyond 90°, and notes which of the
/// family comes closest to that.
inline void check_null_far_away(Probe& probe, const Code& chosen, const std::vector<Code>& family) {
  const sim::PopulationNetwork network = trained(chosen.network(), {0});
  for (const double separation : {180.0, 135.0, 90.0}) {
    probe
        .add(compare_range("generalization (%, mean of both sides)", around(0, negligible),
                           noiseless(collapsed(network, separation))))
        .at(at_direction(separation));
  }
  std::vector<std::string> parts;
  parts.reserve(family.size());
  for (const Code& code : family) {
    const sim::PopulationNetwork member = trained(code.network(), {0});
    double largest = 0;
    for (const double separation : steps(90, 180, 5)) {
      largest = std::max(largest, std::abs(collapsed(member, separation)));
    }
    parts.push_back(fmt::format("{:.0f}% for {}", largest, code.name));
  }
  probe.note(fmt::format("Beyond 90° its size reaches {}.", fmt::join(parts, ", ")));
  probe.draw(generalization_panel("Trained at 0°", family));
}

}  // namespace reachlab::verify::tanaka
