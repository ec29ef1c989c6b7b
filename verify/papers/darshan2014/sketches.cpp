#include "verify/papers/darshan2014/sketches.hpp"

#include <map>
#include <utility>

namespace reachlab::verify::darshan2014 {
namespace {

constexpr std::size_t most_dots = 500;

}  // namespace

Trend::Trend(std::string name, std::vector<double> settings,
             const std::function<Measurement(double)>& measure)
    : symbol(std::move(name)), places(std::move(settings)), values(places.size()) {
  std::ranges::transform(places, values.begin(), measure);
}

const Measurement& Trend::at(double place) const {
  return values.at(std::ranges::find(places, place) - places.begin());
}

Comparison& Trend::compare(Examination& exam, const std::string& quantity, double from, double to,
                           Interval range) const {
  return exam.add(
      compare_range(fmt::format("change in {} from {} = {:g} to {:g}", quantity, symbol, from, to),
                    range, independent_difference(at(to), at(from))));
}

void Trend::compare_steps(Examination& exam, const std::string& quantity, Interval range) const {
  for (std::size_t i = 1; i < places.size(); ++i) {
    compare(exam, quantity, places[i - 1], places[i], range);
  }
}

void Trend::draw(plots::Panel& panel, const std::string& label, int colour) const {
  std::vector<plots::Datum> data(places.size());
  std::ranges::transform(places, values, data.begin(), datum);
  panel.series.push_back({.style = Style::dashed, .colour = colour, .data = data, .name = label});
  panel.series.push_back({label, Style::points, colour, data});
}

plots::Series log_density(const std::vector<double>& values, std::string label, int colour,
                          Style style) {
  const double width = values.size() < 2000 ? 0.2 : 0.1;
  std::map<int, double> counts;
  for (const double value : values) {
    if (std::isfinite(value)) {
      counts[static_cast<int>(std::floor(std::log10(value) / width))] += 1;
    }
  }
  plots::Series series{.label = std::move(label), .style = style, .colour = colour};
  const int last = counts.empty() ? -1 : counts.rbegin()->first + 1;
  for (int bin = counts.empty() ? 0 : counts.begin()->first - 1; bin <= last; ++bin) {
    series.data.push_back(
        {(bin + 0.5) * width, counts[bin] / width / static_cast<double>(values.size())});
  }
  return series;
}

plots::Series cumulative(std::vector<double> values, std::string label, int colour, Style style) {
  constexpr std::size_t steps = 200;
  std::ranges::sort(values);
  plots::Series series{.label = std::move(label), .style = style, .colour = colour};
  for (std::size_t step = 0; step <= steps; ++step) {
    // The extremes of a large sample would stretch the axis for nothing.
    const double share = std::clamp(static_cast<double>(step) / steps, 0.001, 0.999);
    const double value =
        values.at(static_cast<std::size_t>(share * static_cast<double>(values.size())));
    if (std::isfinite(value)) {
      series.data.push_back({value, share});
    }
  }
  return series;
}

plots::Series level(std::string label, double y, Interval across, int colour) {
  return {.label = std::move(label),
          .style = Style::dashed,
          .colour = colour,
          .data = {{across.low, y}, {across.high, y}}};
}

int colour_among(const std::vector<double>& values, double value) {
  return plots::ordered_colour(
      std::ranges::count_if(values, [&](double other) { return other < value; }), values.size());
}

std::function<plots::Figure(const Evidence&)> captioned_panels(
    std::string title, int columns, std::function<std::string(const Evidence&)> caption) {
  return
      [title = std::move(title), columns, caption = std::move(caption)](const Evidence& evidence) {
        return plots::Figure{.title = title,
                             .panels = evidence.panels,
                             .columns = columns,
                             .caption = evidence.panels.empty() ? "" : caption(evidence)};
      };
}

void draw_errors(plots::Panel& panel, const std::vector<sim::Trial>& trials, std::size_t target,
                 const std::string& label, int colour) {
  std::vector<double> errors;
  for (const sim::Trial& trial : trials) {
    if (trial.target == target) {
      errors.push_back(trial.error);
    }
  }
  plots::Series dots{.style = Style::dots, .colour = colour, .name = label};
  plots::Series median{.label = label, .style = Style::line, .colour = colour};
  const auto stride = static_cast<std::ptrdiff_t>(1 + errors.size() / most_dots);
  for (std::ptrdiff_t i = 0; i < std::ssize(errors); i += stride) {
    std::vector<double> window(
        errors.begin() + std::max<std::ptrdiff_t>(i - sim::filter_history, 0),
        errors.begin() + std::min(i + sim::filter_history, std::ssize(errors)));
    dots.data.push_back({static_cast<double>(i + 1), errors[i]});
    median.data.push_back({static_cast<double>(i + 1), sim::median_of(window)});
  }
  panel.series.insert(panel.series.begin(), dots);
  panel.series.push_back(median);
}

plots::Series trial_series(const std::vector<sim::Trial>& trials, plots::Series series,
                           const std::function<double(const sim::Trial&)>& value) {
  for (std::size_t i = 0; i < trials.size(); i += 1 + trials.size() / most_dots) {
    series.data.push_back({static_cast<double>(i + 1), value(trials[i])});
  }
  return series;
}

plots::Panel hand_angle_panel(std::string title, const std::vector<sim::Trial>& trials) {
  plots::Series band =
      trial_series(trials, {.label = "target", .style = Style::band, .colour = plots::grey},
                   [](const sim::Trial& trial) { return -trial.rotation; });
  const double radius = chord_angle(trials.back().target_size);
  for (plots::Datum& each : band.data) {
    each.low = each.y - radius;
    each.high = each.y + radius;
  }
  return {.title = std::move(title),
          .x = {.label = "trial"},
          .y = {.label = "hand angle (°)"},
          .series = {band,
                     trial_series(trials, {.label = "one reach", .style = Style::dots, .colour = 0},
                                  &sim::Trial::hand_angle)}};
}

plots::Panel two_target_panel(std::string title, const std::vector<sim::Trial>& trials) {
  std::array<double, 2> rewards{};
  for (const sim::Trial& trial : trials) {
    rewards.at(trial.target) += trial.reward;
  }
  const std::size_t first = rewards[0] >= rewards[1] ? 0 : 1;
  plots::Panel panel{
      .title = std::move(title), .x = {.label = "presentations of each target"}, .y = error_axis};
  panel.y.to = 1.2;
  draw_errors(panel, trials, first, "first target", 0);
  draw_errors(panel, trials, 1 - first, "second target", 1);
  // Two targets' dots would hide their lines.
  for (plots::Series& dots : std::span(panel.series).first(2)) {
    const std::vector<plots::Datum> all = std::exchange(dots.data, {});
    for (std::size_t i = 0; i < all.size(); i += 3) {
      dots.data.push_back(all[i]);
    }
  }
  plots::Series size = trial_series(
      trials, {.label = "target size ε", .style = Style::dashed, .colour = plots::black},
      &sim::Trial::target_size);
  for (plots::Datum& each : size.data) {
    each.x /= 2;
  }
  panel.series.push_back(size);
  return panel;
}

sim::Experiment two_targets(const Parameters& p, const sim::Stop& stop) {
  return {.learner = learner_of(p), .targets = {0, p.separation}, .phases = {phase_of(p, stop)}};
}

bool lost_track(double noiseless_error, const Parameters& p) {
  return std::sqrt(noiseless_error) > std::sqrt(p.target_size) + 2 * p.noise;
}

}  // namespace reachlab::verify::darshan2014
