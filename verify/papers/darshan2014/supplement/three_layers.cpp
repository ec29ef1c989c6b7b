#include <numeric>
#include <reachlab/sim/models/three_layer.hpp>

#include "verify/papers/darshan2014/two_targets/delay.hpp"

namespace reachlab::verify::darshan2014::supplement_three_layers {

using Units = sim::ThreeLayer::Units;

constexpr int taught = 15;
constexpr double cap = 1e4;

// A trained network first learns to reach fifteen targets; then the rotation is on for 0° and 180°.
sim::Experiment experiment_with(Units units, bool trained) {
  sim::Experiment experiment{.targets = sim::evenly_spaced(taught),
                             .model = sim::three_layer_model({.units = units, .blank = trained})};
  experiment.targets.push_back(180);
  sim::Phase training{.rotation = 0,
                      .target_size = 0.1,
                      .presented = std::vector<std::size_t>(taught),
                      .stop = {.trials = trained ? 6000.0 : 0}};
  std::iota(training.presented.begin(), training.presented.end(), 0);
  // The filtered error is below ε when most trials in the window are rewarded.
  experiment.phases = {training,
                       {.target_size = 0.1,
                        .presented = {0, taught},
                        .stop = {.trials = cap, .filtered_error_below = 0.1}}};
  return experiment;
}

// The mean log τ2 of pairs of networks, of which one has the target at 0° and the other that at
// 180°.
Measurement independent_duration(Examination& exam, sim::Experiment experiment, double runs,
                                 double false_alarm) {
  std::array<std::vector<double>, 2> alone;
  for (const std::size_t side : {0, 1}) {
    const std::size_t target = side * taught;
    experiment.phases[1].presented = {target};
    experiment.phases[1].stop.trials = cap / 2;
    exam.simulate(experiment, runs, [&](const sim::Run& run) {
      alone.at(side).push_back(std::min(run.durations[target], cap / 2));
    });
  }
  std::vector<double> later(alone[0].size());
  std::ranges::transform(alone[0], alone[1], later.begin(),
                         [](double a, double b) { return std::max(a, b); });
  return mean_log_of(later, false_alarm);
}

void draw_example(Examination& exam, const sim::Experiment& experiment) {
  const auto lag = [](const sim::Run& run) {
    return std::abs(std::min(run.durations.front(), cap) - std::min(run.durations.back(), cap));
  };
  const Example example =
      median_run(exam, experiment, {.statistic = lag, .shown = 3000, .runs = 31});
  std::vector<std::size_t> targets = experiment.phases[1].presented;
  std::ranges::sort(targets, {}, [&](std::size_t target) { return example.durations[target]; });
  const double shown = std::max(400.0, 2 * example.durations[targets.back()]);
  for (const std::size_t target : targets) {
    std::vector<sim::Trial> own = example.trials;
    std::erase_if(
        own, [&](const sim::Trial& trial) { return trial.phase == 0 || trial.target != target; });
    own.resize(static_cast<std::size_t>(std::min(shown, static_cast<double>(own.size()))));
    plots::Panel panel = hand_angle_panel(
        fmt::format("the target learned {}, at {}°", target == targets.front() ? "first" : "second",
                    experiment.targets[target]),
        own);
    panel.x.label = "presentations of this target";
    panel.y.from = -80;
    panel.y.to = 80;
    exam.draw(panel);
  }
}

void run(Examination& exam, Units units, bool trained) {
  sim::Experiment experiment = experiment_with(units, trained);
  const double runs = runs_for(exam, trained ? 560 : 320);
  std::vector<double> first;
  std::vector<double> last;
  std::vector<double> ratios;
  Moments squared_miss;
  double zero_first = 0;
  exam.simulate(experiment, runs, [&](const sim::Run& run) {
    const auto [sooner, later] = std::minmax(run.durations.front(), run.durations.back());
    zero_first += run.durations.front() < run.durations.back() ? 1 : 0;
    first.push_back(sooner);
    last.push_back(std::min(later, cap / 2));
    // A censored run counts with the ratio that it had reached, which can only understate the
    // delay.
    ratios.push_back(std::min(later, cap / 2) / std::min(sooner, cap / 2));
    for (std::size_t target = 0; target < taught; ++target) {
      squared_miss.add(std::norm(run.error(0, target)));
    }
  });
  const double false_alarm = exam.false_alarm_among(3);
  exam.add(compare_range(median_delay, {simultaneous, infinity}, median_of(ratios, false_alarm)))
      .vague("delay");
  exam.add(compare_range(
      "mean log10 of the second target's time, less that of independent learning", positive,
      independent_difference(mean_log_of(last, false_alarm),
                             independent_duration(exam, experiment, runs, false_alarm))));
  if (!exam.likeliest_reading()) {
    return;
  }
  exam.note(fmt::format(
      "The medians of τ1 and τ2 are {:.0f} and {:.0f}; {} of {} runs are censored at 5,000 "
      "presentations.",
      sim::median_of(first), sim::median_of(last), std::ranges::count(last, cap / 2), last.size()));

  exam.note(fmt::format("Before the rotation, the RMS miss is {:.0f}°.",
                        chord_angle(squared_miss.mean())));
  exam.illustrate(
      compare_range("share of runs that learn the target at 0° first", positive,
                    measure_proportion(zero_first, static_cast<double>(last.size()), false_alarm)));
  draw_example(exam, experiment);
}

std::string order_text(const Evidence& evidence) {
  return fmt::format(
      "Either target can be the late one: that at 0° comes first in {:.0f}% of our runs.",
      100 * evidence.illustrations.front().measured.value);
}

Claim delayed_with(Units units, const std::string& name, const std::string& place) {
  const bool linear = units == Units::linear;
  return {
      .id = "supplement." + name,
      .title = linear ? "A three-layer network also delays the second target"
                      : "Threshold-linear hidden units keep the delay",
      .source = in_darshan(place),
      .statement = fmt::format("A network with {} hidden units and an angle decoder also delays "
                               "the second of two opposite targets.",
                               linear ? "linear" : "threshold-linear"),
      .method =
          "The median of τ2/τ1, where τ is the centre of the first 50 presentations that are "
          "mostly rewarded.",
      .weight = linear ? Weight::supporting : Weight::remark,
      .criterion =
          "The second target takes longer than if each had a network of its own. We also take a "
          "'delay' to need a median τ2/τ1 above 2.",
      .assumptions = {linear ? "α = 0.36."
                             : "It starts from weights that reach every target; the paper gives no "
                               "details for these units.",
                      "The decoder scales the noise by 1/√N as printed, so the hidden activity is "
                      "g(WF + √N ξ)."},
      .readings =
          linear ? Readings{.choices = {choice_among(
                                "the start", {"trained by reward", "exact weights"},
                                "The network is first trained on 15 targets to a small error, but "
                                "the paper does not say how. We use its own rule for 6,000 trials "
                                "from W = 0, or weights that reach every target.")}}
                 : Readings{},
      .examine =
          [=](Examination& exam) { run(exam, units, linear && exam.chosen("the start") == 0); },
      .seconds = linear ? 1.0 : 0.5,
      .figure = captioned_panels(linear ? "Fig S2: the three-layer network"
                                        : "The three-layer network with threshold-linear units",
                                 2, order_text),
      .caption =
          "One target is learned (A) well before the other (B). Dots are the reaches of one "
          "network, the median of 31 by the gap between its two learning times; reaches in the "
          "band are rewarded.",
  };
}

void add_claims(Catalogue& catalogue) {
  catalogue.add(delayed_with(Units::linear, "three-layers", "Fig S2"));

  catalogue.add(delayed_with(Units::threshold_linear, "threshold-linear", "Text S1"));
}

}  // namespace reachlab::verify::darshan2014::supplement_three_layers
