#pragma once

#include "study/table/ignored_columns.hpp"
#include "study/table/open_motor.hpp"
#include "study/table/records.hpp"
#include "study/table/roster.hpp"
#include "study/table/unmatched.hpp"

namespace reachlab::study::table {

/// Makes one table of the rows of all files.
class Collector {
 public:
  explicit Collector(const Options& options) : options_(options), roster_(table_, options) {}

  /// `owner` names the person if the file does.
  void add_file(const Source& source, const std::string& owner);
  TrialTable finish() &&;

 private:
  void describe(const Layout& layout, const Columns& columns);
  bool names_by_file(const Columns& columns) const;
  bool is_trial(const Records& records, const Layout& layout, const Row& row);
  bool find_name(const Row& row, const Columns& columns, const std::string& owner);
  void add_row(const Row& row, const Records& records, const Layout& layout);

  const Options& options_;
  TrialTable table_;
  Roster roster_;
  Evidence evidence_;
  IgnoredColumns ignored_;
  OpenMotorLimits limits_;
  std::size_t trials_ = 0;
  std::size_t nameless_rows_ = 0;
  // Of the row at hand.
  std::vector<std::string_view> name_;
  Place place_ = 0;
  UnmatchedValues unmatched_{options_.filters};
};

}  // namespace reachlab::study::table
