#pragma once

#include "study/power/measure.hpp"

namespace reachlab::study {

/// One measure of an experiment's learners, with some of its keys changed. Formulas are checked
/// against it.
class VariedMeasure {
 public:
  /// Keys as in a sweep. One without a dot stands for the one place where it can go.
  using Changes = std::vector<std::pair<std::string, Tree>>;

  /// Of `request` it takes the measure, and where that is taken. Throws InvalidArgument for
  /// anything wrong.
  VariedMeasure(const Document& document, const Changes& changes, const PowerRequest& request);

  /// Of that many new learners.
  std::vector<double> draw(std::size_t count);

  const std::string& label() const { return recruits_.label(); }
  bool is_share() const { return recruits_.is_share(); }
  /// What a learner costs, in trials of the vector engine.
  double trials_each() const { return recruits_.trials_each(); }
  std::vector<std::string> warnings() const { return group_->experiment.protocol->cautions(); }

 private:
  std::shared_ptr<const Group> group_;
  Recruits recruits_;
};

}  // namespace reachlab::study
