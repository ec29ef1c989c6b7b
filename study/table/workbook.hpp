#pragma once

#include <cstdint>

#include "study/table/archive.hpp"

namespace reachlab::study::table {

/// A sheet's cells as comma-separated text, in which a line's number is its row's.
struct SheetText {
  std::string text;
  std::size_t formulas_without_values = 0;
  std::size_t merges_over_rows = 0;
  std::size_t hidden_rows = 0;
};

/// An .xlsx file (ECMA-376, part 1).
class Workbook {
 public:
  struct Sheet {
    std::string name;
    std::string entry;
    bool hidden;
  };

  static bool is_in(const Archive& archive) { return archive.has("xl/workbook.xml"); }

  /// The archive must outlive it.
  explicit Workbook(Archive& archive);

  const std::vector<Sheet>& sheets() const { return sheets_; }
  SheetText read(const Sheet& sheet);

 private:
  struct CellText;
  class SheetReader;

  void read_shared_strings(const std::string& entry);

  Archive& archive_;
  std::vector<Sheet> sheets_;
  std::string strings_;  // one after another
  std::vector<std::uint32_t> string_ends_;
};

}  // namespace reachlab::study::table
