#include "lab/table/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <reachlab/cli/values.hpp>
#include <reachlab/core/checks.hpp>

#include "lab/table/cells.hpp"

namespace reachlab::lab::table {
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

  [[noreturn]] void refuse(std::string_view missing, std::string_view advice) const {
    constexpr std::size_t most_listed = 60;
    std::vector<std::string> listed;
    std::size_t numbers = 0;
    for (std::size_t i = 0; i < std::min(names_.size(), most_listed); ++i) {
      listed.push_back(shortened(names_[i], 40));
      numbers += number_in(names_[i]) && names_[i] != std::to_string(i + 1) ? 1 : 0;
    }
    throw InvalidArgument(fmt::format(
        "{} has no column {}; its columns are {}{}; {}", file_, missing, fmt::join(listed, ", "),
        names_.size() > most_listed ? " and more" : "",
        numbers > 0 && 3 * numbers >= listed.size()
            ? "if that is a trial, give --no-header and numbers, as in --column hand_angle=3"
            : advice));
  }

 private:
  const std::string& file_;
  const std::vector<std::string>& names_;
};

bool is_read(Role role, const Options& options) {
  if (role == Role::reward) {
    return options.needs_reward;
  }
  if (role == Role::fb_visible) {
    return options.needs_cursor;
  }
  // Reward models learn nothing from these, but --recover and the warnings need them.
  return true;
}

void check_needs(const Header& header, const Columns& columns, const Options& options) {
  const auto has = [&](Role role) { return columns.of[role] || options.constants[role]; };
  const auto need = [&](Role role, bool needed, std::string_view more) {
    if (needed && !has(role)) {
      header.refuse(in_quotes(name_of(role)),
                    fmt::format("name it with --column {}=NAME{}", name_of(role), more));
    }
  };
  need(Role::hand_angle, true, "");
  need(Role::reward, options.needs_reward, "");
  need(Role::target_angle, options.needs_cursor || options.hand == Hand::absolute,
       ", or give --constant target_angle=DEG");
  need(Role::rotation,
       (options.needs_cursor && !has(Role::clamp)) || options.hand == Hand::cursor_error ||
           (has(Role::clamped) && !has(Role::clamp)),
       " or --column clamp=NAME, or give --constant rotation=DEG");
}

}  // namespace

Columns find_columns(const std::string& file, const Layout& layout, const Options& options) {
  const Header header(file, layout);
  Columns columns;
  for (std::size_t index = 1; index < role_names.size(); ++index) {
    const auto role = static_cast<Role>(index);
    const std::string& given = options.columns[role];
    if (!given.empty()) {
      const std::size_t found =
          header.require(given, fmt::format("see --column {}", name_of(role)));
      columns.of[role] = is_read(role, options) ? std::optional(found) : std::nullopt;
    } else if (is_read(role, options) && !options.constants[role]) {
      columns.of[role] = header.find(name_of(role));
    }
  }
  const std::string& key = options.columns[Role::subject];
  if (!key.empty()) {
    for (const std::string_view part :
         header.find(key) ? std::vector<std::string_view>{key} : cli::split(key, '+')) {
      columns.subject.push_back(header.require(trimmed(part), "see --column subject"));
    }
  } else if (!options.subject_from_file && !options.constants[Role::subject]) {
    if (const std::optional<std::size_t> found = header.find("subject")) {
      columns.subject.push_back(*found);
    }
  }
  check_needs(header, columns, options);
  for (const Filter& filter : options.filters) {
    columns.filters.push_back(header.require(filter.column, "see --where"));
  }
  return columns;
}

}  // namespace reachlab::lab::table
