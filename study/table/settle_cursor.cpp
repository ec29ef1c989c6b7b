#include <fmt/format.h>

#include <reachlab/core/angles.hpp>
#include <reachlab/core/checks.hpp>

#include "study/table/cells.hpp"
#include "study/table/settle.hpp"

namespace reachlab::study::table {
namespace {

enum class ClampColumn {
  sizes,         // every cell that is not empty, 0 included
  zero_is_none,  // sizes, but for 0
  flag,          // not 0 where the rotation holds a clamp
  full_flag,     // the same, where an empty cell is a gap in the record
};

// Numbers of trials that showed the cursor, by their cell in the clamp's column.
struct ClampCensus {
  std::size_t empty = 0;
  std::size_t zero = 0;
  std::size_t zero_and_rotated = 0;
  std::size_t set = 0;
  std::size_t set_and_rotated = 0;
  std::size_t set_and_rotated_otherwise = 0;
};

ClampCensus census_of(const TrialTable& table) {
  ClampCensus census;
  for (const Person& person : table.people) {
    for (const fit::Trial& trial : person.trials) {
      const std::size_t rotated = std::isfinite(trial.rotation) && trial.rotation != 0 ? 1 : 0;
      if (trial.feedback && !trial.clamp) {
        ++census.empty;
      } else if (trial.feedback && *trial.clamp == 0) {
        ++census.zero;
        census.zero_and_rotated += rotated;
      } else if (trial.feedback) {
        ++census.set;
        census.set_and_rotated += rotated;
        census.set_and_rotated_otherwise += trial.rotation != *trial.clamp ? rotated : 0;
      }
    }
  }
  return census;
}

// For a table that has one of the roles `clamp` and `clamped`, and not the other.
class LoneClampColumn {
 public:
  LoneClampColumn(TrialTable& table, const Evidence& evidence, const Options& options)
      : table_(table),
        evidence_(evidence),
        speaks_(options.needs_cursor),
        role_(table.has(Role::clamp) ? Role::clamp : Role::clamped),
        column_(table.sources[role_]),
        name_(shell_word(table.column_names[role_])),
        census_(census_of(table)),
        // A few empty cells among zeros are gaps in the record, and not the sign for no clamp.
        filled_(10 * census_.empty <= census_.zero) {}

  ClampColumn meaning() {
    if (evidence_.clamp_is_flag || (!evidence_.clamp_has_sizes && is_flag())) {
      return as_flag();
    }
    if (census_.set_and_rotated_otherwise > 0) {
      warn(fmt::format(
          "{} trials have both a rotation and another size of clamp in {}, and their rotation is "
          "ignored; if that column holds codes, list those that mean a clamp in --clamped",
          census_.set_and_rotated_otherwise, column_));
    }
    if (role_ == Role::clamped || (filled_ && census_.zero_and_rotated > 0)) {
      note(fmt::format("The {} is read as the clamp's size, with 0 for no clamp.", column_));
      return ClampColumn::zero_is_none;
    }
    if ((filled_ && census_.zero > 0) || census_.zero_and_rotated > 0) {
      warn(
          fmt::format("{} is 0 on {} trials, which are read as clamped at 0°; if 0 means no clamp, "
                      "give --column clamped={}, and if not, confirm it with --constant clamped=1",
                      column_, census_.zero, name_));
    } else if (census_.empty == 0 && census_.set > 0 && census_.set_and_rotated_otherwise == 0) {
      warn(
          fmt::format("by {}, every trial with a cursor is clamped; if some value means no clamp, "
                      "give --missing clamp=VALUE, "
                      "and if not, confirm it with --constant clamped=1",
                      column_));
    } else if (!evidence_.clamp_has_sizes && census_.set > 0) {
      warn(fmt::format(
          "the 1s in {} are read as clamps of 1°; if they only mark the clamped trials, give "
          "--column clamped={}, and if not, confirm it with --constant clamped=1",
          column_, name_));
    }
    return ClampColumn::sizes;
  }

 private:
  // Of a column without other numbers than 0 and 1.
  bool is_flag() const {
    if (role_ == Role::clamped || census_.set_and_rotated > 0) {
      return true;
    }
    return filled_ && (census_.set > 0 ? census_.zero > 0 : census_.zero_and_rotated > 0);
  }

  ClampColumn as_flag() {
    if (census_.set > 0 && !table_.has(Role::rotation) && speaks_) {
      throw InvalidArgument(
          fmt::format("{} only marks the clamped trials, and no column has their size; give "
                      "--column rotation=NAME, or --column clamped={} --constant clamp=DEG",
                      column_, name_));
    }
    note(
        census_.set == 0
            ? fmt::format("No trial is marked in {}, so none is clamped.", column_)
            : fmt::format(
                  "The {} is read as a flag: where it is set, the rotation is the size of a clamp.",
                  column_));
    return filled_ && census_.set > 0 && census_.zero > 0 ? ClampColumn::full_flag
                                                          : ClampColumn::flag;
  }

  void note(std::string text) {
    if (speaks_ && !table_.column_names[role_].empty()) {
      table_.notes.push_back(std::move(text));
    }
  }
  void warn(std::string text) {
    if (speaks_) {
      table_.warnings.push_back(std::move(text));
    }
  }

  TrialTable& table_;
  const Evidence& evidence_;
  bool speaks_;  // only the models that learn from the cursor depend on it
  Role role_;
  std::string column_;
  std::string name_;
  ClampCensus census_;
  bool filled_;
};

struct CursorTallies {
  std::size_t shown = 0;
  std::size_t empty_rotations = 0;
  std::size_t unknown = 0;
  std::size_t jumps = 0;
  std::size_t corrected = 0;  // the hand that moved the cursor is not the one that is scored
  std::size_t compared = 0;
  std::size_t differing = 0;
};

void settle_clamp(fit::Trial& trial, ClampColumn meaning, const Options& options,
                  CursorTallies& tallies) {
  const bool no_rotation = !std::isfinite(trial.rotation);
  const bool coded = std::isinf(trial.rotation) && options.empty_rotation == EmptyRotation::unsure;
  trial.rotation = no_rotation ? 0 : trial.rotation;
  const bool unmarked = meaning == ClampColumn::full_flag && !trial.clamp;
  if (meaning != ClampColumn::sizes && trial.clamp == 0) {
    trial.clamp.reset();
  } else if (meaning >= ClampColumn::flag && trial.clamp) {
    trial.clamp = trial.rotation;
  }
  if (trial.feedback && options.needs_cursor && (unmarked || (coded && !trial.clamp))) {
    trial.feedback = false;
    ++tallies.unknown;
  }
  if (no_rotation && !trial.clamp && trial.feedback) {
    if (options.empty_rotation == EmptyRotation::clamp) {
      trial.clamp = 0;
    }
    // A row that is blank throughout has no clamp to speak of.
    tallies.empty_rotations += trial.hand_angle || trial.clamp ? 1 : 0;
  }
}

void settle_hand(fit::Trial& trial, RowCounts& counts) {
  if (trial.hand_angle && trial.clamp) {
    count_row(counts, "Not scored: a clamped cursor does not show where the hand went");
    trial.hand_angle.reset();
  } else if (trial.hand_angle) {
    trial.hand_angle = wrap_degrees(*trial.hand_angle - trial.rotation);
  }
}

void settle_extras(fit::Trial& trial, const Extras& extras, CursorTallies& tallies) {
  constexpr double same_angle = 2;
  if (trial.feedback && trial.hand_angle && !std::isnan(extras.cursor_error)) {
    const double ours = trial.clamp.value_or(
        wrap_degrees(*trial.hand_angle + extras.hand_to_cursor + trial.rotation));
    ++tallies.compared;
    // Labs differ in the error's sign.
    tallies.differing +=
        std::abs(std::abs(ours) - std::abs(extras.cursor_error)) > same_angle ? 1 : 0;
  }
  tallies.corrected +=
      trial.feedback && !trial.clamp && std::abs(extras.hand_to_cursor) > 1e-6 ? 1 : 0;
  if (extras.target_jump != 0) {
    tallies.jumps += trial.feedback ? 1 : 0;
    double& perturbation = trial.clamp ? *trial.clamp : trial.rotation;
    perturbation = wrap_degrees(perturbation - extras.target_jump);
  }
}

void tell(TrialTable& table, const CursorTallies& tallies, const Evidence& evidence,
          const Options& options) {
  if (tallies.empty_rotations > 0 && options.empty_rotation == EmptyRotation::unsure) {
    table.warnings.push_back(fmt::format(
        "the rotation is empty on {} trials with a cursor, and is read as 0°; if those are error "
        "clamps, give --empty-rotation clamp, and if not, confirm it with --empty-rotation zero",
        tallies.empty_rotations));
  }
  if (tallies.empty_rotations > 0) {
    count_row(table.counts,
              options.empty_rotation == EmptyRotation::clamp
                  ? "Taken as clamped at 0°: rotation is empty"
                  : "Assumed not to be rotated: rotation is empty",
              tallies.empty_rotations);
  }
  if (tallies.jumps > 0) {
    table.notes.push_back(
        fmt::format("The target jumped on {} trials. The error is taken from where it landed, so "
                    "the schedule shows a jump as a rotation or clamp of the other sign.",
                    tallies.jumps));
  }
  if (tallies.corrected > 0) {
    table.notes.push_back(
        fmt::format("On {} trials the cursor followed another angle than the hand angle that is "
                    "fitted, and the error is taken from that; --ignore hand_angle_fb undoes this.",
                    tallies.corrected));
  }
  if (10 * tallies.differing > tallies.compared) {
    table.warnings.push_back(
        fmt::format("on {} of {} trials {} is not the hand angle plus the rotation, or the clamp, "
                    "so the models learn from another error than people saw; check the rotation's "
                    "sign and the clamps, or give --ignore {}",
                    tallies.differing, tallies.compared, table.sources[Role::cursor_error],
                    shell_word(table.column_names[Role::cursor_error])));
  }
  if (evidence.strange_modes > 0) {
    table.warnings.push_back(fmt::format(
        "on {} trials {} is none of none, veridical, rotated and clamped, and is ignored; if it "
        "marks clamps or trials without a cursor, see --column clamped and --column fb_visible",
        evidence.strange_modes, table.sources[Role::fb_mode]));
  }
  if (tallies.unknown > 0) {
    count_row(table.counts, unknown_error_reason, tallies.unknown);
  }
  if (const std::size_t unknown = evidence.unknown_feedback + tallies.unknown;
      20 * unknown > tallies.shown) {
    table.warnings.push_back(
        fmt::format("what was seen is not known on {} trials, so the models learn nothing from "
                    "them, though people may have; if a code in the rotation stands for a clamp or "
                    "for none, see --empty-rotation",
                    unknown));
  }
}

}  // namespace

void settle_cursor(TrialTable& table, const Evidence& evidence, const Options& options) {
  const bool lone = table.has(Role::clamp) != table.has(Role::clamped) &&
                    evidence.known_modes == 0 && !options.constants[Role::clamp];
  const ClampColumn meaning =
      lone ? LoneClampColumn(table, evidence, options).meaning() : ClampColumn::sizes;
  CursorTallies tallies;
  for (Person& person : table.people) {
    for (std::size_t k = 0; k < person.trials.size(); ++k) {
      fit::Trial& trial = person.trials[k];
      tallies.shown += trial.feedback ? 1 : 0;
      settle_clamp(trial, meaning, options, tallies);
      if (options.hand == Hand::cursor_error) {
        settle_hand(trial, table.counts);
      }
      if (!person.extras.empty()) {
        settle_extras(trial, person.extras[k], tallies);
      }
    }
  }
  if (options.needs_cursor) {
    tell(table, tallies, evidence, options);
  }
}

}  // namespace reachlab::study::table
