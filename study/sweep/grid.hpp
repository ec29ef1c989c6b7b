#pragma once

#include "study/experiment/groups.hpp"

namespace reachlab::study {

inline constexpr std::size_t most_sweep_points = 100'000;

struct Varied {
  std::string key;
  std::vector<Tree> values;  ///< numbers, words or truth values

  bool numeric() const;
  std::string text(std::size_t value) const;
};

/// Sets one key of an experiment. Errors speak of --vary.
void vary_key(Tree& tree, const std::string& key, const Tree& value);
/// Throws InvalidArgument for a key of the task that every phase sets for itself.
void refuse_if_overridden(const Tree& tree, const std::string& key);

/// Every combination of the varied keys' values, with the last key changing fastest. A file's
/// groups are the values of a last key, `group`.
class Grid {
 public:
  /// From KEY=VALUES arguments. Checks every point, so that none fails once the sweep runs.
  Grid(Document base, const std::vector<std::string>& arguments, RunOptions options);

  const Document& base() const { return base_; }
  const std::vector<Varied>& keys() const { return keys_; }
  std::size_t size() const { return size_; }

  /// One for each point.
  const std::vector<Headline>& headlines() const { return headlines_; }

  /// From a point to the one with this key's next value.
  std::size_t stride_of(std::size_t key) const;
  /// Which of its values a key has at a point.
  std::size_t value_at(std::size_t point, std::size_t key) const;
  CheckedExperiment experiment_at(std::size_t point) const;
  /// Its seed, engine and number of learners hold at every point.
  const sim::Sampling& sampling() const { return sampling_; }

 private:
  std::vector<Group> groups_at(std::size_t point) const;
  void check_keys_reach_groups() const;

  Document base_;
  RunOptions options_;
  sim::Sampling sampling_;
  std::vector<Varied> keys_;
  std::size_t size_ = 1;
  std::vector<Headline> headlines_;
};

}  // namespace reachlab::study
