#pragma once

#include <unordered_map>

#include "study/table/order.hpp"
#include "study/table/trial_reader.hpp"

namespace reachlab::study::table {

/// Fills a table's list of people, row by row.
class Roster {
 public:
  Roster(TrialTable& table, const Options& options) : table_(table), options_(options) {}

  /// The index of the person whose name has these parts. A new one is added.
  std::size_t person(std::span<const std::string_view> parts);

  /// The roles whose sign is the opposite one for this person.
  const PerRole<bool>& flipped(std::size_t person) const { return records_[person].flipped; }

  void add(std::size_t person, const RawTrial& raw, const Row& row, Place place);
  void add_flaw(std::size_t person, const Flaw& flaw, Place place);
  void rule_out(std::size_t person, const std::string& problem, Place place);
  void exclude(std::size_t person) { records_[person].excluded = true; }

  /// Puts everyone's trials in order, and removes the people who were excluded.
  void finish();

 private:
  struct Record {
    PerRole<bool> flipped;
    Blocks blocks = {};
    std::vector<std::pair<Place, bool>> flaws = {};  // each with whether it is in the hand's cell
    std::string first_flaw = {};
    std::string first_other_flaw = {};  // not in the hand's cell
    bool excluded = false;
  };

  void judge_flaws();
  void order_trials();
  void remove_excluded();

  TrialTable& table_;
  const Options& options_;
  std::unordered_map<std::string, std::size_t> indices_;
  std::vector<Record> records_;
  std::string key_;       // of the last row's person,
  std::string last_key_;  // who is most often the next row's too
  std::size_t last_ = 0;
};

}  // namespace reachlab::study::table
