#pragma once

#include "verify/claim.hpp"

namespace reachlab::verify {

std::string_view name_of(Verdict verdict);

struct Result {
  const Claim* claim = nullptr;
  Evidence evidence = {};
  Verdict verdict = Verdict::inconclusive;
  std::string doubt = {};  ///< why it is inconclusive
  std::optional<plots::Figure> figure = {};
  double seconds = 0;

  /// The comparison that says most about the verdict; null if there is none.
  const Comparison* headline() const;
  /// The coarsest over the comparisons.
  std::optional<double> resolution() const;
  bool control_rejected() const;
  /// A failed theory check, or a published verdict that contradicts the one on record.
  bool alarming() const;
};

/// One comparison's own verdict. A theory check passes only at `resolution` or finer.
Verdict judge(const Comparison& comparison, bool published, double resolution);

Result judge(const Claim& claim, Evidence evidence, double resolution);

}  // namespace reachlab::verify
