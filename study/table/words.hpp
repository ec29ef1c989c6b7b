#pragma once

#include <optional>
#include <string_view>

// The words that labs write for outcomes and kinds of feedback. Each gives none for any other cell.
namespace reachlab::study::table {

/// 1 for "hit" and the like, 0 for "miss", and otherwise the amount, without a currency or a unit.
std::optional<double> reward_in(std::string_view cell);

/// Whether a word, not a number, says that the trial was clamped.
std::optional<bool> clamped_in(std::string_view cell);

enum class Visible { no, yes, unknown };
std::optional<Visible> visible_in(std::string_view cell);

/// Whether it is one of OpenMotor's kinds of trial that are no ordinary reach.
bool is_other_kind(std::string_view cell);

/// OpenMotor's `fb_mode`.
enum class Mode { none, veridical, rotated, clamped, mirror, gain, other, unknown };
std::optional<Mode> mode_in(std::string_view cell);

}  // namespace reachlab::study::table
