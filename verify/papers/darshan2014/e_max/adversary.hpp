#pragma once

#include "verify/papers/darshan2014/darshan.hpp"

namespace reachlab::verify::darshan2014 {

/// Feeds the literal network the worst rewarded noise: on each trial it tries points around the
/// target's rim, and keeps the one that leaves the largest error.
class Adversary {
 public:
  explicit Adversary(const Parameters& p)
      : p_(p), network_(learner_of(p)), input_(network_.input(0)) {}

  /// E0 after this many rewards in all.
  Measurement after(double rewards);

 private:
  void strike();

  Parameters p_;
  sim::Network network_;
  std::vector<double> input_;
  double rewards_ = 0;
};

}  // namespace reachlab::verify::darshan2014
