#pragma once

#include "study/power/measure.hpp"
#include "study/power/studies.hpp"

namespace reachlab::study {

inline constexpr double most_people_in_a_group = 2000;
inline constexpr double fewest_studies = 100;
inline constexpr double most_studies = 1e6;

/// power() in two steps, so that a command can warn and check its folder before the wait.
class PowerPlan {
 public:
  /// Throws InvalidArgument for anything wrong in the file or the request.
  PowerPlan(const ExperimentFile& file, PowerRequest request);

  Contents contents() const;
  std::vector<std::string> warnings() const;
  Power run() const;

 private:
  Studies simulate_studies() const;
  std::string command() const;

  PowerRequest request_;
  Document document_;
  std::vector<Group> groups_;  // the two that are compared
};

}  // namespace reachlab::study
