#pragma once

#include "verify/finding.hpp"

namespace reachlab::verify {

/// One comparison's own verdict. A theory check passes only at `resolution` or finer.
Verdict judge(const Comparison& comparison, bool published, double resolution);

Result judge(const Claim& claim, Evidence evidence, const Settings& settings);

}  // namespace reachlab::verify
