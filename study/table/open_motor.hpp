#pragma once

#include "study/table/table.hpp"

namespace reachlab::study::table {

/// The columns of the OpenMotor format that describe what no model here has. Some rule a person
/// out; of the others the user is told.
class OpenMotorLimits {
 public:
  OpenMotorLimits();

  /// Before a file's rows.
  void begin(const Layout& layout, const Columns& columns, const Options& options);

  /// For a row that gave this trial of this person. Returns why the person cannot be fitted, if so.
  std::string see(const Row& row, const fit::Trial& trial, std::size_t person);

  void tell(TrialTable& table) const;

 private:
  std::vector<std::pair<std::size_t, std::size_t>> present_;  // a limit, and its column
  std::vector<std::size_t> trials_;                           // that each limit applies to
  std::optional<std::size_t> hand_column_;
  std::map<std::size_t, std::string> first_hands_;  // by person
  std::size_t other_hand_trials_ = 0;
};

}  // namespace reachlab::study::table
