#include "look.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace reachlab::plots {
namespace {

// Okabe and Ito's (2008) palette, without its yellow, which is faint on white.
constexpr std::array palette{0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x444444};
constexpr std::array viridis{0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725};
constexpr std::array markers{7, 5, 9, 13, 11, 15, 4, 12, 2};

// An ordered colour holds its place on the scale and its marker.
constexpr int first_ordered = 1 << 16;
constexpr int shades = 256;
constexpr int marker_count = markers.size();

int on_viridis(double share) {
  const double place = share * (viridis.size() - 1);
  const auto below = std::min(static_cast<std::size_t>(place), viridis.size() - 2);
  int colour = 0;
  for (const int shift : {16, 8, 0}) {
    const double channel =
        std::lerp((viridis.at(below) >> shift) & 0xff, (viridis.at(below + 1) >> shift) & 0xff,
                  place - static_cast<double>(below));
    colour |= static_cast<int>(std::lround(channel)) << shift;
  }
  return colour;
}

int rgb_of(int colour) {
  if (colour < 0) {
    return colour == black ? 0x000000 : 0x888888;
  }
  if (colour < first_ordered) {
    return palette.at(colour % palette.size());
  }
  constexpr double lightest = 0.82;  // the scale ends in yellow
  const int shade = (colour - first_ordered) / marker_count;
  return on_viridis(lightest * std::min(shade, shades) / shades);
}

// A few dots must each be seen, and many must not hide one another.
std::string dot_of(const Series& series) {
  const double crowding = std::log10(std::max(static_cast<double>(series.data.size()), 1.0));
  const double share = std::clamp((crowding - 1.7) / 2, 0.0, 1.0);
  return fmt::format("pt 7 ps {:.2f}*mark lc rgb '#{:02X}{:06X}'", std::lerp(0.6, 0.33, share),
                     std::lround(std::lerp(0x18, 0x70, share)), rgb_of(series.colour));
}

}  // namespace

int ordered_colour(std::size_t rank, std::size_t count) {
  const std::size_t shade = count < 2 ? 0 : std::min(rank, count - 1) * shades / (count - 1);
  return first_ordered + static_cast<int>(shade * marker_count + rank % marker_count);
}

std::string colour_of(const Series& series) {
  return fmt::format("#{:06X}", rgb_of(series.colour));
}

bool has_markers(Style style) {
  return style == Style::points || style == Style::dots || style == Style::rings ||
         style == Style::sideways_points;
}

std::string marker_of(const Series& series) {
  if (series.style == Style::dots) {
    return dot_of(series);
  }
  if (series.style == Style::rings) {
    return fmt::format("pt 6 ps 1.5*mark {}", stroke_of(series));
  }
  const int kind = series.colour - (series.colour >= first_ordered ? first_ordered : 0);
  return fmt::format("pt {} ps 0.9*mark lc rgb '{}'", markers.at(std::max(kind, 0) % marker_count),
                     colour_of(series));
}

std::string stroke_of(const Series& series) {
  const bool thin = series.style == Style::dashed || series.style == Style::rings;
  return fmt::format("lw {}{} lc rgb '{}'", thin ? 1.5 : 2.0,
                     series.style == Style::dashed ? " dt (12, 9)" : "", colour_of(series));
}

std::string drawing_of(const Series& series) {
  const std::string shading =
      fmt::format("fs transparent solid 0.2 noborder lc rgb '{}'", colour_of(series));
  switch (series.style) {
    case Style::line:
    case Style::dashed:
      return "using 1:2 with lines " + stroke_of(series);
    case Style::band:
      return "using 1:3:4 with filledcurves " + shading;
    case Style::sideways_bars:
      // The table has no infinity: an open end is NaN there, and is drawn to the panel's edge.
      return "using (left):2:(valid(3) ? $3 : left):(valid(4) ? $4 : right):($2-0.42):($2+0.42) "
             "with boxxyerror " +
             shading;
    case Style::cells:
      return "using 1:2:(0.5):(0.5):3 with boxxyerror fs solid noborder lc palette";
    case Style::arrows:
      return "using 1:2:($3-$1):($4-$2) with vectors head filled size screen 0.014, 22 fixed " +
             stroke_of(series);
    default:
      return "using 1:2 with points " + marker_of(series);
  }
}

std::string palette_command() {
  std::vector<std::string> stops;
  stops.reserve(viridis.size());
  for (const int colour : viridis) {
    stops.push_back(fmt::format("{} '#{:06X}'", stops.size(), colour));
  }
  return fmt::format("set palette defined ({})  # viridis\n", fmt::join(stops, ", "));
}

}  // namespace reachlab::plots
