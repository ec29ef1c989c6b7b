#pragma once

#include <map>
#include <reachlab/core/statistics.hpp>
#include <string>

namespace reachlab::study {

/// A two-sided test between two groups of one size: Fisher's exact test for a measure that is 0 or
/// 1, and otherwise Student's t-test.
class TwoSampleTest {
 public:
  TwoSampleTest(bool binary, double alpha) : binary_(binary), alpha_(alpha) {}

  std::string name() const { return binary_ ? "Fisher's exact test" : "Student's t-test"; }
  bool rejects(const Moments& one, const Moments& other);

 private:
  double critical_t(long people);
  long critical_gap(long people, long successes);

  bool binary_;
  double alpha_;
  std::map<long, double> critical_ts_;
  std::map<std::pair<long, long>, long> critical_gaps_;
};

}  // namespace reachlab::study
