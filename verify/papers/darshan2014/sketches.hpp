#pragma once

#include "verify/papers/darshan2014/median_run.hpp"

// Trends, and the kinds of panel that recur in the figures of Darshan et al. 2014.
namespace reachlab::verify::darshan2014 {

/// Measurements from independent samples, along some setting.
struct Trend {
  std::string symbol;  ///< of the setting, such as "σ"
  std::vector<double> places;
  std::vector<Measurement> values = {};

  Trend(std::string name, std::vector<double> settings,
        const std::function<Measurement(double)>& measure);

  const Measurement& at(double place) const;

  /// Adds a comparison: the change from one place to another must lie in the range.
  Comparison& compare(Examination& exam, const std::string& quantity, double from, double to,
                      Interval range) const;
  /// The same for each place and the next.
  void compare_steps(Examination& exam, const std::string& quantity, Interval range) const;

  /// Points with intervals, joined by a dashed line: a solid one is kept for theory.
  void draw(plots::Panel& panel, const std::string& label, int colour) const;
};

/// Our limit for results that the paper calls similar.
inline constexpr double similar_factor = 1.5;

inline const plots::Axis error_axis{.label = "error (target distances²)", .from = 0};

/// The density of log10 of the values. Censored ones count in the total, and are not drawn.
plots::Series log_density(const std::vector<double>& values, std::string label, int colour,
                          Style style = Style::line);

/// The share of the values that are at most x. Censored ones keep it from reaching 1.
plots::Series cumulative(std::vector<double> values, std::string label, int colour,
                         Style style = Style::line);

inline plots::Axis share_axis(std::string label) {
  return {.label = std::move(label), .from = 0, .to = 1.02};
}

/// A dashed line at the height y.
plots::Series level(std::string label, double y, Interval across, int colour = plots::black);

/// The ordered colour of one of these values, from dark for the least.
int colour_among(const std::vector<double>& values, double value);

/// The panels that the checks drew, with a caption that is computed from the evidence.
std::function<plots::Figure(const Evidence&)> captioned_panels(
    std::string title, int columns, std::function<std::string(const Evidence&)> caption);

/// One target's errors against its presentations: dots, and their sliding median.
void draw_errors(plots::Panel& panel, const std::vector<sim::Trial>& trials, std::size_t target,
                 const std::string& label, int colour);

/// A value of each trial, against the trial.
plots::Series trial_series(const std::vector<sim::Trial>& trials, plots::Series series,
                           const std::function<double(const sim::Trial&)>& value);

/// A run's hand angles, over the band of angles that the target spans.
plots::Panel hand_angle_panel(std::string title, const std::vector<sim::Trial>& trials);

/// Two targets' errors; the one that was learned first is drawn first.
plots::Panel two_target_panel(std::string title, const std::vector<sim::Trial>& trials);

/// Both targets are presented in turn.
sim::Experiment two_targets(const Parameters& p, const sim::Stop& stop);

/// Whether the output ends farther than √ε + 2σ from where it must go.
bool lost_track(double noiseless_error, const Parameters& p);

}  // namespace reachlab::verify::darshan2014
