#pragma once

#include <reachlab/study/power.hpp>

#include "study/experiment/groups.hpp"
#include "study/experiment/measures.hpp"

namespace reachlab::study {

/// Those of `simulate`, and the hand angles that a lab would record.
const std::vector<std::string>& power_measures();

/// Gives the measure of one new person after another, drawn at random from a group.
class Recruits {
 public:
  /// The group must outlive this. Throws InvalidArgument if it does not have the measure.
  Recruits(const Group& group, const PowerRequest& request);

  double next();

  /// For an axis, with its unit.
  const std::string& label() const { return label_; }
  bool is_binary() const { return position_ == 0; }
  bool is_share() const { return position_ <= 1; }
  /// Roughly what a person costs, in trials of the vector engine.
  double trials_each() const;
  /// Whether it is of the aim, which has none of the noise of a real reach.
  bool is_noiseless() const { return position_ < PhaseMeasures::count && position_ != 1; }

 private:
  void choose_reaches(const PowerRequest& request);
  void choose_target(const PowerRequest& request);
  double reaches_in_phase() const;
  bool is_chosen(std::size_t target) const;
  double measure(const sim::Run& run) const;
  void simulate_more();

  const Reaching& reaching_;
  PhaseMeasures of_phase_;
  std::size_t position_;  // among power_measures()
  std::string label_;
  std::optional<std::size_t> target_;
  std::size_t window_ = 0;  // reaches; 0 for a measure that needs none
  bool from_end_ = false;
  sim::Experiment experiment_;
  sim::Sampling sampling_;
  std::size_t batches_ = 0;
  std::vector<double> waiting_;
};

}  // namespace reachlab::study
