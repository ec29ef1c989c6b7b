#include "study/table/trial_reader.hpp"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <reachlab/core/angles.hpp>

#include "study/table/cells.hpp"
#include "study/table/words.hpp"

namespace reachlab::study::table {
namespace {

// A number, or 1 or 0 for a word.
std::optional<double> clamp_mark_in(std::string_view cell) {
  const std::optional<bool> word = clamped_in(cell);
  return word ? std::optional(*word ? 1.0 : 0.0) : number_in(cell);
}

class TrialReader {
 public:
  TrialReader(const Row& row, Values& values, const Options& options, RowCounts& counts,
              Evidence& evidence)
      : row_(row), values_(values), options_(options), counts_(counts), evidence_(evidence) {}

  std::optional<RawTrial> read() {
    const std::optional<double> target = read_target();
    if (!target) {
      count_row(counts_, "Left out: no target");
      return std::nullopt;
    }
    trial_.target = *target;
    const std::string_view kind = row_[Role::trial_kind];
    const bool is_reach = kind.empty() || kind == "reach" || boost::iequals(kind, "reach");
    if (!is_reach) {
      count_row(counts_, "Not scored: trial_kind is not reach");
      if (evidence_.strange_kind.empty() && !is_other_kind(kind)) {
        evidence_.strange_kind = kind;
      }
    } else if (is_excluded()) {
      count_row(counts_, "Not scored: excluded by the authors");
    } else {
      read_hand();
    }
    read_perturbation();
    if (options_.needs_reward) {
      read_reward();
    }
    if (options_.needs_cursor) {
      read_feedback(is_reach);
    }
    return RawTrial{trial_, extras_};
  }

 private:
  std::optional<double> angle_if_any(Role role) {
    return row_.has(role) ? values_.angle(role) : std::nullopt;
  }

  std::optional<double> read_target() {
    if (!row_.has(Role::target_x)) {
      return row_.has(Role::target_angle) ? values_.angle(Role::target_angle) : 0.0;
    }
    const std::optional<Values::Bearing> target = values_.bearing(Role::target_x, Role::target_y);
    if (!target) {
      return std::nullopt;
    }
    evidence_.nearest_target = std::min(evidence_.nearest_target, target->distance);
    evidence_.furthest_target = std::max(evidence_.furthest_target, target->distance);
    evidence_.targets_like_pixels = evidence_.targets_like_pixels && target->degrees > 0 &&
                                    target->degrees < 90 &&
                                    std::abs(std::remainder(target->degrees, 15)) > 0.2;
    exact_target_ = target->degrees;
    // So that the rounding of its coordinates does not make one target into several.
    return wrap_degrees(std::round(2 * target->degrees) / 2 + 0.0);
  }

  bool is_excluded() {
    constexpr Role role = Role::excluded_by_authors;
    return row_.has(role) && values_.read(role, truth_in, "1 or 0, true or false, or empty")
                                 .value_or(values_.lost(role));
  }

  void read_hand() {
    std::optional<double> given;
    if (!row_.has(Role::hand_x)) {
      given = values_.angle(Role::hand_angle);
    } else if (const auto end = values_.bearing(Role::hand_x, Role::hand_y)) {
      given = end->degrees;
    }
    if (!given) {
      count_row(counts_, "Not scored: no hand angle");
      return;
    }
    const bool absolute = options_.hand == Hand::absolute || row_.has(Role::hand_x);
    trial_.hand_angle =
        wrap_degrees(*given - (absolute ? exact_target_.value_or(trial_.target) : 0));
    if (const std::optional<double> at_cursor = angle_if_any(Role::hand_angle_fb);
        at_cursor && !row_.has(Role::hand_x)) {
      extras_.hand_to_cursor = wrap_degrees(*at_cursor - *given);
    }
  }

  void read_perturbation() {
    const double empty = std::nan("");
    if (row_.has(Role::rotation)) {
      const std::optional<double> rotation = values_.angle(Role::rotation);
      trial_.rotation =
          rotation ? *rotation : (is_missing(row_[Role::rotation]) ? empty : HUGE_VAL);
    }
    extras_.target_jump = angle_if_any(Role::target_jump).value_or(0);
    extras_.cursor_error = angle_if_any(Role::cursor_error).value_or(empty);
    if (const std::string_view mode = row_[Role::fb_mode]; !mode.empty()) {
      mode_ = mode_in(mode);
      evidence_.known_modes += mode_ && mode_ != Mode::none && mode_ != Mode::unknown ? 1 : 0;
      evidence_.strange_modes += mode_ || is_missing(mode) ? 0 : 1;
    }
    if (mode_ && mode_ != Mode::unknown) {
      follow_mode();
    } else if (row_.has(Role::clamp) && row_.has(Role::clamped)) {
      read_marked_clamp();
    } else if (row_.has(Role::clamp) || row_.has(Role::clamped)) {
      read_lone_clamp(row_.has(Role::clamp) ? Role::clamp : Role::clamped);
    }
  }

  bool is_rotated() const { return std::isfinite(trial_.rotation) && trial_.rotation != 0; }

  // On a trial that is marked as clamped, a 1 for the size may be a flag too, if another cell has a
  // size.
  bool clamp_is_second_flag() const {
    return !options_.constants[Role::clamped] && !options_.constants[Role::clamp] &&
           clamp_mark_in(values_.cell(Role::clamp)) == 1;
  }

  void follow_mode() {
    if (mode_ == Mode::clamped) {
      // The first of these that the row has.
      for (const double size : {angle_if_any(Role::clamp).value_or(std::nan("")),
                                extras_.cursor_error, trial_.rotation}) {
        trial_.clamp = trial_.clamp || !std::isfinite(size) ? trial_.clamp : size;
      }
      if (std::isnan(extras_.cursor_error) && clamp_is_second_flag() && is_rotated()) {
        trial_.clamp = trial_.rotation;
      }
      error_is_unknown_ = !trial_.clamp;
    }
    if (mode_ == Mode::rotated) {
      error_is_unknown_ = !std::isfinite(trial_.rotation) || !row_.has(Role::rotation);
    }
    if (!std::isfinite(trial_.rotation) || mode_ == Mode::veridical) {
      trial_.rotation = 0;
    }
  }

  std::optional<double> clamp_mark(Role role) {
    if (options_.clamped.empty()) {
      return values_.read(
          role, clamp_mark_in,
          "a number, true or false, or empty; list the cells that mean a clamp in --clamped");
    }
    const std::optional<bool> marked = values_.is_one_of(role, options_.clamped);
    return marked ? std::optional(*marked ? 1.0 : 0.0) : std::nullopt;
  }

  void read_marked_clamp() {
    const double mark = clamp_mark(Role::clamped).value_or(0);
    if (mark == 0) {
      return;
    }
    const bool may_be_flag = clamp_is_second_flag();
    if (may_be_flag && mark != 1) {
      trial_.clamp = values_.angle(Role::clamped);
    } else if (may_be_flag && is_rotated()) {
      trial_.clamp = trial_.rotation;
    } else {
      trial_.clamp = values_.angle(Role::clamp);
    }
    error_is_unknown_ = !trial_.clamp && !options_.constants[Role::clamped];
  }

  void read_lone_clamp(Role role) {
    const std::optional<double> mark = clamp_mark(role);
    if (!mark) {
      return;
    }
    const bool is_size = *mark != 0 && *mark != 1;
    trial_.clamp = is_size && std::abs(*mark) > 180 ? values_.angle(role)
                                                    : values_.as_angle(Role::clamp, *mark);
    evidence_.clamp_has_sizes |= is_size && trial_.clamp;
    evidence_.clamp_is_flag |= !options_.clamped.empty() ||
                               (*mark == 1 && !number_in(values_.cell(role))) ||
                               (role == Role::clamped && row_.share_a_column(role, Role::rotation));
  }

  void read_reward() {
    if (options_.rewarded.empty()) {
      trial_.reward = values_.read(Role::reward, reward_in,
                                   "a number, or a word such as hit or miss; list the cells that "
                                   "mean a reward in --rewarded");
    } else if (const std::optional<bool> rewarded =
                   values_.is_one_of(Role::reward, options_.rewarded)) {
      trial_.reward = *rewarded ? 1 : 0;
    }
    if (const std::string_view shown = row_[Role::fb_visible];
        trial_.reward && !options_.needs_cursor && !shown.empty() && shown != "none") {
      evidence_.cursor_beside_reward += visible_in(shown) == Visible::yes ? 1 : 0;
    }
    if (const std::optional<double> half = row_.has(Role::reward_halfwidth_deg)
                                               ? values_.angle(Role::reward_halfwidth_deg)
                                               : std::nullopt) {
      extras_.zone_halfwidth = std::abs(*half);
      extras_.zone_centre = angle_if_any(Role::reward_center_deg).value_or(0);
      extras_.zone_is_on_hand = boost::iequals(row_[Role::reward_space], "hand");
    }
  }

  void read_feedback(bool is_reach) {
    std::optional<Visible> visible = is_reach && mode_ != Mode::none ? Visible::yes : Visible::no;
    if (!options_.no_cursor.empty()) {
      const std::optional<bool> hidden = values_.is_one_of(Role::fb_visible, options_.no_cursor);
      visible = hidden ? std::optional(*hidden ? Visible::no : Visible::yes) : std::nullopt;
    } else if (row_.has(Role::fb_visible) && mode_ != Mode::none) {
      visible = values_.read(
          Role::fb_visible, visible_in,
          "none, online, endpoint, 0 or 1; list the cells that mean no cursor in --no-cursor");
    }
    const bool has_error = !std::isnan(extras_.cursor_error);
    if (!visible && !values_.lost(Role::fb_visible)) {
      count_row(counts_, "Assumed to show no cursor: fb_visible is empty");
    } else if (visible == Visible::unknown) {
      count_row(
          counts_,
          has_error
              ? "Assumed to show the cursor: fb_visible is unknown, but there is a cursor_error"
              : "Assumed to show no cursor: fb_visible is unknown");
      evidence_.unknown_feedback += has_error ? 0 : 1;
    }
    trial_.feedback = visible == Visible::yes || (visible == Visible::unknown && has_error);
    if (trial_.feedback && mode_ == Mode::unknown) {
      take_unknown_mode(has_error);
    }
    for (const Role role : {Role::rotation, Role::clamp, Role::clamped, Role::target_jump}) {
      error_is_unknown_ = error_is_unknown_ || values_.lost(role);
    }
    if (trial_.feedback && error_is_unknown_) {
      count_row(counts_, unknown_error_reason);
      ++evidence_.unknown_feedback;
      trial_.feedback = false;
    }
  }

  void take_unknown_mode(bool has_error) {
    if (trial_.clamp || std::isfinite(trial_.rotation)) {
      count_row(counts_, "Taken as its rotation or clamp says: fb_mode is unknown");
    } else if (has_error && trial_.hand_angle) {
      count_row(counts_, "Taken as its cursor_error says: fb_mode is unknown");
      const double turn =
          wrap_degrees(extras_.cursor_error - *trial_.hand_angle - extras_.hand_to_cursor);
      trial_.rotation = std::round(10 * turn) / 10;  // the two cells were rounded apart
    } else {
      error_is_unknown_ = true;
    }
  }

  const Row& row_;
  Values& values_;
  const Options& options_;
  RowCounts& counts_;
  Evidence& evidence_;
  fit::Trial trial_;
  Extras extras_;
  std::optional<Mode> mode_;
  std::optional<double> exact_target_;
  bool error_is_unknown_ = false;
};

}  // namespace

std::optional<RawTrial> read_trial(const Row& row, Values& values, const Options& options,
                                   RowCounts& counts, Evidence& evidence) {
  return TrialReader(row, values, options, counts, evidence).read();
}

}  // namespace reachlab::study::table
