#pragma once

#include <filesystem>
#include <memory>
#include <reachlab/plots/figure.hpp>
#include <reachlab/plots/table.hpp>
#include <string>
#include <vector>

/// @file
/// What every call of this library gives back. Nothing is printed, drawn or written until save().
namespace reachlab::study {

using plots::NamedFigure;

struct Layout;

/// All that the matching command of `reachlab` would put in its folder.
struct Report {
  std::string title;
  std::string answer;  ///< the conclusion in plain words; a new line starts a paragraph
  std::vector<std::string> warnings;
  std::string summary;  ///< summary.json
  std::vector<plots::Table> tables;
  std::vector<NamedFigure> figures;
  std::shared_ptr<const Layout> layout;  ///< the rest of the page

  /// By its name, such as "curve". Throws InvalidArgument if there is none.
  const plots::Table& table(std::string_view name) const;
};

/// Draws the figures and writes the folder, whose files all appear together. If a file of the
/// user's is in the way, they go to a new subfolder, which the exception names; `force` replaces
/// it. If gnuplot fails, all else is saved and its error is returned; otherwise the result is
/// empty.
[[nodiscard]] std::string save(const Report& report, const std::filesystem::path& folder,
                               bool force = false);

}  // namespace reachlab::study
