#include "study/fit/table_flags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/names.hpp>

#include "study/text_file.hpp"

namespace reachlab::study::fitting {
namespace {

using table::Options;

template <void (Options::*Take)(std::string_view)>
void call(Options& options, std::string_view text) {
  (options.*Take)(text);
}

constexpr std::array<ValueFlag, 18> value_flag_table{{
    {"--column", "ROLE=NAME", call<&Options::add_column>, true,
     "The column, by name or number, for one of the roles below"},
    {"--constant", "ROLE=VALUE", call<&Options::add_constant>, true,
     "One value for all rows, in place of a column"},
    {"--where", "NAME=A,B", call<&Options::add_where>, true,
     "Keep only rows with one of these values; NAME!=A,B drops them"},
    {"--ignore", "NAMES", call<&Options::add_ignore>, true,
     "Columns to do without, and not to warn of"},
    {"--wide", "PATTERNS", call<&Options::add_wide>, true,
     "These columns, such as 'p*', are people and hold hand angles"},
    {"--sheet", "NAME", [](Options& options, std::string_view text) { options.sheet = text; },
     false, "In a workbook or a zip archive; '*' takes all"},
    {"--hand", "KIND", call<&Options::set_hand>, false,
     "What hand_angle holds: relative (default), absolute, cursor-error"},
    {"--radians", "ROLES", call<&Options::add_radians>, true, "Angles that are in radians, or all"},
    {"--flip", "ROLES[:PEOPLE]", call<&Options::add_flip>, true,
     "Angles that have the opposite sign, or all; rotation:p1,p2 for some people"},
    {"--empty-rotation", "KIND", call<&Options::set_empty_rotation>, false,
     "An empty rotation is a clamp at 0°, or zero (default, with a warning)"},
    {"--missing", "CODES", call<&Options::add_missing>, true,
     "Your codes for no value, such as 999,-99; clamp=-1 for one role"},
    {"--rewarded", "VALUES", call<&Options::add_rewarded>, true,
     "The cells that mean a reward; others that are not empty are misses"},
    {"--clamped", "VALUES", call<&Options::add_clamped>, true,
     "The cells of the column clamped that mean a clamp"},
    {"--no-cursor", "VALUES", call<&Options::add_no_cursor>, true,
     "The cells of the column fb_visible that mean no cursor"},
    {"--reward-range", "LEAST:MOST", call<&Options::set_reward_range>, false,
     "Graded rewards, to be scaled to 0 to 1"},
    {"--outliers", "WHAT", call<&Options::set_outliers>, false,
     "Stray reaches: drop (default) leaves them unscored, keep scores them"},
    {"--separator", "MARK", call<&Options::set_separator>, false,
     "Such as ';', tab or space (default: found out)"},
    {"--encoding", "NAME", [](Options& options, std::string_view text) { options.encoding = text; },
     false, "For text that is neither Unicode nor Windows-1252"},
}};

constexpr std::array<ToggleFlag, 4> toggle_flag_table{{
    {"--no-header", &Options::no_header, "Columns go by their numbers, from 1"},
    {"--subject-from-file", &Options::subject_from_file,
     "Each file's name, or each sheet's, is its person's"},
    {"--file-order", &Options::file_order,
     "Take the trials in the order of the rows, whatever their numbers"},
    {"--sort-blocks", &Options::sort_blocks,
     "Block numbers are the order in time, whatever the order of the rows"},
}};

std::string field_for(std::string_view flag) {
  std::string field(flag.substr(2));
  std::ranges::replace(field, '-', '_');
  return field;
}

std::vector<std::string> values_given(const TrialFiles& files, std::string_view flag) {
  std::vector<std::string> values;
  for (const auto& [name, value] : files.flags) {
    if (name == flag) {
      values.push_back(value);
    }
  }
  return values;
}

void refuse_unknown_flags(const TrialFiles& files) {
  std::vector<std::string> known;
  std::ranges::transform(value_flag_table, std::back_inserter(known), &ValueFlag::name);
  std::ranges::transform(toggle_flag_table, std::back_inserter(known), &ToggleFlag::name);
  for (const auto& flag : files.flags) {
    if (std::ranges::count(known, flag.first) == 0) {
      refuse_unknown("flag", flag.first, known);
    }
  }
}

}  // namespace

std::span<const ValueFlag> value_flags() { return value_flag_table; }

std::span<const ToggleFlag> toggle_flags() { return toggle_flag_table; }

Options options_of(const TrialFiles& files) {
  refuse_unknown_flags(files);
  Options options;
  for (const ToggleFlag& flag : toggle_flag_table) {
    for (const std::string& text : values_given(files, flag.name)) {
      if (!text.empty()) {
        throw InvalidArgument(
            fmt::format("{} takes no value, and was given '{}'", flag.name, text));
      }
      options.*flag.value = true;
    }
  }
  for (const ValueFlag& flag : value_flag_table) {
    const std::vector<std::string> values = values_given(files, flag.name);
    if (!flag.repeats && values.size() > 1) {
      throw InvalidArgument(fmt::format("{} is given twice", flag.name));
    }
    for (const std::string& text : values) {
      if (flag.repeats || !text.empty()) {
        flag.take(options, as_utf8(text));
      }
    }
  }
  return options;
}

Json flags_json(const TrialFiles& files) {
  const std::map<std::string, std::string> usual{{"--hand", "relative"}, {"--outliers", "drop"}};
  Json settings;
  for (const ValueFlag& flag : value_flag_table) {
    std::vector<std::string> values = values_given(files, flag.name);
    if (!flag.repeats && values.empty()) {
      values = {usual.contains(flag.name) ? usual.at(flag.name) : ""};
    }
    settings[field_for(flag.name)] = flag.repeats ? Json(values) : Json(values.front());
  }
  for (const ToggleFlag& flag : toggle_flag_table) {
    settings[field_for(flag.name)] = !values_given(files, flag.name).empty();
  }
  return settings;
}

}  // namespace reachlab::study::fitting
