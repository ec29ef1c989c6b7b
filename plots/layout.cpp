#include "layout.hpp"

#include <algorithm>
#include <cmath>
#include <reachlab/plots/internal/text.hpp>
#include <sstream>

#include "legend.hpp"
#include "look.hpp"
#include "scales.hpp"

namespace reachlab::plots {
namespace {

constexpr double edge = 14;
constexpr double numbers_width = 58;
constexpr double numbers_height = 26;
constexpr double colour_bar_width = 92;
constexpr double letter_indent = 20;

std::vector<std::string> wrapped(const std::string& text, double width) {
  std::vector<std::string> lines;
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    // "σ = 0.1" stays on one line.
    const bool joined = word == "=" || (!lines.empty() && lines.back().ends_with(" ="));
    if (lines.empty() || (!joined && text_width(lines.back()) + text_width(" " + word) > width)) {
      lines.push_back(word);
    } else {
      lines.back() += " " + word;
    }
  }
  return lines;
}

double height_of(const std::vector<std::string>& lines) {
  return line_height * static_cast<double>(lines.size());
}

// Both return where the next thing may begin.
double place_lines(Layout& layout, const std::vector<std::string>& lines, double x, double top,
                   Text::Kind kind) {
  for (const std::string& line : lines) {
    layout.texts.push_back({line, x, top + line_height / 2, kind});
    top += line_height;
  }
  return top;
}

double place_legend(Layout& layout, const Legend& legend, double left, double right, double top) {
  constexpr double gap = 14;
  double x = left;
  double bottom = top;
  for (const Series& entry : legend) {
    const std::vector<std::string> lines = wrapped(entry.label, right - left - sample_width);
    const double width = sample_width + text_width(entry.label);
    if (x + width > right) {
      x = left;
      top = bottom;
    }
    layout.samples.push_back({entry, x, top + line_height / 2});
    bottom = std::max(bottom, place_lines(layout, lines, x + sample_width, top, Text::plain));
    x += width + gap;
  }
  return bottom;
}

bool any_off_scale(const Figure& figure) {
  return std::ranges::any_of(figure.panels, [](const Panel& panel) {
    return std::ranges::any_of(panel.series, [&](const Series& series) {
      return has_markers(series.style) && std::ranges::any_of(series.data, [&](const Datum& datum) {
               return off_scale(datum, panel);
             });
    });
  });
}

class Arranger {
 public:
  explicit Arranger(const Figure& figure)
      : figure_(figure),
        columns_(std::max(figure.columns, 1)),
        legends_(legends_of(figure)),
        lettered_(std::ranges::count_if(figure.panels, has_letter) > 1) {
    double x = 0;
    for (std::size_t column = 0; column < columns_; ++column) {
      spans_.push_back(span_of(column, x));
      x = spans_.back().end;
    }
    layout_.width = x;
  }

  Layout arrange() {
    const double right = layout_.width - edge;
    constexpr double bold_widening = 1.12;
    double top = place_lines(layout_, wrapped(figure_.title, (right - edge) / bold_widening), edge,
                             8, Text::bold);
    top = place_legend(layout_, legends_.shared, edge, right, top + 3);
    for (std::size_t first = 0; first < figure_.panels.size(); first += columns_) {
      top = place_row(first, std::min(first + columns_, figure_.panels.size()), top);
    }
    if (any_off_scale(figure_)) {
      top = place_lines(layout_, {"A hollow triangle at an edge points to a value off the scale."},
                        edge, top, Text::plain);
    }
    layout_.height = top + 6;
    return std::move(layout_);
  }

 private:
  // A column, and the part of it that is inside the axes.
  struct Span {
    double start, left, right, end;
  };

  static bool has_letter(const Panel& panel) { return !panel.strip && !panel.series.empty(); }

  double plot_height(const Panel& panel) const {
    const double rows = line_height * static_cast<double>(panel.y.names.size());
    const bool named_rows = !panel.series.empty() && panel.series.front().style != Style::cells;
    if (panel.equal_scales) {
      return columns_ == 1 ? 360 : 290;
    }
    return std::max((columns_ == 1 ? 250 : 205) * panel.height, named_rows ? rows : 0);
  }

  std::vector<std::string> y_label(const Panel& panel) const {
    return wrapped(panel.y.label, plot_height(panel) + 16);
  }

  Span span_of(std::size_t column, double start) const {
    double label = 0;
    double ticks = 0;
    double after = edge + 10;
    for (std::size_t i = column; i < figure_.panels.size(); i += columns_) {
      const Panel& panel = figure_.panels[i];
      label = std::max(label, height_of(y_label(panel)));
      ticks = std::max(ticks, panel.y.names.empty() ? numbers_width : 0);
      for (const std::string& name : panel.y.names) {
        ticks = std::max(ticks, text_width(name) + 16);
      }
      if (!panel.series.empty() && panel.series.front().style == Style::cells) {
        after = edge + colour_bar_width;
      }
    }
    const double left = start + edge + label + ticks;
    const double usual_width = columns_ == 1 ? 640 : 800.0 / static_cast<double>(columns_);
    const double right = std::max(start + usual_width - after, left + (columns_ > 2 ? 200 : 270));
    return {start, left, right, right + after};
  }

  // The letter, title and legend.
  double place_heading(std::size_t index, double top) {
    const Panel& panel = figure_.panels[index];
    const Span& span = spans_[index % columns_];
    double left = span.start + edge;
    double bottom = top;
    if (lettered_ && has_letter(panel)) {
      const auto rank = std::ranges::count_if(
          figure_.panels.begin(), figure_.panels.begin() + static_cast<int>(index), has_letter);
      constexpr int alphabet = 26;
      bottom = place_lines(
          layout_, {std::string(1 + rank / alphabet, static_cast<char>('A' + rank % alphabet))},
          left, top, Text::bold);
      left += letter_indent;
    }
    top = place_lines(layout_, wrapped(panel.title, span.end - left), left, top, Text::plain);
    return std::max(bottom, place_legend(layout_, legends_.of_panels[index], left, span.end, top));
  }

  // A strip carries the x axis's label for the panel above it.
  bool above_a_strip(std::size_t index) const {
    const std::size_t below = index + columns_;
    return below < figure_.panels.size() && figure_.panels[below].strip &&
           figure_.panels[below].x.label == figure_.panels[index].x.label;
  }

  double place_axes(std::size_t index, double top) {
    const Panel& panel = figure_.panels[index];
    const Span& span = spans_[index % columns_];
    Box box{span.left, span.right, top, top + plot_height(panel)};
    if (panel.equal_scales) {
      const double shape = std::abs((panel.x.to.value_or(1) - panel.x.from.value_or(0)) /
                                    (panel.y.to.value_or(1) - panel.y.from.value_or(0)));
      box.right = std::min(box.right, box.left + shape * (box.bottom - box.top));
      box.bottom = box.top + (box.right - box.left) / shape;
    }
    layout_.boxes.push_back(box);
    if (panel.series.empty()) {
      return top;
    }
    double x = span.start + edge + line_height / 2;
    for (const std::string& line : y_label(panel)) {
      layout_.texts.push_back({line, x, (box.top + box.bottom) / 2, Text::upright});
      x += line_height;
    }
    return place_lines(
        layout_, wrapped(above_a_strip(index) ? "" : panel.x.label, box.right - box.left + 40),
        (box.left + box.right) / 2, box.bottom + numbers_height, Text::centred);
  }

  double place_row(std::size_t first, std::size_t last, double top) {
    double axes_top = top;
    for (std::size_t i = first; i < last; ++i) {
      const Panel& panel = figure_.panels[i];
      const bool named_marks =
          std::ranges::any_of(panel.marks, [](const Mark& mark) { return !mark.label.empty(); });
      axes_top = std::max(axes_top, place_heading(i, top + (panel.strip ? 0 : 6)) + 10 +
                                        (named_marks ? line_height : 0));
    }
    double bottom = axes_top;
    for (std::size_t i = first; i < last; ++i) {
      bottom = std::max(bottom, place_axes(i, axes_top));
    }
    return bottom + 2;
  }

  const Figure& figure_;
  std::size_t columns_;
  Legends legends_;
  bool lettered_;
  std::vector<Span> spans_;
  Layout layout_;
};

}  // namespace

double text_width(std::string_view text) {
  const auto narrow = std::ranges::count_if(text, [](char letter) {
    return std::string_view(" .,:;'()fijlrt").find(letter) != std::string_view::npos;
  });
  return 8.5 * static_cast<double>(display_width(text)) - 4 * static_cast<double>(narrow);
}

Layout lay_out(const Figure& figure) { return Arranger(figure).arrange(); }

}  // namespace reachlab::plots
