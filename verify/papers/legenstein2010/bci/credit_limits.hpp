#pragma once

#include <boost/math/distributions/students_t.hpp>

#include "verify/papers/legenstein2010/bci/legenstein.hpp"

// Two yardsticks for "credit assignment", on the lead: the rotated neurons' shift less the others'.
// Each sorts the paper's four printed leads (2.7°, 6.0°; -1.3°, 0.8°) as the paper does.
namespace reachlab::verify::legenstein2010 {

inline constexpr const char* lead_quantity = "lead: rotated neurons' shift less the others' (°)";

/// The largest lead that the paper calls no effect: 12.8° less 12.0°, in the text for Fig 5.
inline constexpr double dismissed_lead = 0.8;

/// The mean lead that makes a typical set of 20 experiments significant at a two-sided 5%.
inline double significant_lead(const Moments& leads) {
  const boost::math::students_t law(papers_experiments - 1);
  return quantile(law, 0.975) * std::sqrt(leads.variance() / papers_experiments);
}

}  // namespace reachlab::verify::legenstein2010
