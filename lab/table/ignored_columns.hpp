#pragma once

#include <set>

#include "lab/table/trial_reader.hpp"

namespace reachlab::lab::table {

/// Looks at the columns that took no role, for signs that they bear on the error that people saw.
class IgnoredColumns {
 public:
  /// Before a file's rows.
  void begin(const Layout& layout, const Columns& columns, const Options& options);
  void see(const Row& row);

  /// Once the trials are settled.
  void warn(TrialTable& table, const Evidence& evidence) const;

 private:
  struct Column {
    std::set<std::string, std::less<>> values;  // the first few
    std::string telling_word;                   // a cell that speaks of a clamp or a mirror
  };
  struct Watched {
    std::size_t index;
    Column* column;
    bool by_name;
    std::string last = {};
  };

  std::map<std::string, Column> columns_;
  std::vector<Watched> watched_;
};

}  // namespace reachlab::lab::table
