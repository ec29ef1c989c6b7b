#pragma once

#include <filesystem>

#include "lab/table/row.hpp"

// People's trials, from the files that labs have. docs/fitting.md says what is accepted.
namespace reachlab::lab::table {

inline constexpr std::size_t most_rows = 20'000'000;
inline constexpr std::size_t most_people = 1'000'000;
inline constexpr std::size_t most_file_bytes = std::size_t{4} << 30;

struct Person {
  std::string name;
  std::vector<fit::Trial> trials = {};  ///< in the order in which they were done
  std::vector<double> numbers = {};     ///< each trial's in the table; NaN where it has none
  std::string problem = {};             ///< why the trials cannot be used, if so
};

struct TrialTable {
  std::vector<Person> people;    ///< in the order of their first rows
  std::size_t rows = 0;          ///< below the headers
  PerRole<std::string> sources;  ///< in words, where each role was taken from; empty if nowhere
  RowCounts counts;
  std::vector<std::string> notes;  ///< what was assumed
  std::vector<std::string> warnings;
};

/// "1 person" or "2 people".
std::string people_text(std::size_t count);

/// A file's name and its decoded text.
struct Source {
  std::string name;
  std::string_view text;
};

/// Both throw InvalidArgument if a file is unusable as a whole, or no row is left. A bad cell only
/// spoils its person.
TrialTable read_table(std::span<const std::string> files, const Options& options);
TrialTable parse_table(const Source& source, const Options& options);

}  // namespace reachlab::lab::table
