#pragma once

#include "study/table/row.hpp"

namespace reachlab::study::table {

/// A cell that holds neither a value nor a known sign for none.
struct Flaw {
  Role role;
  std::string message;
};

/// The values in one row, for one person. A cell that cannot be read gives none, and is remembered.
class Values {
 public:
  Values(const Row& row, const Options& options, const PerRole<bool>& flipped, RowCounts& counts)
      : row_(row), options_(options), flipped_(flipped), counts_(counts) {}

  /// Empty if it is one of the user's codes for no value.
  std::string_view cell(Role role) const;

  /// In degrees from -180 to 180, with the unit and the sign that the flags give.
  std::optional<double> angle(Role role);
  /// The same for a number that was read otherwise.
  double as_angle(Role role, double number) const;
  /// The direction of the point, seen from the start, and its distance.
  struct Bearing {
    double degrees;
    double distance;
  };
  std::optional<Bearing> bearing(Role x, Role y);

  /// What `parse` makes of the cell. `rule` says what it must be, should that be nothing.
  template <class T>
  std::optional<T> read(Role role, std::optional<T> (*parse)(std::string_view),
                        std::string_view rule) {
    const std::string_view text = cell(role);
    if (text.empty()) {
      return std::nullopt;
    }
    std::optional<T> value = parse(text);
    if (!value) {
      reject(role, text, rule);
    }
    return value;
  }

  /// Whether the cell is among the values; none if it is missing.
  std::optional<bool> is_one_of(Role role, const std::vector<std::string>& values) const;

  /// Whether the role's cell was read, and held an error or a flaw rather than nothing.
  bool lost(Role role) const { return lost_[role]; }
  const std::optional<Flaw>& flaw() const { return flaw_; }

 private:
  void reject(Role role, std::string_view text, std::string_view rule);
  void count_as_empty(Role role, std::string_view text, std::string_view kind);

  const Row& row_;
  const Options& options_;
  const PerRole<bool>& flipped_;
  RowCounts& counts_;
  PerRole<bool> lost_;
  std::optional<Flaw> flaw_;
};

}  // namespace reachlab::study::table
