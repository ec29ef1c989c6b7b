#pragma once

#include <filesystem>
#include <reachlab/sim/experiment.hpp>
#include <reachlab/study/held_files.hpp>
#include <string>

// A schedule that is given trial by trial. Unlike a table of data it is read strictly: a row that
// was passed over would change the experiment.
namespace reachlab::study {

struct ScheduleTable {
  /// The rows that follow one another with the same `phase`.
  struct Part {
    std::string name;
    std::vector<sim::PlannedTrial> trials = {};  ///< a target is an index into `targets`
  };

  std::vector<Part> parts;
  std::vector<double> targets;  ///< empty without such a column
  bool has_rotations = false;
  bool has_clamps = false;
  bool has_sizes = false;
  bool has_feedback = false;
  std::optional<sim::TargetShape> shape;
  std::vector<std::string> warnings;
};

struct ScheduleUse {
  bool by_cursor;  ///< what the learner can learn from, which decides what counts as feedback
  bool by_reward;
  std::optional<std::string> subject;  ///< in a table of several people; else the first
};

/// Throws InvalidArgument with the file, the line and the rule.
ScheduleTable read_schedule_table(const std::filesystem::path& file, const ScheduleUse& use,
                                  const HeldFiles& held);

}  // namespace reachlab::study
