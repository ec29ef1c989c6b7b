#include "lab/experiment/judging.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <reachlab/cli/names.hpp>
#include <reachlab/cli/values.hpp>
#include <reachlab/core/checks.hpp>

#include "lab/experiment/success.hpp"
#include "lab/table/cells.hpp"
#include "lab/words.hpp"

namespace reachlab::lab {

void Judging::declare(cli::Command& flags) {
  flags.option("--tolerance", "DEG",
               "How near the goal a successful aim ends (default: the target's radius or half the "
               "rotation, whichever is smaller)",
               [this](const std::string& text) {
                 tolerance = cli::parse_number("--tolerance", text);
                 check_tolerance("--tolerance", *tolerance);
               });
  flags.option("--phase", "NAME-OR-NUMBER",
               "The phase that the headline numbers describe (default: the last with feedback and "
               "a rotation, or else with feedback)",
               [this](const std::string& text) { phase = text; });
}

std::optional<std::size_t> Judging::phase_among(const std::vector<std::string>& names) const {
  if (!phase) {
    return std::nullopt;
  }
  const auto matches = std::ranges::count(names, *phase);
  if (matches == 1) {
    return std::ranges::find(names, *phase) - names.begin();
  }
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (*phase == std::to_string(index + 1)) {
      return index;
    }
  }
  const std::string number =
      names.size() == 1 ? "1" : fmt::format("a number from 1 to {}", names.size());
  throw InvalidArgument("--phase", table::in_quotes(*phase),
                        matches > 1
                            ? fmt::format("{}, since {} phases have that name", number, matches)
                            : fmt::format("{} or a phase's name, such as {}", number,
                                          table::in_quotes(cli::nearest(*phase, names))));
}

std::string Judging::as_flags() const {
  return (tolerance ? " --tolerance " + to_text(*tolerance) : "") +
         (phase ? " --phase " + table::shell_word(*phase) : "");
}

std::size_t usual_headline(const std::vector<PhaseKind>& phases) {
  const auto rank = [](const PhaseKind& phase) {
    return std::pair(phase.teaches, phase.teaches && phase.perturbed);
  };
  std::size_t best = 0;
  for (std::size_t phase = 1; phase < phases.size(); ++phase) {
    best = rank(phases[phase]) >= rank(phases[best]) ? phase : best;
  }
  return best;
}

std::string phase_text(std::size_t phase, const std::string& name) {
  const std::string number = fmt::format("phase {}", phase + 1);
  return name == number ? number : fmt::format("{} ({})", number, named(name));
}

}  // namespace reachlab::lab
