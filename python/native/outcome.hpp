#pragma once

#include <reachlab/verify/report.hpp>

#include "study/draft.hpp"

namespace reachlab::python {

/// What any call gives back, whichever library made it.
struct Outcome {
  std::shared_ptr<const study::Report> report;  ///< for claims, without a page
  /// Writes the command's folder. Returns gnuplot's error, if it had one.
  std::function<std::string(const std::filesystem::path&, bool force, const Progress&)> save;
};

Outcome outcome_of(study::Report report);
/// Its tables are those given and "claims", and its summary is report.json.
Outcome outcome_of(const std::shared_ptr<const verify::Report>& checked,
                   std::vector<plots::Table> more = {});

/// A table's column. Where it has texts, each number is a place among them.
struct Column {
  std::vector<double> numbers;
  std::vector<std::string> texts;
};
std::vector<Column> columns_of(const plots::Table& table);

std::string csv_text(const plots::Table& table);

/// The bytes of its file, as svg, png or pdf.
std::string picture_of(const plots::Figure& figure, const std::string& format);

}  // namespace reachlab::python
