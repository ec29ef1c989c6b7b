#pragma once

#include <optional>
#include <reachlab/study/experiment.hpp>
#include <string>
#include <vector>

#include "study/experiment/document.hpp"

namespace reachlab::study {

/// --tolerance and --phase: what counts as success, and which phase the headline numbers describe.
struct Judging {
  std::optional<double> tolerance;
  std::optional<std::string> phase;

  /// The phase, from 0, that --phase names or numbers, or else the file's `headline`. Throws
  /// InvalidArgument if there is none such.
  std::optional<std::size_t> phase_among(const std::vector<std::string>& names,
                                         const Section& file) const;

  /// The flags that were given, for a shell, each after a space.
  std::string as_flags() const;
};

/// The position of the phase that a name or a number from 1 stands for. Errors name `what`.
std::size_t find_phase(const std::vector<std::string>& names, const std::string& asked,
                       std::string_view what);

/// The same for a key of the file.
std::optional<std::size_t> find_phase(const std::vector<std::string>& names, const Section& table,
                                      const std::string& key);

/// Throws InvalidArgument for a bad tolerance.
Judging judging_of(const RunOptions& options);

struct PhaseKind {
  bool teaches;
  bool perturbed;
};

/// The last phase that teaches under a perturbation, or else that teaches, or else the last.
std::size_t usual_headline(const std::vector<PhaseKind>& phases);

/// "phase 2 (“ramp”)", or "phase 2" for one that the file gave no name.
std::string phase_text(std::size_t phase, const std::string& name);

}  // namespace reachlab::study
