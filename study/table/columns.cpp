#include "study/table/columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/values.hpp>
#include <set>

#include "study/table/cells.hpp"
#include "study/table/shapes.hpp"

namespace reachlab::study::table {
namespace {

class Header {
 public:
  Header(const std::string& file, const Layout& layout) : file_(file), names_(layout.names) {}

  // By its very name, else by its folded name, else by its number.
  std::optional<std::size_t> find(std::string_view name) const {
    for (const bool exactly : {true, false}) {
      const auto same = [&](const std::string& other) {
        return exactly ? other == name : !folded(name).empty() && folded(other) == folded(name);
      };
      const auto first = std::ranges::find_if(names_, same);
      if (first == names_.end()) {
        continue;
      }
      if (const auto second = std::find_if(first + 1, names_.end(), same); second != names_.end()) {
        throw InvalidArgument(fmt::format(
            "{}: columns {} and {} are both called {}; rename one, or give its number in --column",
            file_, first - names_.begin() + 1, second - names_.begin() + 1, in_quotes(name)));
      }
      return first - names_.begin();
    }
    const double number = number_in(name).value_or(0);
    if (number >= 1 && number <= static_cast<double>(names_.size()) &&
        number == std::floor(number)) {
      return static_cast<std::size_t>(number) - 1;
    }
    return std::nullopt;
  }

  std::size_t require(std::string_view name, std::string_view advice) const {
    const std::optional<std::size_t> found = find(name);
    if (!found) {
      refuse(in_quotes(name), advice);
    }
    return *found;
  }

  const std::vector<std::string>& names() const { return names_; }

  [[noreturn]] void refuse(std::string_view missing, std::string_view advice) const {
    constexpr std::size_t most_listed = 60;
    std::vector<std::string> shown;
    std::size_t numbers = 0;
    for (std::size_t i = 0; i < std::min(names_.size(), most_listed); ++i) {
      shown.push_back(shortened(names_[i], 40));
      numbers += number_in(names_[i]) && names_[i] != std::to_string(i + 1) ? 1 : 0;
    }
    throw InvalidArgument(fmt::format(
        "{} has no column {}; its columns are {}{}; {}", file_, missing, fmt::join(shown, ", "),
        names_.size() > most_listed ? " and more" : "",
        numbers > 0 && 3 * numbers >= shown.size() &&
                std::ranges::find_first_of(names_, role_names, {}, folded, folded) == names_.end()
            ? "if that is a trial, give --no-header and numbers, as in --column hand_angle=3"
            : advice));
  }

 private:
  const std::string& file_;
  const std::vector<std::string>& names_;
};

bool is_point(Role role) { return role >= Role::hand_x && role <= Role::start_y; }

bool is_read(Role role, const Options& options) {
  if (role == Role::reward || role >= Role::reward_space) {
    return options.needs_reward;
  }
  if (role == Role::fb_visible) {
    return options.needs_cursor || options.needs_reward;
  }
  if (role == Role::hand_angle_fb || role == Role::cursor_error) {
    return options.needs_cursor && options.hand != Hand::cursor_error;
  }
  // Reward models learn nothing from the rest, but --recover and the warnings need them.
  return true;
}

bool is_given(Role role, const Options& options) {
  return !options.columns[role].empty() || options.constants[role];
}

// A column that the user named, or a constant, is never replaced by one that we found. Of two that
// we found, an angle goes before a point.
void choose_angle_or_point(Columns& columns, const Options& options, Role angle, Role x, Role y) {
  const bool point_given = is_given(x, options) || is_given(y, options);
  if (point_given && is_given(angle, options)) {
    throw InvalidArgument(
        fmt::format("{} and {} say the same thing; give only one", name_of(angle), name_of(x)));
  }
  if (point_given) {
    columns.of[angle].reset();
  } else if (columns.of[angle] || options.constants[angle] || !columns.of[x] || !columns.of[y]) {
    columns.of[x].reset();
    columns.of[y].reset();
  }
}

void find_roles(const Header& header, const Options& options, Columns& columns) {
  for (std::size_t index = 1; index < role_names.size(); ++index) {
    const auto role = static_cast<Role>(index);
    if (const std::string& given = options.columns[role]; !given.empty()) {
      const std::size_t found =
          header.require(given, fmt::format("see --column {}", name_of(role)));
      columns.of[role] = is_read(role, options) ? std::optional(found) : std::nullopt;
    }
  }
  const Columns named = columns;
  for (std::size_t index = 1; index < role_names.size(); ++index) {
    const auto role = static_cast<Role>(index);
    const bool needless = is_point(role) && is_given(Role::hand_angle, options) &&
                          role != Role::target_x && role != Role::target_y;
    if (is_given(role, options) || !is_read(role, options) || needless) {
      continue;
    }
    // A column that the user gave another role has only that one, as in --column clamped=clamp. But
    // one of these can say two things at once.
    const bool can_share = role == Role::rotation || role == Role::fb_visible ||
                           role == Role::trial || role == Role::block;
    if (const std::optional<std::size_t> found = header.find(name_of(role));
        found && !columns.ignored[*found] && (can_share || !named.has_role(*found))) {
      columns.of[role] = found;
    }
  }
  choose_angle_or_point(columns, options, Role::hand_angle, Role::hand_x, Role::hand_y);
  choose_angle_or_point(columns, options, Role::target_angle, Role::target_x, Role::target_y);
  if (!columns.of[Role::hand_x] && !columns.of[Role::target_x] &&
      !options.constants[Role::target_x]) {
    columns.of[Role::start_x].reset();
    columns.of[Role::start_y].reset();
  }
}

void find_subject(const Header& header, const Options& options, Columns& columns) {
  const std::string& key = options.columns[Role::subject];
  if (!key.empty()) {
    for (const std::string_view part :
         header.find(key) ? std::vector<std::string_view>{key} : split(key, '+')) {
      columns.subject.push_back(header.require(trimmed(part), "see --column subject"));
    }
  } else if (!options.subject_from_file && !options.constants[Role::subject]) {
    if (const std::optional<std::size_t> found = header.find("subject");
        found && !columns.ignored[*found]) {
      columns.subject.push_back(*found);
    }
  }
}

void find_wide(const Header& header, const Options& options, Columns& columns) {
  if (is_given(Role::hand_angle, options) || is_given(Role::hand_x, options) ||
      options.needs_reward) {
    throw InvalidArgument(
        options.needs_reward
            ? "--wide has only hand angles for each person, and the reward models need each one's "
              "rewards too; give them a row for each person and trial"
            : "--wide and --column both say where the hand angles are; give only one");
  }
  for (const Role role :
       {Role::hand_angle, Role::hand_x, Role::hand_y, Role::hand_angle_fb, Role::cursor_error}) {
    columns.of[role].reset();
  }
  std::set<std::string_view> seen;
  for (std::size_t index = 0; index < header.names().size(); ++index) {
    const std::string& name = header.names()[index];
    const auto matches = [&](const std::string& pattern) { return matches_pattern(name, pattern); };
    if (!name.empty() && !columns.has_role(index) && !columns.ignored[index] &&
        std::ranges::count(columns.filters, index) == 0 &&
        std::ranges::any_of(options.wide, matches)) {
      // Throws if two people have this name.
      columns.wide.push_back(seen.insert(name).second ? index : header.require(name, ""));
    }
  }
  for (const std::string& pattern : options.wide) {
    if (std::ranges::none_of(columns.wide, [&](std::size_t index) {
          return matches_pattern(header.names()[index], pattern);
        })) {
      header.refuse("like " + in_quotes(pattern), "see --wide, and put its pattern in quotes");
    }
  }
}

void check_needs(const Header& header, const Columns& columns, const Options& options) {
  const auto has = [&](Role role) { return columns.of[role] || options.constants[role]; };
  const auto need = [&](Role role, bool needed, std::string_view more) {
    if (needed && !has(role)) {
      header.refuse(in_quotes(name_of(role)),
                    fmt::format("name it with --column {}=NAME{}", name_of(role), more));
    }
  };
  for (const auto& [x, y] :
       {std::pair(Role::hand_x, Role::hand_y), std::pair(Role::target_x, Role::target_y),
        std::pair(Role::start_x, Role::start_y)}) {
    need(x, has(y), "");
    need(y, has(x), "");
  }
  const bool points = has(Role::hand_x);
  if (!points && columns.wide.empty() && !has(Role::hand_angle)) {
    const std::string hint = shape_hint(header.names());
    need(Role::hand_angle, true, hint.empty() ? "" : "; or, " + hint);
  }
  need(Role::reward, options.needs_reward, "");
  need(Role::clamped, !options.clamped.empty() && !has(Role::clamp), ", which --clamped needs");
  need(Role::fb_visible, !options.no_cursor.empty() && options.needs_cursor,
       ", which --no-cursor needs");
  need(Role::target_angle,
       !has(Role::target_x) && ((options.needs_cursor && columns.wide.empty()) ||
                                options.hand == Hand::absolute || points),
       points ? " or as target_x and target_y, or give --constant target_angle=DEG"
              : ", or give --constant target_angle=DEG");
  need(Role::rotation,
       (options.needs_cursor && !has(Role::clamp) && !columns.of[Role::clamped] &&
        !has(Role::target_jump)) ||
           options.hand == Hand::cursor_error ||
           (options.constants[Role::clamped] && !has(Role::clamp)),
       " or --column clamp=NAME, or give --constant rotation=DEG");
}

}  // namespace

bool Columns::has_role(std::size_t column) const {
  return std::ranges::count(of.values, std::optional(column)) > 0 ||
         std::ranges::count(subject, column) > 0;
}

Columns find_columns(const std::string& file, const Layout& layout, const Options& options) {
  const Header header(file, layout);
  Columns columns{.ignored = std::vector<bool>(layout.names.size())};
  for (const std::string& name : options.ignored) {
    columns.ignored[header.require(name, "see --ignore")] = true;
  }
  find_roles(header, options, columns);
  find_subject(header, options, columns);
  for (const Filter& filter : options.filters) {
    columns.filters.push_back(header.require(filter.column, "see --where"));
  }
  if (!options.wide.empty()) {
    find_wide(header, options, columns);
  }
  check_needs(header, columns, options);
  return columns;
}

}  // namespace reachlab::study::table
