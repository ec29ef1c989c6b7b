#pragma once

#include <cmath>
#include <reachlab/fit/trial.hpp>
#include <reachlab/study/held_files.hpp>

#include "study/table/places.hpp"
#include "study/table/row.hpp"

// People's trials, from the files that labs have. docs/tables.md says what is accepted.
namespace reachlab::study::table {

inline constexpr std::size_t most_rows = 20'000'000;
inline constexpr std::size_t most_people = 1'000'000;
inline constexpr std::size_t most_file_bytes = std::size_t{4} << 30;

/// What only some tables say about a trial. Angles are in degrees.
struct Extras {
  double hand_to_cursor =
      0;  ///< from the hand angle that is fitted to the one that moved the cursor
  double target_jump = 0;
  double cursor_error = std::nan("");
  double zone_centre = 0;
  double zone_halfwidth = std::nan("");  ///< of the rewarded zone
  bool zone_is_on_hand = false;          ///< and not on the cursor
};

struct Person {
  std::string name;
  std::vector<fit::Trial> trials = {};  ///< in the order in which they were done
  std::vector<double> numbers = {};     ///< each trial's in the table; NaN where it has none
  Places places = {};
  std::vector<Extras> extras = {};  ///< one for each trial, or none
  std::string problem = {};         ///< why the trials cannot be used, if so

  /// The trials, with rotations that give the errors that were really seen.
  std::vector<fit::Trial> trials_to_fit() const;
  /// One for each trial, or none if the table has no reward zones.
  std::vector<std::optional<fit::HandRange>> reward_zones() const;
};

struct Stray {
  std::size_t person;
  std::size_t position;
  double hand_angle;
  double neighbours;  ///< their typical hand angle
};

struct SharedSchedule {
  std::string text;
  std::size_t first_person;
  std::size_t people = 0;
};

struct TrialTable {
  std::vector<Person> people;    ///< in the order of their first rows
  std::size_t rows = 0;          ///< below the headers
  PerRole<std::string> sources;  ///< in words, where each role was taken from; empty if nowhere
  PerRole<std::string> column_names;  ///< of the roles that were taken from one column
  std::vector<std::pair<Place, std::string>> files;  ///< each with the place before its first line
  RowCounts counts;
  std::vector<std::string> notes;  ///< what was assumed
  std::vector<std::string> warnings;
  std::vector<Stray> strays;
  std::vector<SharedSchedule> schedules;

  bool has(Role role) const { return !sources[role].empty(); }
  void warn_once(const std::string& warning);
  std::pair<std::string_view, std::size_t> file_and_line(Place place) const;
  /// "t.csv lines 3, 17 and 40 more"
  std::string places_text(std::vector<Place> places) const;
};

/// "1 person" or "2 people".
std::string people_text(std::size_t count);

/// A file's or a sheet's name, and its decoded text.
struct Source {
  std::string name;
  std::string_view text;
  std::optional<char> separator = {};  ///< if it is known
};

/// Both throw InvalidArgument if a file is unusable as a whole, or no row is left. A bad cell costs
/// its trial, and many cost their person.
TrialTable read_table(std::span<const std::string> files, const Options& options,
                      const HeldFiles& held = {});
TrialTable parse_table(const Source& source, const Options& options);

}  // namespace reachlab::study::table
