#include "study/simulate/group_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <reachlab/core/internal/values.hpp>

#include "study/simulate/binned.hpp"
#include "study/simulate/results.hpp"
#include "study/table/cells.hpp"
#include "study/words.hpp"

namespace reachlab::study {
namespace {

struct GroupTable {
  std::string group;
  plots::Table table;
  std::uint64_t subjects_before;  // so that no two groups share a subject's number
};

void pass_rows(const GroupTable& part, const std::vector<std::string>& columns,
               const plots::TakeRow& take) {
  std::vector<std::size_t> places;
  places.reserve(part.table.columns.size());
  for (const std::string& column : part.table.columns) {
    places.push_back(
        static_cast<std::size_t>(std::ranges::find(columns, column) - columns.begin()));
  }
  std::vector<Cell> row(columns.size(), plots::missing);
  row.back() = part.group;
  part.table.for_each_row([&](std::span<const Cell> cells) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      row[places[i]] = cells[i];
    }
    if (columns.front() == "subject") {
      row.front() = static_cast<double>(part.subjects_before) + std::get<double>(cells.front());
    }
    take(row);
  });
}

plots::Table joined_table(const std::string& name, const std::vector<GroupTable>& parts) {
  std::vector<std::string> columns;
  for (const GroupTable& part : parts) {
    std::ranges::copy_if(
        part.table.columns, std::back_inserter(columns),
        [&](const std::string& column) { return std::ranges::count(columns, column) == 0; });
  }
  columns.emplace_back("group");
  return {.name = name,
          .columns = columns,
          .for_each_row = [parts, columns](const plots::TakeRow& take) {
            for (const GroupTable& part : parts) {
              pass_rows(part, columns, take);
            }
          }};
}

void join_tables(const std::vector<GroupResult>& results, Draft& draft) {
  std::map<std::string, std::vector<GroupTable>> by_name;
  std::uint64_t subjects = 0;
  for (const GroupResult& result : results) {
    for (const plots::Table& table : result.report.tables) {
      by_name[table.name].push_back(
          {.group = result.group.name, .table = table, .subjects_before = subjects});
    }
    subjects += result.group.experiment.sampling.traced;
  }
  for (const auto& [name, parts] : by_name) {
    draft.data(joined_table(name, parts));
  }
}

plots::Figure groups_figure(const std::vector<GroupResult>& results) {
  const Reaching* const first = results.front().group.experiment.protocol->reaching();
  const std::string column = first != nullptr ? "mean_hand_angle" : "reward_rate";
  plots::Panel panel{.x = {.label = "trial", .from = 0},
                     .y = {first != nullptr ? "hand angle (°)" : "mean reward"}};
  std::vector<plots::Series> lines;
  bool same_phases = first != nullptr;
  for (const GroupResult& result : results) {
    const plots::Table& curve = result.report.table("curve");
    const std::vector<double> means = curve.numbers(column);
    const std::vector<double> errors = curve.numbers(column + "_se");
    const double root = std::sqrt(result.group.experiment.sampling.realizations);
    const std::vector<plots::Datum> data = binned(0, means.size(), [&](std::size_t i) {
      return sim::Mean{means[i], root * errors[i]};
    });
    const auto colour = static_cast<int>(lines.size());
    const std::string label = table::shortened(result.group.name, 30);
    panel.series.push_back({"", plots::Style::band, colour, data, label + " ± SD"});
    lines.push_back({label, plots::Style::line, colour, data});
    panel.x.to = std::max(panel.x.to.value_or(0), static_cast<double>(means.size() + 1));
    same_phases = same_phases &&
                  curve.numbers("phase") == results.front().report.table("curve").numbers("phase");
  }
  panel.series.insert(panel.series.end(), lines.begin(), lines.end());
  plots::Figure figure{.title = "The groups",
                       .panels = {panel},
                       .caption =
                           "Lines are means over each group's learners and all targets, and "
                           "bands are ± one standard deviation between learners."};
  if (same_phases) {
    mark_phases(*first, figure);
  }
  return figure;
}

TextRows comparison_of(const std::vector<GroupResult>& results) {
  TextRows rows{{"group"}, {"phase"}};
  for (const Metric& metric : results.front().metrics) {
    rows.push_back({metric.name});
  }
  for (const GroupResult& result : results) {
    rows[0].push_back(table::shortened(result.group.name, 30));
    rows[1].push_back(table::shortened(result.group.experiment.protocol->headline().name, 30));
    for (std::size_t i = 0; i < result.metrics.size(); ++i) {
      rows[i + 2].push_back(metric_text(result.metrics[i]));
    }
  }
  return rows;
}

void append_page(const Report& page, std::size_t number, Draft& draft) {
  const std::vector<std::string>& passages = page.layout->passages;
  for (std::size_t i = 0; i < passages.size(); ++i) {
    // Users' text is escaped by now, so these can only be our headings.
    draft.html(boost::replace_all_copy(boost::replace_all_copy(passages[i], "<h2>", "<h3>"),
                                       "</h2>", "</h3>"));
    if (i < page.figures.size()) {
      draft.figure(fmt::format("group-{}-{}", number, page.figures[i].name),
                   page.figures[i].figure);
    }
  }
}

}  // namespace

void report_groups(const std::vector<GroupResult>& results, Draft& draft) {
  std::vector<std::string> answers(results.size());
  std::ranges::transform(results, answers.begin(), [](const GroupResult& result) {
    return fmt::format("The group {}: {}", named(result.group.name), result.report.answer);
  });
  draft.answer(fmt::format("{}", fmt::join(answers, "\n")));
  draft.figure("groups", groups_figure(results));
  draft.table_and_brief(comparison_of(results));
  draft.paragraph(
      "Each number is a mean over simulated learners, ± its standard error. That error falls as "
      "more "
      "are simulated, and does not say whether a study would find a difference: 'reachlab power' "
      "does.");
  for (std::size_t i = 0; i < results.size(); ++i) {
    draft.heading("The group " + named(results[i].group.name));
    append_page(results[i].report, i + 1, draft);
  }
  join_tables(results, draft);
}

}  // namespace reachlab::study
