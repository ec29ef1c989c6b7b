#pragma once

#include <reachlab/study/design.hpp>

#include "study/design/finding.hpp"
#include "study/draft.hpp"

namespace reachlab::study {

inline constexpr double most_design_trials = 20'000;
inline constexpr double most_design_targets = 16;

/// design() in two steps, so that a command can check its folder before the wait.
class DesignPlan {
 public:
  /// Throws InvalidArgument for anything wrong in the request.
  explicit DesignPlan(const DesignRequest& request);

  Contents contents() const;
  Design run() const;

 private:
  Advice advice_;  // without its findings
  Progress progress_;
};

}  // namespace reachlab::study
