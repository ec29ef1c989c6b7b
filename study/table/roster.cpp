#include "study/table/roster.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <reachlab/core/checks.hpp>

#include "study/table/cells.hpp"

namespace reachlab::study::table {
namespace {

bool is_in_hand(Role role) {
  return role == Role::hand_angle || role == Role::hand_x || role == Role::hand_y;
}

bool has_extras(const Row& row) {
  return row.has(Role::hand_angle_fb) || row.has(Role::target_jump) ||
         row.has(Role::cursor_error) || row.has(Role::reward_halfwidth_deg);
}

}  // namespace

std::size_t Roster::person(std::span<const std::string_view> parts) {
  key_.clear();
  for (const std::string_view part : parts) {
    key_.append(part).append(1, '\0');  // so that a/b and c differ from a and b/c
  }
  if (key_ == last_key_) {
    return last_;
  }
  last_key_ = key_;
  const auto [entry, is_new] = indices_.try_emplace(key_, table_.people.size());
  if (is_new) {
    if (indices_.size() > most_people) {
      throw InvalidArgument(fmt::format(
          "the table has more than the limit of {} people; fit it in parts", most_people));
    }
    const std::size_t likely_trials =
        table_.people.empty() ? 0 : table_.people.back().trials.size();
    table_.people.push_back({fmt::format("{}", fmt::join(parts, "/"))});
    table_.people.back().trials.reserve(likely_trials);
    table_.people.back().numbers.reserve(likely_trials);
    records_.push_back({.flipped = options_.flipped_for(table_.people.back().name)});
  }
  return last_ = entry->second;
}

void Roster::add(std::size_t person, const RawTrial& raw, const Row& row, Place place) {
  Person& own = table_.people[person];
  if (has_extras(row) || !own.extras.empty()) {
    own.extras.resize(own.trials.size());
    own.extras.push_back(raw.extras);
  }
  own.trials.push_back(raw.trial);
  const std::string_view number = row[Role::trial];
  own.numbers.push_back(number.empty() || is_among(number, options_.missing[Role::trial])
                            ? std::nan("")
                            : number_in(number).value_or(std::nan("")));
  own.places.push_back(place);
  if (row.has(Role::block)) {
    records_[person].blocks.add(row[Role::block]);
  }
}

void Roster::add_flaw(std::size_t person, const Flaw& flaw, Place place) {
  Record& record = records_[person];
  record.flaws.emplace_back(place, is_in_hand(flaw.role));
  for (std::string* const first : {&record.first_flaw, &record.first_other_flaw}) {
    if (first->empty() && (first == &record.first_flaw || !is_in_hand(flaw.role))) {
      const auto [file, line] = table_.file_and_line(place);
      *first = fmt::format("{}:{}: {}", file, line, flaw.message);
    }
  }
}

void Roster::rule_out(std::size_t person, const std::string& problem, Place place) {
  const auto [file, line] = table_.file_and_line(place);
  table_.people[person] = {.name = table_.people[person].name,
                           .problem = fmt::format("{}:{}: {}", file, line, problem)};
}

// A missing hand angle biases nothing. But a word that we do not know for the feedback or the
// reward, if it is common, would.
void Roster::judge_flaws() {
  std::vector<Place> places;
  std::string example;
  for (std::size_t i = 0; i < records_.size(); ++i) {
    const Record& record = records_[i];
    Person& person = table_.people[i];
    if (record.flaws.empty() || record.excluded || !person.problem.empty()) {
      continue;
    }
    const auto others = static_cast<std::size_t>(
        std::ranges::count(record.flaws, false, &std::pair<Place, bool>::second));
    if (others > 2 && 20 * others > person.trials.size()) {
      person = {.name = person.name, .problem = record.first_other_flaw};
    } else if (2 * record.flaws.size() > person.trials.size()) {
      person = {.name = person.name, .problem = record.first_flaw};
    } else {
      example = example.empty() ? record.first_flaw : example;
      for (const auto& flaw : record.flaws) {
        places.push_back(flaw.first);
      }
    }
  }
  if (!places.empty()) {
    table_.warnings.push_back(
        fmt::format("{}; such cells count as unknown ({}), and if they are your codes for no "
                    "value, list them in --missing",
                    example, table_.places_text(places)));
  }
}

void Roster::order_trials() {
  if (options_.file_order || !table_.has(Role::trial)) {
    table_.notes.emplace_back("Trials are taken in the order of the rows.");
    return;
  }
  std::map<Order, std::size_t> people;
  for (std::size_t i = 0; i < table_.people.size(); ++i) {
    ++people[put_in_order(table_.people[i], records_[i].blocks, options_.sort_blocks)];
  }
  const auto who = [&](Order order) { return people_text(people[order]); };
  const std::string& block = table_.sources[Role::block];
  if (people.contains(Order::sorted)) {
    table_.notes.push_back(
        fmt::format("The rows of {} were sorted by their trial numbers.", who(Order::sorted)));
  }
  if (people.contains(Order::sorted_by_block) && options_.sort_blocks) {
    table_.notes.push_back(
        fmt::format("The rows of {} were sorted by block and trial.", who(Order::sorted_by_block)));
  } else if (people.contains(Order::sorted_by_block)) {
    table_.warnings.push_back(
        fmt::format("the rows of {} were sorted by block and trial; if {} is not the order in "
                    "time, give --file-order, and if it is, confirm it with --sort-blocks",
                    who(Order::sorted_by_block), block));
  }
  if (people.contains(Order::blocks_as_in_file)) {
    table_.warnings.push_back(fmt::format(
        "for {} the block numbers in {} do not rise, and are read as codes, in the file's order; "
        "confirm it with --file-order, or give --sort-blocks if they are the order in time",
        who(Order::blocks_as_in_file), block));
  }
  if (people.contains(Order::unnumbered)) {
    table_.warnings.push_back(
        fmt::format("some trials of {} have no whole number, or a code such as 999, so their rows "
                    "are taken in the file's order",
                    who(Order::unnumbered)));
  }
  if (people.contains(Order::repeating)) {
    table_.warnings.push_back(fmt::format(
        "trial numbers repeat for {}, whose rows are taken in the file's order; if that is right, "
        "give {}--file-order; if different people share a number, give --column subject=GROUP+ID",
        who(Order::repeating), block.empty() ? "--column block=NAME or " : ""));
  }
}

void Roster::remove_excluded() {
  std::vector<std::string> names;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < records_.size(); ++i) {
    if (records_[i].excluded) {
      names.push_back(table_.people[i].name);
    } else {
      std::swap(table_.people[kept], table_.people[i]);
      std::swap(records_[kept++], records_[i]);
    }
  }
  table_.people.resize(kept);
  records_.resize(kept);
  if (!names.empty()) {
    table_.notes.push_back(
        fmt::format("Left out, as the authors excluded them: {} ({}). --ignore "
                    "subject_excluded_by_authors keeps them.",
                    people_text(names.size()), listed(names, 10)));
  }
}

void Roster::finish() {
  for (const auto& flip : options_.personal_flips) {
    if (std::ranges::count(table_.people, flip.first, &Person::name) == 0) {
      throw InvalidArgument(
          "the person in --flip", in_quotes(flip.first),
          "one of the table's subjects" +
              (table_.people.empty() ? "" : ", such as " + in_quotes(table_.people.front().name)));
    }
  }
  judge_flaws();
  remove_excluded();
  order_trials();
}

}  // namespace reachlab::study::table
