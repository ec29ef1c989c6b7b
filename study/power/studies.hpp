#pragma once

#include <array>
#include <reachlab/core/statistics.hpp>
#include <reachlab/study/power.hpp>

namespace reachlab::study {

/// What came of many simulated studies. A smaller study is the first people of a larger one.
struct Studies {
  struct Arm {
    std::string group;
    std::string phase;  ///< in words
    Moments measure = {};
    std::vector<double> first_values = {};  ///< for a histogram
  };

  PowerRequest request;  ///< with its `people` in ascending order
  std::string label;     ///< of the measure
  std::string test;
  bool binary;
  std::array<Arm, 2> arms;
  std::vector<double> rejections = {};  ///< at each number of people, from 0

  PowerPoint at(std::uint64_t people) const;
  /// Of the power, at 95%.
  Interval interval_at(std::uint64_t people) const;
  /// The least size from which on this estimate of the power meets the goal.
  std::optional<std::uint64_t> fewest(const std::function<double(std::uint64_t)>& estimate) const;
  std::optional<std::uint64_t> people_needed() const;

  /// The second group's mean less the first's.
  double difference() const { return arms[1].measure.mean() - arms[0].measure.mean(); }
  double difference_se() const;
  /// Cohen's d.
  double effect_size() const;
};

}  // namespace reachlab::study
