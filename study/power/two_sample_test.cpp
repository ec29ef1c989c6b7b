#include "study/power/two_sample_test.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numeric>
#include <vector>

#include "study/experiment/protocol.hpp"

namespace reachlab::study {

double TwoSampleTest::critical_t(long people) {
  const auto [entry, is_new] = critical_ts_.try_emplace(people);
  if (is_new) {
    const boost::math::students_t law(2 * static_cast<double>(people - 1));
    entry->second = quantile(complement(law, alpha_ / 2));
  }
  return entry->second;
}

// The least gap between the groups' successes that is rejected, given their sum. The larger count
// is hypergeometric; Boost's takes too long for the many tables of a curve.
long TwoSampleTest::critical_gap(long people, long successes) {
  const auto [entry, is_new] = critical_gaps_.try_emplace({people, successes});
  if (!is_new) {
    return entry->second;
  }
  const long middle = (successes + 1) / 2;
  std::vector<double> weights{1};
  for (long count = middle; count < std::min(people, successes); ++count) {
    weights.push_back(weights.back() * static_cast<double>((people - count) * (successes - count)) /
                      static_cast<double>((count + 1) * (people - successes + count + 1)));
  }
  const double total =
      2 * std::reduce(weights.begin(), weights.end()) - (successes % 2 == 0 ? 1 : 0);
  double tail = 0;
  while (!weights.empty() && 2 * (tail + weights.back()) <= alpha_ * total) {
    tail += weights.back();
    weights.pop_back();
  }
  return entry->second = 2 * (middle + std::ssize(weights)) - successes;
}

bool TwoSampleTest::rejects(const Moments& one, const Moments& other) {
  const long people = std::lround(one.count());
  if (binary_) {
    const long first = std::lround(one.mean() * one.count());
    const long second = std::lround(other.mean() * other.count());
    return std::abs(first - second) >= critical_gap(people, first + second);
  }
  // Without any scatter there is no t.
  const double error = std::hypot(one.standard_error(), other.standard_error());
  return error > rounding_error && std::abs(one.mean() - other.mean()) > critical_t(people) * error;
}

}  // namespace reachlab::study
