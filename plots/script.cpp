#include "script.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <reachlab/plots/internal/text.hpp>
#include <set>

#include "layout.hpp"
#include "look.hpp"
#include "scales.hpp"

namespace reachlab::plots {
namespace {

std::string on_screen(double x, double y, const Layout& layout) {
  return fmt::format("screen {:.5f}, {:.5f}", x / layout.width, 1 - y / layout.height);
}

void write_terminal(std::ostream& out, const Layout& layout, std::string_view format) {
  out << script_opening << " For another format, put -e \"format='png'\" first.\n"
      << fmt::format("if (!exists('format')) format = '{}'\n", format) << "set encoding utf8\n"
      << "face = format eq 'svg' ? 'sans-serif' : 'DejaVu Sans'\n"
      << fmt::format(
             "if (format eq 'svg') set terminal svg size {0:.0f}, {1:.0f} font face.',13' "
             "background 'white'; mark = 0.85\n"
             "if (format eq 'png') set terminal pngcairo size {2:.0f}, {3:.0f} "
             "font face.',9.75' fontscale 1.5 linewidth 1.5; mark = 1.8\n"
             "if (format eq 'pdf') set terminal pdfcairo size {4:.2f}in, {5:.2f}in font "
             "face.',14.5' linewidth 0.8; mark = 0.65\n",
             layout.width, layout.height, 1.5 * layout.width, 1.5 * layout.height,
             layout.width / 96, layout.height / 96);
}

void write_text(std::ostream& out, const Text& text, const Layout& layout) {
  constexpr std::array manners{"", " font face.' Bold'", " center", " center rotate by 90"};
  out << fmt::format("set label {} at {}{} noenhanced\n", gnuplot_string(text.words),
                     on_screen(text.x, text.y, layout), manners.at(text.kind));
}

void write_sample(std::ostream& out, const Sample& sample, const Layout& layout) {
  const Series& series = sample.series;
  const double right = sample.x + sample_width - 6;
  if (has_markers(series.style)) {
    out << fmt::format("set label '' at {} point {}\n",
                       on_screen((sample.x + right) / 2, sample.y, layout), marker_of(series));
  } else if (series.style == Style::band || series.style == Style::sideways_bars) {
    out << fmt::format(
        "set object rectangle from {} to {} fc rgb '{}' fs transparent solid 0.2 noborder noclip\n",
        on_screen(sample.x, sample.y + 6, layout), on_screen(right, sample.y - 6, layout),
        colour_of(series));
  } else {
    out << fmt::format(
        "set arrow from {} to {} {} {}\n", on_screen(sample.x, sample.y, layout),
        on_screen(right, sample.y, layout),
        series.style == Style::arrows ? "head filled size screen 0.012, 22 fixed" : "nohead",
        stroke_of(series));
  }
}

void write_axis(std::ostream& out, char name, const Axis& axis, double length) {
  out << fmt::format(
      "unset logscale {0}; set {0}range [{1}:{2}]; {3}set {0}tics autofreq enhanced; "
      "set {0}tics {4}\n",
      name, cell_of(axis.from.value_or(missing)), cell_of(axis.to.value_or(missing)),
      axis.log ? fmt::format("set logscale {}; ", name) : "", ticks_of(axis, length, name == 'y'));
}

void write_frame(std::ostream& out, const Panel& panel, const Box& box, const Layout& layout) {
  out << fmt::format("\nset lmargin at screen {:.5f}; set rmargin at screen {:.5f}\n",
                     box.left / layout.width, box.right / layout.width)
      << fmt::format("set tmargin at screen {:.5f}; set bmargin at screen {:.5f}\n",
                     1 - box.top / layout.height, 1 - box.bottom / layout.height)
      << fmt::format("left = {}; right = {}\n", cell_of(panel.x.from.value_or(missing)),
                     cell_of(panel.x.to.value_or(missing)));
  if (panel.series.front().style == Style::cells) {
    out << fmt::format("set colorbox user origin {} size screen {:.4f}, {:.4f}\n",
                       on_screen(box.right + 10, box.bottom, layout), 14 / layout.width,
                       (box.bottom - box.top) / layout.height)
        << fmt::format("set cblabel {} noenhanced\n", gnuplot_string(panel.series.front().label))
        << palette_command();
  }
  write_axis(out, 'x', panel.x, box.right - box.left);
  write_axis(out, 'y', panel.y, box.bottom - box.top);
}

// A name is left out if it would run into the one before.
void write_marks(std::ostream& out, const Panel& panel, const Box& box) {
  double taken = -1;
  std::vector<Mark> marks = panel.marks;
  std::ranges::stable_sort(marks, {}, &Mark::x);
  for (const Mark& mark : marks) {
    const double share = share_along(panel.x, mark.x);
    if (std::isnan(share) || share < 0 || share > 1) {
      continue;
    }
    out << fmt::format(
        "set arrow from graph {0:.5f}, 0 to graph {0:.5f}, 1 nohead dt (5, 7) lc rgb '#666666'\n",
        share);
    const double width = text_width(mark.label + " ") / (box.right - box.left);
    if (const double start = std::min(share, 1.03 - width); !mark.label.empty() && start > taken) {
      out << fmt::format("set label {} at graph {:.5f}, 1 offset 0, 0.6 noenhanced\n",
                         gnuplot_string(mark.label), start);
      taken = start + width;
    }
  }
}

void write_off_scale_marks(std::ostream& out, const Panel& panel) {
  std::set<std::string> commands;
  for (const Series& series : panel.series) {
    for (const Datum& datum : series.data) {
      if (!has_markers(series.style) || !off_scale(datum, panel)) {
        continue;
      }
      const double x = share_along(panel.x, datum.x);
      const double y = share_along(panel.y, datum.y);
      const std::string_view sideways = x > 1 ? "▷" : "◁";
      const std::string_view upright = y > 1 ? "△" : "▽";
      commands.insert(
          fmt::format("set label '{}' at graph {:.2f}, {:.2f} center front textcolor rgb '{}'\n",
                      y < 0 || y > 1 ? upright : sideways, std::clamp(x, 0.0, 1.0),
                      std::clamp(y, 0.0, 1.0), colour_of(series)));
    }
  }
  out << fmt::format("{}", fmt::join(commands, ""));
}

bool has_data(const Series& series, const Panel& panel) {
  return std::ranges::any_of(series.data, [&](const Datum& datum) {
    return (drawable(datum.x, panel.x) || series.style == Style::sideways_bars) &&
           (drawable(datum.y, panel.y) || (series.style == Style::band && datum.high > datum.low));
  });
}

// `row` counts the lines of the data table, whose header is line 0.
void write_plot(std::ostream& out, const Panel& panel, std::size_t& row) {
  std::vector<std::string> parts;
  for (const Series& series : panel.series) {
    const std::string rows = fmt::format("data every ::{}::{}", row, row + series.data.size() - 1);
    row += series.data.size();
    if (!has_data(series, panel)) {
      continue;
    }
    const bool sideways = series.style == Style::sideways_points;
    const auto has_interval = [](const Datum& datum) { return datum.high > datum.low; };
    if ((sideways || series.style == Style::points) &&
        std::ranges::any_of(series.data, has_interval)) {
      parts.push_back(fmt::format("{} using 1:2:3:4 with {}errorbars pt -1 lc rgb '{}'", rows,
                                  sideways ? 'x' : 'y', colour_of(series)));
    }
    parts.push_back(fmt::format("{} {}", rows, drawing_of(series)));
  }
  if (parts.empty()) {
    out << "set label 'nothing to draw' at graph 0.5, 0.5 center\n";
    parts.emplace_back("NaN");
  }
  out << fmt::format("plot {}\nunset label; unset arrow; unset object\n",
                     fmt::join(parts, ", \\\n     "));
}

}  // namespace

void write_script(std::ostream& out, const Figure& figure, const std::string& name,
                  std::string_view format) {
  const Figure scaled = with_scales(figure);
  const Layout layout = lay_out(scaled);
  write_terminal(out, layout, format);
  out << fmt::format("set output './'.{}.'.'.format\n", gnuplot_string(name))
      << fmt::format("data = './'.{}.'.csv'\n", gnuplot_string(name))
      << "set datafile separator comma\n"
         "set border 3 lc rgb '#444444'; set tics nomirror out scale 0.6 textcolor rgb '#000000'\n"
         "set grid lt 1 lc rgb '#EBEBEB'; set errorbars 0.6; set format '%h'\n"
         "set xtics offset 0, 0.25; unset key\n"
         "set multiplot\n";
  for (const Text& text : layout.texts) {
    write_text(out, text, layout);
  }
  for (const Sample& sample : layout.samples) {
    write_sample(out, sample, layout);
  }
  std::size_t row = 1;
  for (std::size_t i = 0; i < scaled.panels.size(); ++i) {
    const Panel& panel = scaled.panels[i];
    if (!panel.series.empty()) {
      write_frame(out, panel, layout.boxes[i], layout);
      write_marks(out, panel, layout.boxes[i]);
      write_off_scale_marks(out, panel);
      write_plot(out, panel, row);
    }
  }
  out << "\nunset multiplot\nunset output\n";
}

}  // namespace reachlab::plots
