#pragma once

#include <array>
#include <filesystem>
#include <reachlab/plots/figure.hpp>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace reachlab::plots {

inline constexpr std::array<std::string_view, 3> figure_formats{"svg", "png", "pdf"};

/// gnuplot is missing, or it failed.
class GnuplotError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// It ran out of time, and may well do so on every other figure.
class GnuplotHung : public GnuplotError {
 public:
  using GnuplotError::GnuplotError;
};

/// Whether this file starts as our scripts do.
bool is_our_script(const std::filesystem::path& file);

/// Writes NAME.csv and NAME.gp. In that folder, `gnuplot NAME.gp` then draws NAME.FORMAT.
void write_sources(const Figure& figure, const std::filesystem::path& folder,
                   const std::string& name, std::string_view format = "svg");

/// Runs gnuplot on NAME.gp, and returns the picture's path. On failure it leaves no picture.
std::filesystem::path draw(const std::filesystem::path& folder, const std::string& name,
                           std::string_view format);

/// The same for several scripts in one run of gnuplot, which takes far longer to start than to
/// draw. On failure it leaves none of their pictures.
void draw_each(const std::filesystem::path& folder, const std::vector<std::string>& names,
               std::string_view format);

}  // namespace reachlab::plots
