#include "study/experiment/judging.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/names.hpp>
#include <reachlab/core/internal/values.hpp>

#include "study/experiment/success.hpp"
#include "study/table/cells.hpp"
#include "study/words.hpp"

namespace reachlab::study {

std::size_t find_phase(const std::vector<std::string>& names, const std::string& asked,
                       std::string_view what) {
  const auto matches = std::ranges::count(names, asked);
  if (matches == 1) {
    return std::ranges::find(names, asked) - names.begin();
  }
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (asked == std::to_string(index + 1)) {
      return index;
    }
  }
  const std::string number =
      names.size() == 1 ? "1" : fmt::format("a number from 1 to {}", names.size());
  throw InvalidArgument(what, table::in_quotes(asked),
                        matches > 1
                            ? fmt::format("{}, since {} phases have that name", number, matches)
                            : fmt::format("{} or a phase's name, such as {}", number,
                                          table::in_quotes(nearest(asked, names))));
}

std::optional<std::size_t> find_phase(const std::vector<std::string>& names, const Section& table,
                                      const std::string& key) {
  if (!table.has(key)) {
    return std::nullopt;
  }
  const Tree& value = table.tree()[key];
  const std::string asked = value.is_number() ? to_text(value.get<double>()) : *table.text(key);
  try {
    return find_phase(names, asked, table.name_of(key));
  } catch (const InvalidArgument& error) {
    table.refuse(key, error.what());
  }
}

std::optional<std::size_t> Judging::phase_among(const std::vector<std::string>& names,
                                                const Section& file) const {
  const std::optional<std::size_t> in_file = find_phase(names, file, "headline");
  return phase ? find_phase(names, *phase, "--phase") : in_file;
}

std::string Judging::as_flags() const {
  return (tolerance ? " --tolerance " + to_text(*tolerance) : "") +
         (phase ? " --phase " + table::shell_word(*phase) : "");
}

Judging judging_of(const RunOptions& options) {
  if (options.tolerance) {
    check_tolerance("the tolerance", *options.tolerance);
  }
  return {.tolerance = options.tolerance, .phase = options.phase};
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

}  // namespace reachlab::study
