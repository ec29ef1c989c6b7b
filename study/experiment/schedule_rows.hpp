#pragma once

#include <array>
#include <filesystem>
#include <reachlab/core/checks.hpp>
#include <reachlab/study/held_files.hpp>

#include "study/table/documents.hpp"
#include "study/table/layout.hpp"
#include "study/table/records.hpp"

namespace reachlab::study {

/// The cells of a schedule's file, row by row.
class ScheduleRows {
 public:
  enum Column : std::size_t {
    subject,
    block,
    trial,
    phase,
    target_angle,
    rotation,
    clamp,
    clamped,
    fb_visible,
    feedback,
    reward,
    pause,
    target_size,
    target_radius,
    reward_halfwidth_deg,
    target_shape,
    trial_kind,
    group,
    columns
  };

  /// Adds a warning for each column that it does not know.
  ScheduleRows(const std::filesystem::path& file, const HeldFiles& held,
               std::vector<std::string>& warnings);

  /// Before the first row again.
  void rewind();
  bool next();

  const std::string& file() const { return document_.name; }
  bool has(Column column) const { return places_[column].has_value(); }
  std::string_view text(Column column) const;
  /// The same, but empty for NA and the like.
  std::string_view cell(Column column) const;
  /// These throw for a cell that is neither missing nor good.
  std::optional<double> number(Column column, double least, double most) const;
  std::optional<bool> shown(Column column) const;
  std::optional<bool> is_clamped(Column column) const;

  [[noreturn]] void refuse(Column column, std::string_view rule) const;
  [[noreturn]] void refuse(const std::string& message) const;

 private:
  void place_columns(std::vector<std::string>& warnings);

  table::TableDocument document_;
  table::Layout layout_;
  table::Records records_{"", ','};
  std::array<std::optional<std::size_t>, columns> places_;
};

}  // namespace reachlab::study
