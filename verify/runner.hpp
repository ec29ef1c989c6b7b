#pragma once

#include <reachlab/verify/report.hpp>

#include "verify/given.hpp"

// The parts of run().
namespace reachlab::verify {

inline constexpr std::string_view published_reason =
    "a published claim is tested at the paper's parameters only";

std::vector<ParameterSet> parameter_sets(const Catalogue& catalogue);

/// The claim's own grid, or the user's parameters with the defaults for the rest.
Points points_of(const Claim& claim, const Settings& settings);

/// The inputs of the claim that matter at this point.
std::vector<Setting> labels_of(const Claim& claim, const Point& point);

/// One point under one reading.
struct Assignment {
  const Claim* claim;
  Point point;
  Reading reading = {};
  double false_alarm = 0;
};

/// At the user's parameters, InvalidArgument means that the claim does not apply.
Evidence examine(Assignment assignment, const Settings& settings,
                 const std::shared_ptr<Cache>& cache);

}  // namespace reachlab::verify
