#pragma once

#include <set>

#include "study/table/trial_reader.hpp"

namespace reachlab::study::table {

/// What a cell's word may speak of.
enum class Telling { clamp, no_cursor, mirror };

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
    std::set<std::string, std::less<>> values;     // the first few
    std::map<Telling, std::string> telling_words;  // the first of each kind
  };
  struct Watched {
    std::size_t index;
    Column* column;
    bool by_name;
    // Words that need no second look.
    std::string last = {};
    std::set<std::string, std::less<>> seen = {};
  };

  std::map<std::string, Column> columns_;
  std::vector<Watched> watched_;
};

}  // namespace reachlab::study::table
