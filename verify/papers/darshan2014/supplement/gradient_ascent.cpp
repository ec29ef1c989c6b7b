#include <reachlab/sim/models/gradient.hpp>

#include "verify/papers/darshan2014/two_targets/delay.hpp"

namespace reachlab::verify::darshan2014::supplement_gradient_ascent {

// η̂ = 0.1, and the output moves by η̂α.
constexpr double rate = 0.1 * 0.36;
constexpr double threshold = 0.05;

std::vector<sim::Trial> climb(Examination& exam, double smoothing,
                              std::vector<std::size_t> presented) {
  const sim::Gradient settings{
      .objective = sim::Gradient::Objective::sigmoid,
      .learning_rate = exam.chosen("η̂") == 0 ? rate : 0.1,
      .threshold = exam.chosen("the sigmoid") == 0 ? threshold : -threshold,
      .smoothing = smoothing};
  return exam.trace({.targets = {0, 180},
                     .phases = {{.presented = std::move(presented), .stop = {.trials = 8000}}},
                     .model = gradient_model(settings)});
}

// The first trial on which each target's error is below c.
std::array<double, 2> learned_in(const std::vector<sim::Trial>& trials) {
  std::array learned{infinity, infinity};
  for (std::size_t i = 0; i < trials.size(); ++i) {
    if (trials[i].error < threshold) {
      learned.at(trials[i].target) =
          std::min(learned.at(trials[i].target), static_cast<double>(i + 1));
    }
  }
  return learned;
}

plots::Panel errors_panel(double smoothing, const std::vector<sim::Trial>& trials) {
  constexpr std::size_t shown = 2000;
  plots::Panel panel{.title = fmt::format("smoothing T = {}", smoothing),
                     .x = {.label = "trial", .log = true, .from = 1, .to = shown},
                     .y = error_axis,
                     .series = {{.label = "target at 0°", .style = Style::line, .colour = 0},
                                {.label = "target at 180°", .style = Style::line, .colour = 1}},
                     .height = 0.7};
  for (std::size_t i = 0; i < shown; ++i) {
    std::vector<plots::Datum>& line = panel.series[trials[i].target].data;
    if (const auto trial = static_cast<double>(i + 1);
        line.empty() || trial > 1.01 * line.back().x) {
      line.push_back({trial, trials[i].error});
    }
  }
  return panel;
}

void examine_corrected(Examination& exam) {
  const Trend trend("T", {0.04, 0.05, 0.067}, [&](double smoothing) {
    const std::vector<sim::Trial> trials = climb(exam, smoothing, {0, 1});
    const std::array learned = learned_in(trials);
    exam.draw(errors_panel(smoothing, trials));
    return measure_exactly(learned[1] / learned[0], 0);
  });
  exam.add(compare_range("second target's trials over the first's", {simultaneous, infinity},
                         trend.at(0.04)))
      .at(setting(&Parameters::smoothing, 0.04))
      .vague("delay");
  exam.add(compare_range("second target's presentations, over those that it needs alone",
                         {1, infinity},
                         measure_exactly(learned_in(climb(exam, 0.04, {0, 1}))[1] / 2 /
                                             learned_in(climb(exam, 0.04, {1}))[1],
                                         0)));
  trend.compare_steps(exam, "the second target's trials over the first's", negative);
}

// The error at 0° over the initial one, from trial 0 to 1,000.
std::vector<plots::Datum> errors_left(bool as_printed, double sign) {
  constexpr double smoothing = 0.04;
  std::vector<plots::Datum> left{{0, 1}};
  sim::Network network({.learning_rate = rate});
  for (int trial = 0; trial < 1000; ++trial) {
    const double target = 180 * (trial % 2);
    const Vector2 error = network.error(target, 30);
    const double sum = std::norm(error) + threshold;
    const double reward =
        1 / (1 + (as_printed ? std::exp(sum) / smoothing : std::exp(sum / smoothing)));
    const double slope = -reward * (1 - reward) / (as_printed ? 1 : smoothing);
    network.update(network.input(target), error, 2 * sign * slope);
    if (trial % 4 == 3) {
      left.push_back({trial + 1.0, std::norm(network.error(0, 30)) / squared_chord(30)});
    }
  }
  return left;
}

plots::Panel signs_panel(bool as_printed) {
  return {.title = as_printed ? "brackets as printed: exp(E + c)/T"
                              : "brackets as in Eq. 1: exp((E + c)/T)",
          .x = {.label = "trial"},
          .y = {.label = "error over the initial error", .from = 0},
          .series = {{.label = "sign as printed",
                      .style = Style::line,
                      .colour = 1,
                      .data = errors_left(as_printed, 1)},
                     {.label = "sign corrected",
                      .style = Style::line,
                      .colour = 0,
                      .data = errors_left(as_printed, -1)},
                     level("no change", 1, {0, 1000}, plots::grey)}};
}

void examine_printed(Examination& exam) {
  constexpr const char* quantity = "error after 1,000 trials, over the initial error";
  const auto error_left = [&](double sign) {
    return measure_exactly(errors_left(exam.chosen("the brackets") == 0, sign).back().y, 1e-9);
  };
  exam.add(compare_range(quantity, {-infinity, 1}, error_left(1)));
  exam.add(compare_range(quantity, {-infinity, 1}, error_left(-1))).corrected();
  if (exam.likeliest_reading()) {
    exam.draw(signs_panel(true));
    exam.draw(signs_panel(false));
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "supplement.gradient-ascent",
      .title = "Gradient ascent on a steep reward also delays a target",
      .source = in_darshan("Fig S1"),
      .statement = "Gradient ascent on a sigmoid also delays the second target, and less so as the "
                   "sigmoid is smoothed.",
      .formula =
          R"(\Delta W = -2\hat\eta\,\frac{\partial R}{\partial E}\,\mathbf e\,F^{\mathsf T}, \qquad R = \frac{1}{1 + e^{(E - c)/T}})",
      .method = "The rule is deterministic. Count trials until each target's error is below c.",
      .weight = Weight::supporting,
      .criterion =
          "At T = 0.04 the second target takes longer than it would alone. Its lag shrinks at T = "
          "0.05, and again at 0.067. We take a 'delay' as over twice the first target's trials.",
      .correction = "The update has the opposite of the printed sign, and T divides the exponent.",
      .reason = "With the printed sign nothing is learned.",
      .readings = {.choices = {choice_among(
                                   "the sigmoid", {"E − c", "E + c"},
                                   "Text S1 has E + c in the exponent, where Eq. 1 has a minus."),
                               choice_among("η̂", {"η̂ as η", "η̂ as η̄"},
                                            "The text does not say whether η̂ is normalized.")}},
      .examine = examine_corrected,
      .figure = drawn_panels("Fig S1: gradient ascent on a sigmoid"),
      .caption = "The error at 180° rises while the target at 0° is learned, and falls only much "
                 "later (A). Smoothing the reward shortens that wait (B, C). The rule has no "
                 "noise, so each panel is its only run; the sign of its update is corrected.",
  });

  catalogue.add({
      .id = "supplement.gradient-ascent-equation",
      .title = "The gradient rule of Text S1 has the wrong sign",
      .source = in_darshan("Text S1"),
      .statement = "The gradient rule, as printed, learns the rotation.",
      .formula =
          R"(\text{printed: } \Delta W = +2\hat\eta\,\frac{\partial R}{\partial E}\,\mathbf e\,F^{\mathsf T}, \qquad R = \frac{1}{1 + \exp(E + c)/T})",
      .method = "Run it on the literal network, with T = 0.04.",
      .weight = Weight::remark,
      .criterion = "The error falls. The correction reverses the sign.",
      .reason = "Our copy adds 2η̂ (∂R/∂E) e Fᵀ to the weights, which raises the error because "
                "∂R/∂E is negative; it should subtract it. It also prints exp(E + c)/T in the "
                "reward, where T probably belongs inside the exponent.",
      .readings =
          {.choices = {choice_among(
               "the brackets", {"exp(E + c)/T", "exp((E + c)/T)"},
               "As printed, T divides the exponential; in Eq. 1 it divides the exponent.")}},
      .examine = examine_printed,
      .figure = drawn_panels("The gradient rule, as printed and corrected", 2),
      .caption = "With the printed sign the error grows, and with the opposite sign it falls, "
                 "wherever the reward's brackets are put (A, B). Lines are the network's error at "
                 "0° while two opposite targets take turns, with T = 0.04.",
  });
}

}  // namespace reachlab::verify::darshan2014::supplement_gradient_ascent
