#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// What the user can say about a trial table.
namespace reachlab::study::table {

/// What a column means.
enum class Role {
  subject,
  block,
  trial,
  target_angle,
  hand_angle,
  rotation,
  clamp,
  clamped,
  fb_visible,
  reward,
  trial_kind,
  excluded_by_authors,
  hand_x,
  hand_y,
  target_x,
  target_y,
  start_x,
  start_y,
  // OpenMotor's.
  hand_angle_fb,
  target_jump,
  fb_mode,
  cursor_error,
  subject_excluded_by_authors,
  reward_space,
  reward_center_deg,
  reward_halfwidth_deg,
};

inline constexpr std::array<std::string_view, 26> role_names{"subject",
                                                             "block",
                                                             "trial",
                                                             "target_angle",
                                                             "hand_angle",
                                                             "rotation",
                                                             "clamp",
                                                             "clamped",
                                                             "fb_visible",
                                                             "reward",
                                                             "trial_kind",
                                                             "excluded_by_authors",
                                                             "hand_x",
                                                             "hand_y",
                                                             "target_x",
                                                             "target_y",
                                                             "start_x",
                                                             "start_y",
                                                             "hand_angle_fb",
                                                             "target_jump",
                                                             "fb_mode",
                                                             "cursor_error",
                                                             "subject_excluded_by_authors",
                                                             "reward_space",
                                                             "reward_center_deg",
                                                             "reward_halfwidth_deg"};

inline constexpr std::array angle_roles{Role::target_angle, Role::hand_angle, Role::rotation,
                                        Role::clamp};

inline std::string_view name_of(Role role) { return role_names.at(static_cast<std::size_t>(role)); }

template <class T>
struct PerRole {
  T& operator[](Role role) { return values[static_cast<std::size_t>(role)]; }
  const T& operator[](Role role) const { return values[static_cast<std::size_t>(role)]; }

  std::array<T, role_names.size()> values{};
};

/// What the column `hand_angle` holds.
enum class Hand { relative, absolute, cursor_error };

/// What an empty rotation means on a trial with a cursor. If unsure, it is 0 with a warning.
enum class EmptyRotation { unsure, zero, clamp };

/// Keeps the rows whose cell is one of the values, or else those where it is none of them.
struct Filter {
  std::string text;  ///< as the user gave it
  std::string column;
  std::vector<std::string> values;
  bool keeps_matches = true;
};

struct Options {
  PerRole<std::string> columns;  ///< names in the file, where they differ from the role's
  PerRole<std::optional<std::string>> constants;
  PerRole<bool> radians;
  PerRole<bool> flipped;
  std::map<std::string, PerRole<bool>, std::less<>> personal_flips;  ///< on top of those
  std::vector<Filter> filters;
  PerRole<std::vector<std::string>> missing;  ///< cells that stand for no value
  std::vector<std::string> wide;              ///< patterns for the columns that are people
  std::vector<std::string> ignored;           ///< columns
  std::vector<std::string> rewarded;          ///< cells that stand for a reward
  std::vector<std::string> clamped;           ///< for a clamp
  std::vector<std::string> no_cursor;         ///< for a trial without the cursor
  std::optional<std::pair<double, double>> reward_range;
  EmptyRotation empty_rotation = EmptyRotation::unsure;
  Hand hand = Hand::relative;
  bool no_header = false;
  bool subject_from_file = false;
  bool file_order = false;
  bool sort_blocks = false;
  bool keep_strays = false;
  std::optional<char> separator;
  std::string encoding;
  std::string sheet;
  // What the models learn from. Columns that none of them needs are not read.
  bool needs_reward = false;
  bool needs_cursor = false;

  // Each takes the value of the flag of that name, and throws InvalidArgument if it is bad.
  void add_column(std::string_view text);
  void add_constant(std::string_view text);
  void add_where(std::string_view text);
  void add_radians(std::string_view text);
  void add_flip(std::string_view text);
  void add_missing(std::string_view text);
  void add_wide(std::string_view text);
  void add_ignore(std::string_view text);
  void add_rewarded(std::string_view text);
  void add_clamped(std::string_view text);
  void add_no_cursor(std::string_view text);
  void set_reward_range(std::string_view text);
  void set_empty_rotation(std::string_view text);
  void set_outliers(std::string_view text);
  void set_hand(std::string_view text);
  void set_separator(std::string_view text);

  PerRole<bool> flipped_for(std::string_view person) const;
};

}  // namespace reachlab::study::table
