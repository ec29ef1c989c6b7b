#include "study/experiment/schedule_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "study/experiment/protocol.hpp"
#include "study/experiment/schedule_rows.hpp"
#include "study/table/cells.hpp"

namespace reachlab::study {
namespace {

class ScheduleReader {
 public:
  ScheduleReader(const std::filesystem::path& file, const ScheduleUse& use, const HeldFiles& held)
      : use_(use), rows_(file, held, table_.warnings), subject_(use.subject) {}

  ScheduleTable read() && {
    survey();
    rows_.rewind();
    while (next_of_subject()) {
      check_order();
      check_kind();
      add_trial();
    }
    warn_of_units();
    table_.has_rotations = rows_.has(Rows::rotation);
    table_.has_feedback = rows_.has(Rows::feedback) || rows_.has(Rows::fb_visible);
    table_.has_clamps = rows_.has(Rows::clamp) || rows_.has(Rows::clamped);
    return std::move(table_);
  }

 private:
  using Rows = ScheduleRows;

  bool next_of_subject() {
    while (rows_.next()) {
      if (!subject_) {
        subject_ = rows_.cell(Rows::subject);
      }
      if (rows_.cell(Rows::subject) == *subject_) {
        return true;
      }
      if (rows_.cell(Rows::subject).empty() && rows_.has(Rows::subject)) {
        rows_.refuse(Rows::subject, "given on every row");
      }
      has_others_ = true;
    }
    return false;
  }

  // What the cells under `clamp` are like, where no column `clamped` says what they mean.
  struct ClampCells {
    bool only_flags = true;
    bool any_flag = false;
    bool any_empty = false;
    bool any_zero = false;

    void add(const Rows& rows) {
      only_flags = only_flags && rows.is_clamped(Rows::clamp);
      any_flag = any_flag || rows.is_clamped(Rows::clamp) == true;
      any_empty = any_empty || rows.cell(Rows::clamp).empty();
      any_zero = any_zero || table::number_in(rows.cell(Rows::clamp)) == 0.0;
    }
  };

  void choose_flag(const ClampCells& cells) {
    if (rows_.has(Rows::clamped)) {
      flag_ = Rows::clamped;
    } else if (cells.only_flags && cells.any_flag) {
      flag_ = Rows::clamp;
      warn(
          "'clamp' is read as a flag, with the size in 'rotation'. If it holds clamps of 1°, or to "
          "drop this warning, add a column 'clamped' with 1 on the clamped trials");
    } else if (cells.any_zero && !cells.any_empty) {
      warn(
          "every trial is clamped, since a 'clamp' of 0 is a clamp at 0°. Leave the cell empty "
          "for no clamp, or add a column 'clamped' with 1 or 0");
    }
  }

  // What some columns mean depends on all their cells.
  void survey() {
    double trials = 0;
    ClampCells clamps;
    while (next_of_subject()) {
      if (++trials > most_trials) {
        rows_.refuse(
            fmt::format("this is trial {}; the limit is {}", trials, to_text(most_trials)));
      }
      any_reward_ = any_reward_ || !rows_.cell(Rows::reward).empty();
      any_cursor_ = rows_.shown(Rows::fb_visible).value_or(false) || any_cursor_;
      clamps.add(rows_);
    }
    if (trials == 0) {
      throw InvalidArgument(
          fmt::format("{} has no trials{}; it must have a row for each", rows_.file(),
                      use_.subject ? " of the subject " + table::in_quotes(*use_.subject)
                                   : " below its header"));
    }
    choose_flag(clamps);
    if (any_reward_ && use_.by_reward && !use_.by_cursor && !rows_.has(Rows::feedback)) {
      warn(
          "a reward is on offer wherever 'reward' is not empty, even where it is 0. How it is "
          "earned "
          "is not in the table, so check the phase's 'reward' and 'target_shape'. A column "
          "'feedback' in its place drops this warning");
    }
    if (has_others_ && !use_.subject) {
      warn(
          fmt::format("only the trials of its first subject, {}, are used; the phase's key "
                      "'subject' names another",
                      table::in_quotes(*subject_)));
    }
  }

  void warn(const std::string& text) {
    const std::string whole = fmt::format("{}: {}.", rows_.file(), text);
    if (std::ranges::count(table_.warnings, whole) == 0) {
      table_.warnings.push_back(whole);
    }
  }

  void warn_of_units() {
    double largest_rotation = 0;
    double largest_size = 0;
    for (const ScheduleTable::Part& part : table_.parts) {
      for (const sim::PlannedTrial& trial : part.trials) {
        largest_rotation = std::max(largest_rotation, std::abs(trial.rotation.value_or(0)));
        largest_size = std::max(largest_size, trial.target_size.value_or(0));
      }
    }
    const auto within_a_turn = [](double angle) { return std::abs(angle) < 6.3; };
    if ((largest_rotation < 1.6 && largest_rotation != std::round(largest_rotation)) ||
        (table_.targets.size() > 1 && std::ranges::all_of(table_.targets, within_a_turn))) {
      warn("its angles look like radians, but are taken as degrees");
    }
    if (largest_size >= 1 && rows_.has(Rows::target_size)) {
      warn(
          fmt::format("'target_size' is a squared radius in target distances, and {} is huge. "
                      "For degrees, name the column 'target_radius'",
                      largest_size));
    }
  }

  // What a row says of the whole table, or of a trial that no model has.
  void check_kind() {
    if (const std::string_view group = rows_.text(Rows::group);
        group != group_.value_or(std::string(group))) {
      rows_.refuse(Rows::group, "the same on every row; give each [[group]] a table of its own");
    }
    group_ = rows_.text(Rows::group);
    if (rows_.has(Rows::trial_kind) && table::folded(rows_.text(Rows::trial_kind)) != "reach") {
      warn(
          "'trial_kind' has other kinds than reach, which are run as reaches all the same. Mark "
          "probes in 'feedback' and clamps in 'clamp'");
    }
    if (rows_.has(Rows::target_shape)) {
      const std::string word = table::folded(rows_.text(Rows::target_shape));
      const sim::TargetShape shape =
          word == "wedge" ? sim::TargetShape::wedge : sim::TargetShape::disc;
      if ((word != "wedge" && word != "disc") || shape != table_.shape.value_or(shape)) {
        rows_.refuse(Rows::target_shape, "disc or wedge, and the same on every row");
      }
      table_.shape = shape;
    }
  }

  void check_order() {
    const std::string block =
        fmt::format("{},{}", rows_.cell(Rows::block), rows_.cell(Rows::phase));
    const std::optional<double> number = rows_.number(Rows::trial, -1e15, 1e15);
    if (number && last_number_ && block == last_block_ && *number <= *last_number_) {
      rows_.refuse(Rows::trial,
                   fmt::format("above the {} before it, since rows are run in their order; numbers "
                               "may restart only with a new 'block' or 'phase'",
                               to_text(*last_number_)));
    }
    if (number && last_number_ && block == last_block_ && *number > *last_number_ + 1) {
      warn("the trial numbers have gaps, but each row is one trial, and nothing is run between");
    }
    last_number_ = number;
    last_block_ = block;
  }

  std::size_t read_target() {
    if (!rows_.has(Rows::target_angle)) {
      return 0;
    }
    const std::optional<double> angle = rows_.number(Rows::target_angle, -360, 360);
    if (!angle) {
      rows_.refuse(Rows::target_angle, "the target's direction in degrees");
    }
    std::vector<double>& targets = table_.targets;
    const auto place = static_cast<std::size_t>(
        std::ranges::find(targets, wrap_degrees(*angle), wrap_degrees) - targets.begin());
    if (place == most_targets) {
      rows_.refuse(Rows::target_angle,
                   fmt::format("one of the {} directions before it, which are the limit; round the "
                               "targets to whole degrees",
                               most_targets));
    }
    if (place == targets.size()) {
      targets.push_back(*angle);
    }
    return place;
  }

  bool read_feedback() const {
    if (const std::optional<bool> feedback = rows_.shown(Rows::feedback)) {
      return *feedback;
    }
    const bool cursor = rows_.shown(Rows::fb_visible).value_or(true);
    if (use_.by_cursor && (any_cursor_ || !use_.by_reward)) {
      return cursor;
    }
    // A task that never shows the cursor is one of reward alone.
    return any_reward_ ? !rows_.cell(Rows::reward).empty() : cursor || !any_cursor_;
  }

  std::optional<double> read_clamp(std::optional<double> rotation) const {
    if (flag_ && !rows_.is_clamped(*flag_)) {
      rows_.refuse(*flag_, "1 or 0, or true or false");
    }
    if (flag_ && !*rows_.is_clamped(*flag_)) {
      return std::nullopt;
    }
    const std::optional<double> size =
        flag_ == Rows::clamp ? std::nullopt : rows_.number(Rows::clamp, -180, 180);
    if (flag_ && !size && !rotation) {
      rows_.refuse(
          "the trial is clamped; its size must be in 'rotation', or in 'clamp' beside a "
          "column 'clamped'");
    }
    if (size && rotation.value_or(0) != 0 && !flag_) {
      rows_.refuse(Rows::clamp,
                   "empty on a rotated trial, since even 0 is a clamp; or add a "
                   "column 'clamped' with 1 or 0");
    }
    return flag_ && !size ? wrap_degrees(*rotation) : size;
  }

  std::optional<double> read_size() {
    std::optional<double> size = rows_.number(Rows::target_size, 1e-300, 1e300);
    for (const Rows::Column column : {Rows::target_radius, Rows::reward_halfwidth_deg}) {
      if (const std::optional<double> radius = rows_.number(column, 0.001, 180)) {
        size = size.value_or(squared_chord(*radius));
      }
    }
    table_.has_sizes = table_.has_sizes || size;
    return size;
  }

  double read_break() const {
    const double trials = rows_.number(Rows::pause, 0, longest_break).value_or(0);
    const std::string_view text = rows_.cell(Rows::pause);
    const std::size_t mark = text.find_first_of(".,");
    // 1,000 would be read as 1.
    if (trials != std::floor(trials) ||
        (trials > 0 && mark != std::string_view::npos && mark + 4 == text.size())) {
      rows_.refuse(Rows::pause, "a whole number of trials, with its digits not grouped");
    }
    return trials;
  }

  void add_trial() {
    const std::optional<double> rotation = rows_.number(Rows::rotation, -360, 360);
    sim::PlannedTrial trial{.target = read_target(),
                            .clamp = read_clamp(rotation),
                            .target_size = read_size(),
                            .feedback = read_feedback(),
                            .break_before = read_break()};
    if (rows_.has(Rows::rotation)) {
      if (!rotation && trial.trains()) {
        rows_.refuse(Rows::rotation,
                     "a number on a trial with feedback and no clamp; write 0 for "
                     "none, or give the clamp in a column 'clamp'");
      }
      trial.rotation = trial.clamp ? 0 : rotation.value_or(0);
    }
    const std::string_view name = rows_.text(Rows::phase);
    if (table_.parts.empty() || (!name.empty() && name != table_.parts.back().name)) {
      if (table_.parts.size() == most_phases) {
        rows_.refuse(Rows::phase,
                     fmt::format("as on the row before: the limit is {} phases", most_phases));
      }
      table_.parts.push_back({.name = std::string(name)});
    }
    table_.parts.back().trials.push_back(trial);
  }

  const ScheduleUse& use_;
  ScheduleTable table_;
  Rows rows_;
  std::optional<std::string> subject_;
  std::optional<std::string> group_;
  bool has_others_ = false;
  bool any_reward_ = false;
  bool any_cursor_ = false;
  std::optional<Rows::Column> flag_;  // the column that says which trials are clamped
  std::optional<double> last_number_;
  std::string last_block_;
};

}  // namespace

ScheduleTable read_schedule_table(const std::filesystem::path& file, const ScheduleUse& use,
                                  const HeldFiles& held) {
  return ScheduleReader(file, use, held).read();
}

}  // namespace reachlab::study
