#include "lab/table/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>
#include <set>
#include <unordered_map>

#include "lab/table/cells.hpp"
#include "lab/table/order.hpp"
#include "lab/table/records.hpp"
#include "lab/table/suspicions.hpp"
#include "lab/text_file.hpp"

namespace reachlab::lab::table {
namespace {

// Blocks with numbers go by those, and blocks with names by their first rows.
class Blocks {
 public:
  void add(std::string_view cell) {
    const auto known = ranks_.try_emplace(std::string(cell), ranks_.size()).first;
    if (known->second == numbers_.size()) {
      numbers_.push_back(number_in(cell));
    }
    of_trial_.push_back(static_cast<std::uint32_t>(known->second));
  }

  std::vector<double> keys() const {
    const bool numbered = std::ranges::count(numbers_, std::optional<double>()) == 0;
    std::vector<double> keys(of_trial_.size());
    std::ranges::transform(of_trial_, keys.begin(),
                           [&](std::uint32_t rank) { return numbered ? *numbers_[rank] : rank; });
    return keys;
  }

 private:
  std::map<std::string, std::size_t> ranks_;
  std::vector<std::optional<double>> numbers_;
  std::vector<std::uint32_t> of_trial_;
};

class Collector {
 public:
  explicit Collector(const Options& options) : options_(options) {}

  // `owner` names the person if the file does.
  void add_file(const Source& source, const std::string& owner) {
    const Layout layout = layout_of(source.text, options_);
    if (layout.names.empty()) {
      throw InvalidArgument(source.name + " is empty; it must have a row for each trial");
    }
    const Columns columns = find_columns(source.name, layout, options_);
    describe(layout, columns);
    Records records(source.text, layout.separator);
    for (std::size_t row = 0; row < layout.rows_above + (options_.no_header ? 0 : 1); ++row) {
      records.next();
    }
    if (layout.rows_above > 0) {
      table_.counts["Left out: above the table"] += layout.rows_above;
    }
    while (records.next()) {
      check_size("rows", ++table_.rows, most_rows);
      const Row row(records.cells(), columns, options_);
      if (is_trial(records, layout, row) && find_person(row, columns, owner)) {
        add_row(row, records, layout, source.name);
      }
    }
  }

  TrialTable finish() && {
    if (table_.people.empty()) {
      std::string reasons;
      for (const auto& [reason, count] : table_.counts) {
        reasons += fmt::format("; {} ({} rows)", reason, count);
      }
      throw InvalidArgument("no trial is left to fit" +
                            (reasons.empty() ? "; the table has only a header" : reasons));
    }
    order_trials();
    add_suspicions(table_, options_);
    return std::move(table_);
  }

 private:
  static void check_size(std::string_view what, std::size_t count, std::size_t most) {
    if (count > most) {
      throw InvalidArgument(
          fmt::format("the table has more than the limit of {} {}; fit it in parts", most, what));
    }
  }

  void warn_once(const std::string& warning) {
    if (std::ranges::count(table_.warnings, warning) == 0) {
      table_.warnings.push_back(warning);
    }
  }

  void describe(const Layout& layout, const Columns& columns) {
    const auto column = [&](std::size_t index) {
      return "column " +
             (options_.no_header ? layout.names[index] : in_quotes(layout.names[index]));
    };
    PerRole<std::string> sources;
    for (std::size_t role = 0; role < role_names.size(); ++role) {
      if (const std::optional<std::string>& constant = options_.constants.values[role]) {
        sources.values[role] = "always " + in_quotes(*constant);
      } else if (const std::optional<std::size_t>& index = columns.of.values[role]) {
        sources.values[role] = column(*index);
      }
    }
    std::vector<std::string> key;
    if (names_by_file(columns)) {
      key.emplace_back("the file's name");
    }
    std::ranges::transform(columns.subject, std::back_inserter(key), column);
    sources[Role::subject] += fmt::format("{}", fmt::join(key, " and "));
    if (names_by_file(columns) && !options_.subject_from_file) {
      warn_once(
          "there is no column 'subject', so each file counts as one person; name it with --column "
          "subject=NAME, or confirm this with --subject-from-file");
    }
    for (std::size_t role = 0; role < role_names.size(); ++role) {
      std::string& known = table_.sources.values[role];
      if (described_ && known.empty() != sources.values[role].empty()) {
        warn_once(fmt::format("only some of the files have the column '{}'", role_names[role]));
      }
      known = known.empty() ? sources.values[role] : known;
    }
    described_ = true;
  }

  bool names_by_file(const Columns& columns) const {
    return options_.subject_from_file ||
           (columns.subject.empty() && !options_.constants[Role::subject]);
  }

  // By value, so that a misspelt one shows. There is room for a few.
  void count_rejection(const Row::Rejection& rejection) {
    const std::string start = "Left out by --where " + rejection.filter.text + ": ";
    const std::string reason = start + in_quotes(rejection.cell);
    const bool listed = table_.counts.size() < 8 || table_.counts.contains(reason);
    count_row(table_.counts, listed ? reason : start + "other values");
  }

  bool is_trial(const Records& records, const Layout& layout, const Row& row) {
    const std::vector<std::string_view>& cells = records.cells();
    if (!options_.no_header && std::ranges::equal(cells, layout.names)) {
      count_row(table_.counts, "Left out: the header again");
    } else if (records.filled() == 1 && layout.names.size() > 2) {
      count_row(table_.counts, "Left out: a single cell, such as a comment");
    } else if (const std::optional<Row::Rejection> rejection = row.rejection()) {
      count_rejection(*rejection);
    } else {
      return true;
    }
    return false;
  }

  bool find_person(const Row& row, const Columns& columns, const std::string& owner) {
    name_ = names_by_file(columns) ? owner : options_.constants[Role::subject].value_or("");
    key_ = name_;
    for (const std::size_t column : columns.subject) {
      if (row.at(column).empty()) {
        count_row(table_.counts, "Left out: no subject");
        return false;
      }
      name_.append(name_.empty() ? "" : "/").append(row.at(column));
      key_.append(1, '\0').append(row.at(column));  // so that a/b and c differ from a and b/c
    }
    const auto [entry, is_new] = indices_.try_emplace(key_, table_.people.size());
    current_ = entry->second;
    if (is_new) {
      check_size("people", indices_.size(), most_people);
      table_.people.push_back({name_});
      blocks_.emplace_back();
    }
    return true;
  }

  void add_row(const Row& row, const Records& records, const Layout& layout,
               const std::string& file) {
    Person& person = table_.people[current_];
    if (!person.problem.empty()) {
      return;
    }
    try {
      // Its cells have shifted, and no one can say by how much.
      if (records.filled() > layout.names.size()) {
        throw InvalidArgument("the number of cells", std::to_string(records.filled()),
                              fmt::format("at most the table's {}", layout.names.size()));
      }
      if (records.cells().size() < layout.names.size() && !layout.names.back().empty()) {
        count_row(table_.counts, "Assumed to end in empty cells: the row is short");
      }
      if (const std::optional<fit::Trial> trial = row.trial(table_.counts)) {
        person.trials.push_back(*trial);
        person.numbers.push_back(number_in(row[Role::trial]).value_or(std::nan("")));
        if (row.has(Role::block)) {
          blocks_[current_].add(row[Role::block]);
        }
      }
    } catch (const InvalidArgument& error) {
      person = {.name = person.name,
                .problem = fmt::format("{}:{}: {}", file, records.line(), error.what())};
    }
  }

  void order_trials() {
    if (options_.file_order || table_.sources[Role::trial].empty()) {
      table_.notes.emplace_back("Trials are taken in the order of the rows.");
      return;
    }
    std::map<Order, std::size_t> people;
    for (std::size_t i = 0; i < table_.people.size(); ++i) {
      Person& person = table_.people[i];
      const std::vector<double> blocks = blocks_[i].keys();
      ++people[put_in_order(
          person, blocks.size() == person.trials.size() ? blocks : std::span<const double>())];
    }
    if (people.contains(Order::sorted)) {
      table_.notes.push_back(fmt::format("The rows of {} were sorted by their trial numbers.",
                                         people_text(people[Order::sorted])));
    }
    if (people.contains(Order::unnumbered)) {
      warn_once(fmt::format(
          "some trials of {} have no whole number, so their rows are taken in the file's order",
          people_text(people[Order::unnumbered])));
    }
    if (people.contains(Order::repeating)) {
      warn_once(fmt::format(
          "trial numbers repeat for {}, whose rows are taken in the file's order; if that is "
          "right, give --column block=NAME or --file-order; if different people share a number, "
          "give --column subject=GROUP+ID",
          people_text(people[Order::repeating])));
    }
  }

  const Options& options_;
  TrialTable table_;
  bool described_ = false;
  std::unordered_map<std::string, std::size_t> indices_;
  std::vector<Blocks> blocks_;  // for each person
  // Of the row at hand.
  std::string name_;
  std::string key_;
  std::size_t current_ = 0;
};

std::string stem_of(const std::string& file) { return std::filesystem::path(file).stem().string(); }

}  // namespace

std::string people_text(std::size_t count) {
  return fmt::format("{} {}", count, count == 1 ? "person" : "people");
}

TrialTable read_table(std::span<const std::string> files, const Options& options) {
  std::set<std::string> stems;
  std::set<std::filesystem::path> paths;
  for (const std::string& file : files) {
    stems.insert(stem_of(file));
    if (!paths.insert(std::filesystem::path(file).lexically_normal()).second) {
      throw InvalidArgument(file + " is named twice; name each file once");
    }
  }
  Collector collector(options);
  bool guessed = false;
  for (const std::string& file : files) {
    const TextFile decoded = read_text_file(file, most_file_bytes, options.encoding);
    guessed = guessed || decoded.guessed_encoding;
    collector.add_file({file, decoded.text},
                       as_utf8(stems.size() == files.size() ? stem_of(file) : file));
  }
  TrialTable table = std::move(collector).finish();
  const auto beyond_ascii = [](const Person& person) {
    return std::ranges::any_of(person.name, [](unsigned char byte) { return byte >= 0x80; });
  };
  if (const auto odd = std::ranges::find_if(table.people, beyond_ascii);
      guessed && odd != table.people.end()) {
    table.warnings.push_back(fmt::format(
        "the text is not Unicode and was read as Windows-1252; if {} is misspelt, give --encoding",
        in_quotes(odd->name)));
  }
  return table;
}

TrialTable parse_table(const Source& source, const Options& options) {
  Collector collector(options);
  collector.add_file(source, stem_of(source.name));
  return std::move(collector).finish();
}

}  // namespace reachlab::lab::table
