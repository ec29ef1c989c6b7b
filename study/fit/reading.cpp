#include "study/fit/reading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <reachlab/core/internal/names.hpp>

#include "study/table/cells.hpp"
#include "study/table/schedule.hpp"

namespace reachlab::study::fitting {
namespace {

constexpr std::size_t most_schedules_told = 4;
constexpr std::size_t most_schedule_points = 2000;

std::string extent_of(const table::TrialTable& table) {
  std::size_t trials = 0;
  std::size_t scored = 0;
  for (const table::Person& person : table.people) {
    trials += person.trials.size();
    scored += std::ranges::count_if(
        person.trials, [](const fit::Trial& trial) { return trial.hand_angle.has_value(); });
  }
  return fmt::format("{} and {} trials, of which {} are scored",
                     table::people_text(table.people.size()), trials, scored);
}

std::vector<std::vector<std::string>> role_rows(const table::TrialTable& table) {
  std::vector<std::vector<std::string>> rows;
  for (std::size_t role = 0; role < table::role_names.size(); ++role) {
    if (!table.sources.values[role].empty()) {
      rows.push_back({std::string(table::role_names[role]), table.sources.values[role]});
    }
  }
  return rows;
}

std::span<const table::SharedSchedule> schedules_told(const table::TrialTable& table) {
  return std::span(table.schedules).first(std::min(table.schedules.size(), most_schedules_told));
}

std::string who_has(const table::TrialTable& table, const table::SharedSchedule& schedule) {
  std::string first = table::in_quotes(table.people[schedule.first_person].name);
  if (schedule.people == 1) {
    return first;
  }
  return schedule.people == table.people.size()
             ? "everyone"
             : fmt::format("{} and {} more", first, schedule.people - 1);
}

std::vector<std::string> schedule_lines(const table::TrialTable& table) {
  std::vector<std::string> lines;
  std::size_t others = 0;
  for (const table::SharedSchedule& schedule : table.schedules) {
    if (lines.size() < most_schedules_told) {
      lines.push_back(fmt::format("Schedule of {}: {}.", who_has(table, schedule), schedule.text));
    } else {
      others += schedule.people;
    }
  }
  if (others > 0) {
    lines.push_back(
        fmt::format("Other schedules: {}; summary.json has them.", table::people_text(others)));
  }
  return lines;
}

plots::Panel schedule_panel(const std::vector<fit::Trial>& trials, const table::Options& options) {
  plots::Series rotated{"rotation", plots::Style::dots, 0};
  plots::Series clamped{"clamp", plots::Style::dots, 1};
  plots::Series blind{options.needs_cursor ? "no cursor" : "no reward on offer", plots::Style::dots,
                      plots::grey};
  const std::size_t stride = 1 + trials.size() / most_schedule_points;
  for (std::size_t k = 0; k < trials.size(); k += stride) {
    const fit::Trial& trial = trials[k];
    plots::Series& seen = trial.clamp ? clamped : rotated;
    (table::teaches_nothing(trial, options) ? blind : seen)
        .data.push_back({static_cast<double>(k + 1), trial.clamp.value_or(trial.rotation)});
  }
  plots::Panel panel{
      .x = {.label = stride == 1 ? "Trial" : fmt::format("Trial (one in {} is drawn)", stride),
            .from = 0,
            .to = static_cast<double>(trials.size() + 1)},
      .y = {.label = "Angle (°)"},
      .series = {rotated, clamped, blind},
      .height = 0.55};
  // Room around the dots, which would otherwise lie on the frame.
  double largest = 1;
  for (const fit::Trial& trial : trials) {
    largest = std::max(largest, std::abs(trial.clamp.value_or(trial.rotation)));
  }
  panel.y.from = -1.25 * largest;
  panel.y.to = 1.25 * largest;
  std::erase_if(panel.series, [](const plots::Series& series) { return series.data.empty(); });
  return panel;
}

plots::Figure schedule_figure(const table::TrialTable& table, const table::Options& options) {
  plots::Figure figure{
      .title = "The schedule as it was read",
      .caption =
          "A dot is one trial of the first person who has that schedule. Under a rotation the "
          "cursor is the hand "
          "plus that angle. Under a clamp it is that far from the target, whatever the hand does."};
  for (const table::SharedSchedule& schedule : schedules_told(table)) {
    figure.panels.push_back(schedule_panel(table.people[schedule.first_person].trials, options));
    figure.panels.back().title = who_has(table, schedule);
  }
  return figure;
}

plots::Table strays_table(const table::TrialTable& table) {
  std::vector<std::vector<Cell>> rows;
  for (const table::Stray& stray : table.strays) {
    const table::Person& person = table.people[stray.person];
    const auto [name, line] = table.file_and_line(person.places[stray.position]);
    rows.push_back({std::string(name), count_cell(line), person.name,
                    count_cell(stray.position + 1), stray.hand_angle, stray.neighbours});
  }
  return plots::table_of("strays",
                         {"file", "line", "subject", "position", "hand_angle", "neighbours"},
                         std::move(rows));
}

}  // namespace

void brief_reading(const table::TrialTable& table, Draft& draft) {
  draft.brief({fmt::format("Read {}.\n", extent_of(table))});
  TextRows roles = role_rows(table);
  for (std::vector<std::string>& row : roles) {
    row[0].insert(0, "  ");
  }
  draft.brief({.rows = roles});
  std::string lines;
  for (const std::string& line : schedule_lines(table)) {
    lines += line + '\n';
  }
  for (const auto& [reason, count] : table.counts) {
    lines += fmt::format("{} ({}).\n", reason, counted(count, "row"));
  }
  for (const std::string& note : table.notes) {
    lines += note + '\n';
  }
  draft.brief({lines + '\n'});
}

void describe_reading(const table::TrialTable& table, const table::Options& options, Draft& draft) {
  draft.heading("What was read");
  std::vector<std::string> files(table.files.size());
  std::ranges::transform(table.files, files.begin(), [](const auto& file) { return file.second; });
  draft.paragraph(
      fmt::format("{}, from {} rows in {}{}.", extent_of(table), table.rows,
                  fmt::join(std::span(files).first(std::min<std::size_t>(files.size(), 3)), ", "),
                  files.size() > 3 ? fmt::format(" and {} more", files.size() - 3) : ""));
  for (const std::string& line : schedule_lines(table)) {
    draft.paragraph(line);
  }
  if (!table.schedules.empty()) {
    draft.figure("schedule", schedule_figure(table, options));
  }
  draft.table({"Role", "Taken from"}, role_rows(table));
  for (const std::string& note : table.notes) {
    draft.paragraph(note);
  }
  if (!table.strays.empty()) {
    draft.data(strays_table(table));
  }
  if (table.counts.empty()) {
    return;
  }
  std::vector<std::vector<std::string>> counts;
  for (const auto& [reason, count] : table.counts) {
    counts.push_back({std::to_string(count), reason});
  }
  draft.paragraph(
      "A row that is left out is as if it had not happened. One that is not scored keeps its "
      "place, and its feedback is learned from.");
  draft.table({"Rows", "What was done, and why"}, counts);
}

Json reading_json(const table::TrialTable& table) {
  Json columns = Json::object();
  for (const std::vector<std::string>& row : role_rows(table)) {
    columns[row[0]] = row[1];
  }
  Json schedules = Json::array();
  for (const table::SharedSchedule& each : table.schedules) {
    schedules.push_back({{"schedule", each.text},
                         {"people", each.people},
                         {"first", table.people[each.first_person].name}});
  }
  return {{"people", table.people.size()}, {"rows", table.rows},    {"columns", columns},
          {"row_counts", table.counts},    {"notes", table.notes},  {"warnings", table.warnings},
          {"strays", table.strays.size()}, {"schedules", schedules}};
}

}  // namespace reachlab::study::fitting
