#include "study/table/collector.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>
#include <reachlab/core/checks.hpp>
#include <utility>

#include "study/table/cells.hpp"
#include "study/table/schedule.hpp"
#include "study/table/settle.hpp"
#include "study/table/shapes.hpp"
#include "study/table/strays.hpp"
#include "study/table/suspicions.hpp"

namespace reachlab::study::table {
namespace {

void check_size(std::string_view what, std::size_t count, std::size_t most) {
  if (count > most) {
    throw InvalidArgument(
        fmt::format("the table has more than the limit of {} {}; fit it in parts", most, what));
  }
}

// Not NA or the like, which may be someone's initials.
bool is_no_name(std::string_view cell) {
  return cell.empty() || cell == "#N/A" || cell == "NaN" || cell == "<NA>" ||
         (cell.starts_with('#') && cell.ends_with('!'));
}

bool has_only_words(const Records& records) {
  return records.filled() > 2 && std::ranges::none_of(records.cells(), [](std::string_view cell) {
           return number_in(cell).has_value();
         });
}

// By value, so that a misspelt one shows. There is room for a few.
void count_rejection(RowCounts& counts, const Row::Rejection& rejection) {
  const std::string start = "Left out by --where " + rejection.filter.text + ": ";
  const std::string reason = start + in_quotes(rejection.cell);
  count_row(counts, counts.size() < 8 || counts.contains(reason) ? reason : start + "other values");
}

}  // namespace

void Collector::add_file(const Source& source, const std::string& owner) {
  const Layout layout = layout_of(source.text, options_, source.separator);
  if (layout.names.empty()) {
    throw InvalidArgument(source.name + " is empty; it must have a row for each trial");
  }
  Columns columns = find_columns(source.name, layout, options_);
  describe(layout, columns);
  ignored_.begin(layout, columns, options_);
  limits_.begin(layout, columns, options_);
  const std::size_t start = place_;
  table_.files.emplace_back(place_, source.name);
  Records records(source.text, layout.separator);
  for (std::size_t row = 0; row < layout.rows_above + (options_.no_header ? 0 : 1); ++row) {
    records.next();
  }
  if (layout.rows_above > 0) {
    count_row(table_.counts, "Left out: above the table", layout.rows_above);
  }
  for (bool below_header = !options_.no_header; records.next();) {
    check_size("rows", ++table_.rows, most_rows);
    check_size("lines", start + records.line(), std::numeric_limits<Place>::max());
    place_ = static_cast<Place>(start + records.line());
    const Row row(records.cells(), columns, options_);
    if (std::exchange(below_header, false) && has_only_words(records)) {
      count_row(table_.counts, "Left out: a row without numbers below the header, such as units");
      continue;
    }
    unmatched_.see(row, columns);
    if (!is_trial(records, layout, row) || !find_name(row, columns, owner)) {
      continue;
    }
    ignored_.see(row);
    if (columns.wide.empty()) {
      add_row(row, records, layout);
    }
    for (const std::size_t column : columns.wide) {
      columns.of[Role::hand_angle] = column;
      name_.emplace_back(layout.names[column]);
      add_row(row, records, layout);
      name_.pop_back();
    }
  }
}

TrialTable Collector::finish() && {
  const bool anyone = !table_.people.empty();
  roster_.finish();
  if (table_.people.empty()) {
    std::string reasons =
        anyone ? "; the authors excluded everyone, whom --ignore subject_excluded_by_authors keeps"
               : "";
    for (const auto& [reason, count] : table_.counts) {
      reasons += fmt::format("; {} ({} rows)", reason, count);
    }
    throw InvalidArgument("no trial is left to fit" +
                          (reasons.empty() ? "; the table has only a header" : reasons));
  }
  if (10 * nameless_rows_ > table_.rows) {
    table_.warnings.push_back(fmt::format(
        "{} rows have no subject, and are left out; a name must stand in every row of its person",
        nameless_rows_));
  }
  unmatched_.warn(table_.warnings);
  settle_cursor(table_, evidence_, options_);
  settle_rewards(table_, evidence_, options_);
  limits_.tell(table_);
  ignored_.warn(table_, evidence_);
  warn_of_codes(table_, options_);
  handle_strays(table_, options_.keep_strays);
  if (!options_.keep_strays) {
    warn_of_backward_reaches(table_);
  }
  add_suspicions(table_, evidence_, options_);
  table_.schedules = schedules_of(table_, options_);
  return std::move(table_);
}

void Collector::describe(const Layout& layout, const Columns& columns) {
  const auto column = [&](std::size_t index) {
    return "column " + (options_.no_header ? layout.names[index] : in_quotes(layout.names[index]));
  };
  PerRole<std::string> sources;
  for (std::size_t role = 0; role < role_names.size(); ++role) {
    if (const std::optional<std::string>& constant = options_.constants.values[role]) {
      sources.values[role] = "always " + in_quotes(*constant);
    } else if (const std::optional<std::size_t>& index = columns.of.values[role]) {
      sources.values[role] = column(*index);
      table_.column_names.values[role] = layout.names[*index];
    }
  }
  std::vector<std::string> key;
  if (names_by_file(columns)) {
    key.emplace_back(options_.sheet.empty() ? "the file's name" : "the file's or the sheet's name");
  }
  std::ranges::transform(columns.subject, std::back_inserter(key), column);
  if (!columns.wide.empty()) {
    std::vector<std::string> names(columns.wide.size());
    std::ranges::transform(columns.wide, names.begin(),
                           [&](std::size_t index) { return layout.names[index]; });
    sources[Role::hand_angle] = "columns " + listed(names, 30);
    key.emplace_back("the column's name");
    if (const std::vector<std::string> unlike = unlike_names(names); unlike.size() > 1) {
      table_.warn_once(
          fmt::format("--wide takes columns that are named in unlike ways, such as {}; if some are "
                      "not people's hand angles, "
                      "name them in --ignore or narrow the pattern",
                      listed(unlike, 5)));
    }
  }
  sources[Role::subject] += fmt::format("{}", fmt::join(key, " and "));
  if (names_by_file(columns) && !options_.subject_from_file) {
    table_.warn_once(
        "there is no column 'subject', so each file counts as one person; name it with --column "
        "subject=NAME, or confirm this with --subject-from-file");
  }
  for (std::size_t role = 0; role < role_names.size(); ++role) {
    std::string& known = table_.sources.values[role];
    if (!table_.files.empty() && known.empty() != sources.values[role].empty()) {
      table_.warn_once(
          fmt::format("only some of the files have the column '{}'", role_names[role]));
    }
    known = known.empty() ? sources.values[role] : known;
  }
}

bool Collector::names_by_file(const Columns& columns) const {
  return options_.subject_from_file ||
         (columns.subject.empty() && columns.wide.empty() && !options_.constants[Role::subject]);
}

bool Collector::is_trial(const Records& records, const Layout& layout, const Row& row) {
  if (!options_.no_header && std::ranges::equal(records.cells(), layout.names)) {
    count_row(table_.counts, "Left out: the header again");
  } else if (records.filled() == 1 && layout.names.size() > 2) {
    count_row(table_.counts, "Left out: a single cell, such as a comment");
  } else if (const std::optional<Row::Rejection> rejection = row.rejection()) {
    count_rejection(table_.counts, *rejection);
  } else {
    return true;
  }
  return false;
}

bool Collector::find_name(const Row& row, const Columns& columns, const std::string& owner) {
  name_.clear();
  if (names_by_file(columns)) {
    name_.emplace_back(owner);
  } else if (const std::optional<std::string>& constant = options_.constants[Role::subject]) {
    name_.emplace_back(*constant);
  }
  if (std::ranges::any_of(columns.subject,
                          [&](std::size_t column) { return is_no_name(row.at(column)); })) {
    count_row(table_.counts, "Left out: no subject");
    ++nameless_rows_;
    return false;
  }
  for (const std::size_t column : columns.subject) {
    name_.push_back(row.at(column));
  }
  return true;
}

void Collector::add_row(const Row& row, const Records& records, const Layout& layout) {
  check_size("trials", ++trials_, most_rows);
  const std::size_t person = roster_.person(name_);
  if (const std::string_view excluded = row[Role::subject_excluded_by_authors];
      !excluded.empty() && truth_in(excluded) == true) {
    roster_.exclude(person);
    return;
  }
  if (!table_.people[person].problem.empty()) {
    return;
  }
  // Its cells have shifted, and no one can say by how much.
  if (records.filled() > layout.names.size()) {
    roster_.rule_out(person,
                     InvalidArgument("the number of cells", std::to_string(records.filled()),
                                     fmt::format("at most the table's {}", layout.names.size()))
                         .what(),
                     place_);
    return;
  }
  if (records.cells().size() < layout.names.size() && !layout.names.back().empty()) {
    count_row(table_.counts, "Assumed to end in empty cells: the row is short");
  }
  Values values(row, options_, roster_.flipped(person), table_.counts);
  const std::optional<RawTrial> raw = read_trial(row, values, options_, table_.counts, evidence_);
  if (values.flaw()) {
    roster_.add_flaw(person, *values.flaw(), place_);
  }
  if (!raw) {
    return;
  }
  if (const std::string problem = limits_.see(row, raw->trial, person); !problem.empty()) {
    roster_.rule_out(person, problem, place_);
  } else {
    roster_.add(person, *raw, row, place_);
  }
}

}  // namespace reachlab::study::table
