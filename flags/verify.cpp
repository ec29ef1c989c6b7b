#include "flags/verify.hpp"

#include <reachlab/core/internal/values.hpp>

#include "verify/runner.hpp"

namespace reachlab::flags {

void VerifyFlags::declare(Flags& flags, const verify::Catalogue& catalogue) {
  flags.toggle("--quick", settings.quick, "Fewer samples: a resolution of 5%");
  flags.toggle("--strict", settings.strict,
               "Also exit with 1 if a theory claim is inconclusive, or if a published claim's "
               "finding or value is not the one on record");
  flags.toggle("--all-samples", all_samples, "Let no claim stop early, for narrower intervals");
  flags.option("--resolution", "X",
               "The smallest relative error that a theory check must catch (default 0.01)",
               [&](const std::string& text) {
                 resolution = parse_number("--resolution", text);
                 check_between("--resolution", *resolution, 0.001, 0.2);
               });
  flags.parameters(settings.given, parameter_sets(catalogue));
}

verify::Settings VerifyFlags::resolved() const {
  verify::Settings whole = settings;
  whole.resolution =
      resolution.value_or(settings.quick ? verify::quick_resolution : verify::usual_resolution);
  whole.stop_early = !all_samples;
  return whole;
}

}  // namespace reachlab::flags
