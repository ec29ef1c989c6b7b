#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>
#include <reachlab/cli/output_folder.hpp>
#include <reachlab/cli/program.hpp>
#include <reachlab/plots/figure.hpp>

namespace reachlab::lab {

using Json = nlohmann::ordered_json;

/// A command's output folder: its files, its figures and its page, which all appear together.
class Output {
 public:
  explicit Output(const cli::Destination& destination)
      : destination_(destination.folder), folder_(destination) {}

  std::filesystem::path path_for(const std::string& name) const { return folder_.staging() / name; }
  void write(const std::string& name, std::string_view bytes) const;
  void write_json(const std::string& name, const Json& json) const;

  /// The conclusion in plain words. It opens the page, and ends the terminal's output. A new
  /// line starts a paragraph.
  void answer(std::string text) { answer_ = std::move(text); }

  // The rest of the page, from top to bottom. Arguments are text, but for html().
  void heading(std::string_view text);
  void paragraph(std::string_view text);
  void alert(std::string_view text);
  void listing(std::string_view title, std::string_view text);
  void table(const std::vector<std::string>& header, std::vector<std::vector<std::string>> rows);
  /// The first row is the header. Up to `most_printed` others also go to the terminal.
  void table_and_print(const std::vector<std::vector<std::string>>& rows,
                       std::size_t most_printed = SIZE_MAX);
  void definitions(const std::vector<std::pair<std::string, std::string>>& terms);
  void html(std::string_view html) { body_ += html; }
  /// Also saved as figures/NAME.svg, with its script and data. `name` must be ours, not the user's.
  void figure(const std::string& name, const plots::Figure& figure);

  /// Writes index.html and moves everything into place. If gnuplot failed, says so and returns
  /// `failed`.
  cli::ExitStatus finish(const cli::Program& program, const std::string& title);

 private:
  std::filesystem::path destination_;
  cli::OutputFolder folder_;
  std::string answer_;
  std::string body_;
  std::string gnuplot_failure_;
  bool gnuplot_hung_ = false;
};

/// What every summary starts with: `format`, `version`, `seed` and `simd`.
Json provenance(std::uint64_t seed);

/// Adds --out, which is required, to a command.
void add_out_flag(cli::Command& flags, std::string& folder);

/// What a command may write beside index.html and summary.json.
struct Contents {
  std::vector<std::string> files;
  std::vector<std::string> figures;  ///< their names, or patterns such as "person-[0-9]*"
  std::vector<std::string> optional_files = {};  ///< as in cli::Destination
};

/// For the command's Output. Call it before computing: it throws as cli::check_destination does.
cli::Destination destination_for(const cli::Program& program, const std::string& folder,
                                 const Contents& contents);

/// A CSV cell with digits that read back; empty for NaN.
std::string number_cell(double value);

}  // namespace reachlab::lab
