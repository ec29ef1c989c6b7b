#include "study/table/documents.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <reachlab/core/checks.hpp>

#include "study/table/cells.hpp"
#include "study/table/columns.hpp"
#include "study/table/workbook.hpp"
#include "study/text_file.hpp"

namespace reachlab::study::table {
namespace {

struct Part {
  std::string name;
  bool hidden;
  std::function<void(TableDocument&)> read;
};

void decode_into(TableDocument& document, std::string bytes, const Options& options) {
  TextFile decoded = decode_text(document.name, std::move(bytes), options.encoding);
  document.text = std::move(decoded.text);
  document.guessed_encoding = decoded.guessed_encoding;
}

void take_sheet(TableDocument& document, SheetText sheet) {
  document.text = std::move(sheet.text);
  document.separator = ',';
  if (sheet.formulas_without_values > 0) {
    document.warnings.push_back(
        fmt::format("{} formulas in {} have never been calculated, and count as empty; open the "
                    "workbook in a spreadsheet program and save it",
                    sheet.formulas_without_values, document.name));
  }
  if (sheet.merges_over_rows > 0) {
    document.warnings.push_back(
        fmt::format("{} has cells that are merged over rows, whose value counts for the first row "
                    "alone; unmerge them and fill them down",
                    document.name));
  }
  if (sheet.hidden_rows > 0) {
    document.notes.push_back(
        fmt::format("The {} hidden rows of {} are read too.", sheet.hidden_rows, document.name));
  }
}

// OpenMotor's archives hold a table, a README, and the meanings of the columns.
std::vector<Part> tables_in(Archive& archive, const Options& options) {
  std::vector<Part> parts;
  for (const std::string& name : archive.names()) {
    const std::filesystem::path path = name;
    const std::string ending = folded(path.extension().string());
    if ((ending == "csv" || ending == "tsv") && path.filename() != "columns.csv" &&
        !path.filename().string().starts_with('.')) {
      parts.push_back({name, false, [&archive, &options, name](TableDocument& document) {
                         std::string bytes;
                         archive.read(name, [&](std::string_view piece) { bytes += piece; });
                         decode_into(document, std::move(bytes), options);
                       }});
    }
  }
  if (parts.empty()) {
    throw InvalidArgument(
        fmt::format("{} is a zip archive with neither an .xlsx workbook nor a CSV file; export the "
                    "sheet with File > Save As > CSV UTF-8",
                    archive.file()));
  }
  return parts;
}

bool has_trials(const TableDocument& document, const Options& options) {
  try {
    const Layout layout = layout_of(document.text, options, document.separator);
    find_columns(document.name, layout, options);
    return true;
  } catch (const InvalidArgument&) {
    return false;
  }
}

// Those that --sheet names, or else all that are visible; but none that is blank.
std::vector<TableDocument> read_wanted(const std::string& file, const std::vector<Part>& parts,
                                       const Options& options) {
  std::vector<std::string> names(parts.size());
  std::ranges::transform(parts, names.begin(), &Part::name);
  const bool exact = std::ranges::count(names, options.sheet) > 0;
  std::vector<TableDocument> chosen;
  for (const Part& part : parts) {
    const bool wanted = exact ? part.name == options.sheet
                              : !part.hidden && (options.sheet.empty() ||
                                                 matches_pattern(part.name, options.sheet));
    if (wanted) {
      TableDocument document{.name = fmt::format("{}[{}]", file, shortened(part.name, 60)),
                             .part = part.name};
      part.read(document);
      if (exact || document.text.find_first_not_of(", \n") != std::string::npos) {
        chosen.push_back(std::move(document));
      }
    }
  }
  if (chosen.empty() && !options.sheet.empty()) {
    throw InvalidArgument("--sheet", in_quotes(options.sheet),
                          fmt::format("one that {} has: {}", file, listed(names, 30)));
  }
  if (chosen.empty()) {
    throw InvalidArgument(file + " is empty; it must have a row for each trial");
  }
  return chosen;
}

std::vector<TableDocument> choose_among(const std::string& file, const std::vector<Part>& parts,
                                        const Options& options) {
  std::vector<TableDocument> chosen = read_wanted(file, parts, options);
  if (chosen.size() == 1) {
    return chosen;
  }
  std::vector<TableDocument> tables;
  std::vector<std::string> passed_over;
  std::vector<std::string> taken;
  for (TableDocument& document : chosen) {
    const bool usable = has_trials(document, options);
    (usable ? taken : passed_over).push_back(document.part);
    if (usable) {
      tables.push_back(std::move(document));
    }
  }
  if (tables.empty() || (tables.size() > 1 && options.sheet.empty())) {
    throw InvalidArgument(tables.empty()
                              ? fmt::format("none of {} in {} has the columns that are needed; "
                                            "name one with --sheet NAME to see what it lacks",
                                            listed(passed_over, 30), file)
                              : fmt::format("{} has several tables of trials ({}); name one with "
                                            "--sheet NAME, or take all with --sheet '*'",
                                            file, listed(taken, 30)));
  }
  if (!passed_over.empty()) {
    tables.front().notes.push_back(
        fmt::format("Read from {}: {}. Passed over, for lack of the columns that are needed: {}.",
                    file, listed(taken, 10), listed(passed_over, 10)));
  }
  return tables;
}

}  // namespace

std::vector<TableDocument> documents_in(const std::string& file, std::string bytes,
                                        const Options& options, std::size_t most_unpacked) {
  if (!bytes.starts_with("PK\x03\x04")) {
    if (!options.sheet.empty()) {
      throw InvalidArgument(
          fmt::format("--sheet is for workbooks and zip archives, and {} is neither", file));
    }
    std::vector<TableDocument> whole{{.name = file}};
    decode_into(whole.front(), std::move(bytes), options);
    return whole;
  }
  Archive archive(file, bytes, most_unpacked);
  if (!Workbook::is_in(archive)) {
    return choose_among(file, tables_in(archive, options), options);
  }
  Workbook book(archive);
  std::vector<Part> sheets;
  for (const Workbook::Sheet& sheet : book.sheets()) {
    sheets.push_back({sheet.name, sheet.hidden,
                      [&](TableDocument& document) { take_sheet(document, book.read(sheet)); }});
  }
  return choose_among(file, sheets, options);
}

}  // namespace reachlab::study::table
