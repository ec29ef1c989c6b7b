#pragma once

#include <nlohmann/json.hpp>
#include <reachlab/plots/internal/csv.hpp>
#include <reachlab/study/held_files.hpp>
#include <reachlab/study/report.hpp>

namespace reachlab::study {

using Json = nlohmann::ordered_json;
using TextRows = std::vector<std::vector<std::string>>;
using plots::Cell;
using plots::count_cell;

/// The files that a command may write, beside index.html and summary.json.
struct Contents {
  std::vector<std::string> files;
  std::vector<std::string> figures = {};  ///< their names, or patterns such as "person-[0-9]*"
  std::vector<std::string> optional_files = {};  ///< as in plots::Destination
  std::vector<std::string> inputs = {};  ///< the user's tables, which not even `force` replaces
  /// The experiment file, of which settings.toml is a copy unless it is that very file.
  std::optional<std::filesystem::path> source = {};
  HeldFiles held = {};  ///< what it names, and a copy of it will need
};

/// A part of the short version, for a terminal: a text as it stands, or else a table.
struct Brief {
  std::string text = {};
  TextRows rows = {};
};

struct Layout {
  std::vector<std::string> passages{""};  ///< HTML; after each but the last comes a figure
  std::vector<std::pair<std::string, std::string>> files;  ///< names and texts
  std::vector<Brief> brief;
  Contents contents;
};

/// A report while it is put together.
class Draft {
 public:
  explicit Draft(Contents contents) { layout_.contents = std::move(contents); }

  void answer(std::string text) { report_.answer = std::move(text); }
  /// It goes on the page too, with `ending` after it.
  void warning(const std::string& text, std::string_view ending = {});
  void data(plots::Table table) { report_.tables.push_back(std::move(table)); }
  void file(std::string name, std::string text);
  void brief(Brief part) { layout_.brief.push_back(std::move(part)); }

  // The page, from top to bottom. Arguments are text, but for html().
  void heading(std::string_view text);
  void paragraph(std::string_view text);
  void alert(std::string_view text);
  void listing(std::string_view title, std::string_view text);
  void table(const std::vector<std::string>& header, TextRows rows);
  /// The first row is the header. Up to `most_in_brief` others also go into the short version.
  void table_and_brief(const TextRows& rows, std::size_t most_in_brief = SIZE_MAX);
  void definitions(const std::vector<std::pair<std::string, std::string>>& terms);
  void html(std::string_view html) { layout_.passages.back() += html; }
  /// `name` must be ours, not the user's: it names files.
  void figure(std::string name, plots::Figure figure);
  /// The experiment file, and the command that repeats the run.
  void repeatable(const std::string& command, const std::string& settings);

  Report finish(std::string title, const Json& summary) &&;

 private:
  Report report_;
  Layout layout_;
};

/// What every summary starts with: `format`, `version`, `seed` and `simd`.
Json provenance(std::uint64_t seed);

/// Throws InvalidArgument if saving these would replace a file of the user's. Commands call it
/// before they compute.
std::vector<std::string> check_destination(const Contents& contents,
                                           const std::filesystem::path& folder, bool force);

inline constexpr const char* settings_name = "settings.toml";

}  // namespace reachlab::study
