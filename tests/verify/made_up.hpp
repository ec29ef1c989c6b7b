#pragma once

#include <deque>

#include "verify/runner.hpp"

// Published claims whose results the test dictates.
namespace reachlab::test::made_up {

using namespace verify;

inline Measurement exactly(double value) { return measure_exactly(value, 0); }

/// The paper says that x is positive. Under each reading, x has the next of these values, give or
/// take 0.5.
inline Claim positive_under(const std::vector<double>& values, std::string id = "p1.made-up") {
  std::vector<double> places(values.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    places[i] = static_cast<double>(i);
  }
  return {.id = std::move(id),
          .weight = Weight::main,
          .readings = {.choices = {choice_of("k", places, "")}},
          .examine = [values](Examination& exam) {
            const double value = values.at(static_cast<std::size_t>(exam.chosen("k")));
            exam.add(compare_range("x", positive, measure_exactly(value, 0.5)));
          }};
}

inline Claim checking(std::function<void(Examination&)> check) {
  return {.id = "p1.made-up", .weight = Weight::main, .examine = std::move(check)};
}

inline Report report_of(const std::vector<Claim>& claims, const Settings& settings = {}) {
  static std::deque<Catalogue> kept;  // a result points to its claim
  Catalogue& catalogue = kept.emplace_back();
  for (const Claim& claim : claims) {
    catalogue.add(claim);
  }
  return verify::run(catalogue, settings);
}

inline Result result_of(const Claim& claim) { return report_of({claim}).results.at(0); }

}  // namespace reachlab::test::made_up
