#include "python/native/outcome.hpp"

#include <unistd.h>

#include <cmath>
#include <reachlab/core/internal/stop.hpp>
#include <reachlab/plots/internal/draw.hpp>
#include <reachlab/plots/internal/files.hpp>
#include <unordered_map>

#include "verify/report/documents.hpp"
#include "verify/report/figures.hpp"
#include "verify/report/save.hpp"
#include "verify/report/wording.hpp"

namespace reachlab::python {
namespace {

namespace fs = std::filesystem;

plots::Table claims_table(const verify::Report& report) {
  std::vector<std::vector<plots::Cell>> rows;
  for (const verify::Result& result : report.results) {
    const verify::Claim& claim = *result.claim;
    rows.push_back({claim.id, std::string(claim.kind()), std::string(name_of(result.verdict)),
                    std::string(result.finding ? name_of(*result.finding) : ""),
                    std::string(claim.weight ? name_of(*claim.weight) : ""),
                    result.resolution().value_or(plots::missing), claim.title, outcome_text(result),
                    alarm_about(result, report.settings)});
  }
  return plots::table_of(
      "claims",
      {"claim", "kind", "verdict", "finding", "weight", "resolution", "title", "outcome", "alarm"},
      std::move(rows));
}

std::string answer_about(const verify::Report& report) {
  verify::Sources all(report.results.size());
  std::ranges::transform(report.results, all.begin(),
                         [](const verify::Result& each) { return &each; });
  const std::string scope = scope_text(report);
  std::string answer = summary_text(all) + (scope.empty() ? "" : " " + scope);
  for (const verify::Conclusion& each : conclusions_of(report)) {
    answer += "\n" + each.highlight->heading + " (" + each.paper->name + ").";
  }
  for (const std::string& line : left_out_text(report)) {
    answer += "\n" + line;
  }
  return answer;
}

class ColumnMaker {
 public:
  void add(const plots::Cell& cell) {
    const double* const number = std::get_if<double>(&cell);
    if (number != nullptr && column_.texts.empty()) {
      column_.numbers.push_back(*number + 0.0);
    } else if (number != nullptr) {
      column_.numbers.push_back(place_of(plots::number_cell(*number)));
    } else if (const auto& text = std::get<std::string>(cell);
               text.empty() || !column_.texts.empty()) {
      column_.numbers.push_back(place_of(text));
    } else {
      for (double& earlier : column_.numbers) {
        earlier = place_of(plots::number_cell(earlier));
      }
      column_.numbers.push_back(place_of(text));
    }
  }

  Column finish() && { return std::move(column_); }

 private:
  double place_of(const std::string& text) {
    if (text.empty()) {
      return plots::missing;
    }
    const auto [entry, is_new] = places_.try_emplace(text, column_.texts.size());
    if (is_new) {
      column_.texts.push_back(text);
    }
    return static_cast<double>(entry->second);
  }

  Column column_;
  std::unordered_map<std::string, std::size_t> places_;
};

class Scratch {
 public:
  Scratch() : path_(fs::temp_directory_path() / "reachlab-XXXXXX") {
    if (mkdtemp(path_.data()) == nullptr) {
      throw std::system_error(errno, std::generic_category(), "cannot make a folder to draw in");
    }
  }
  ~Scratch() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  fs::path path() const { return path_; }

 private:
  std::string path_;
};

}  // namespace

Outcome outcome_of(study::Report report) {
  const auto kept = std::make_shared<const study::Report>(std::move(report));
  return {.report = kept,
          .save = [kept](const fs::path& folder, bool force, const Progress& /*none*/) {
            study::check_destination(kept->layout->contents, folder, force);
            return study::save(*kept, folder, force);
          }};
}

Outcome outcome_of(const std::shared_ptr<const verify::Report>& checked,
                   std::vector<plots::Table> more) {
  more.push_back(claims_table(*checked));
  study::Report report{.answer = answer_about(*checked),
                       .summary = report_json(*checked, {}),
                       .tables = std::move(more),
                       .figures = figures_of(*checked),
                       .layout = std::make_shared<study::Layout>()};
  return {.report = std::make_shared<const study::Report>(std::move(report)),
          .save = [checked](const fs::path& folder, bool force, const Progress& progress) {
            const verify::Saving saving{.force = force, .progress = progress};
            plots::check_destination(report_destination(*checked, folder, saving));
            return save(*checked, folder, saving);
          }};
}

std::vector<Column> columns_of(const plots::Table& table) {
  std::vector<ColumnMaker> makers(table.columns.size());
  table.for_each_row([&](std::span<const plots::Cell> row) {
    stop_if_asked();
    for (std::size_t i = 0; i < makers.size(); ++i) {
      makers[i].add(row[i]);
    }
  });
  std::vector<Column> columns(makers.size());
  std::ranges::transform(makers, columns.begin(),
                         [](ColumnMaker& maker) { return std::move(maker).finish(); });
  return columns;
}

std::string csv_text(const plots::Table& table) {
  std::string text = plots::csv_header(table.columns);
  table.for_each_row([&](std::span<const plots::Cell> row) { text += plots::csv_line(row); });
  return text;
}

std::string picture_of(const plots::Figure& figure, const std::string& format) {
  const Scratch folder;
  plots::write_sources(figure, folder.path(), "figure");
  return plots::read_file(plots::draw(folder.path(), "figure", format));
}

}  // namespace reachlab::python
