#pragma once

#include "study/models/known.hpp"

namespace reachlab::study {

/// The keys of a [learner] table that are given as { mean = …, sd = … }. They are drawn
/// independently, and a learner whom the model would refuse is drawn again.
class Distributions {
 public:
  /// The table must outlive this.
  explicit Distributions(const Section& learner);

  bool empty() const { return laws_.empty(); }
  /// "slow_rate and fast_rate"
  std::string names() const;

  /// One with these values, and with those of the distributions drawn anew for each learner. If
  /// `examine`, its warnings say how far the refused draws move the means.
  Individual person(const Tree& values, const ModelRef& model, bool examine) const;

  struct Law {
    std::string key;
    double mean;
    double deviation;
    bool lognormal;
  };

 private:
  std::vector<std::string> examined(const Tree& typical, const KnownModel& model) const;

  const Section& learner_;
  std::vector<Law> laws_;
};

}  // namespace reachlab::study
