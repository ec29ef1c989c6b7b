#include <reachlab/sim/models/gradient.hpp>

#include "verify/papers/darshan2014/sketches.hpp"

namespace reachlab::verify::darshan2014::supplement_quadratic_error {

// Trials until every target has shown an error below the paper's threshold.
Measurement trials_for(Examination& exam, int targets, double width, double rate) {
  const std::vector<sim::Trial> trials = exam.trace(
      {.targets = sim::evenly_spaced(targets),
       .phases = {{.stop = {.trials = 2500}}},
       .model = sim::gradient_model({.learning_rate = rate, .tuning = {.width = width}})});
  std::set<std::size_t> learned;
  for (std::size_t i = 0; i < trials.size(); ++i) {
    if (trials[i].error < 15e-4 && learned.insert(trials[i].target).second &&
        std::ssize(learned) == targets) {
      return measure_exactly(static_cast<double>(i + 1), 0);
    }
  }
  throw OutOfReach("the run is censored at 2,500 trials");
}

const std::vector<double> widths{0.05, 0.1, 0.3, 0.4};

Trend trend_for(Examination& exam, double width, double rate) {
  return {"m", {1, 2, 3, 6, 12, 24, 36}, [&](double targets) {
            return trials_for(exam, static_cast<int>(targets), width, rate);
          }};
}

void draw_figure(Examination& exam) {
  for (const double rate : {0.3, 0.05}) {
    plots::Panel panel{.title = fmt::format("learning rate {}", rate),
                       .x = {.label = "number of targets m", .log = true, .from = 0.9, .to = 40},
                       .y = {.label = "trials to learn all targets", .log = true}};
    for (const double width : widths) {
      trend_for(exam, width, rate)
          .draw(panel, fmt::format("ρ = {}", width), colour_among(widths, width));
    }
    const double one = trials_for(exam, 1, 1, rate).value;
    panel.series.push_back(
        {"if learned independently", Style::line, plots::black, {{1, one}, {36, 36 * one}}});
    exam.draw(panel);
  }
}

void examine_rise(Examination& exam) {
  for (const double width : widths) {
    const Trend trend = trend_for(exam, width, Parameters(exam.at()).learning_rate);
    trend.compare(exam, "trials to learn all targets", 3, 36, positive)
        .at(setting(&Parameters::tuning_width, width));
    for (std::size_t i = 1; i < trend.places.size(); ++i) {
      // An error is seen only when its target's turn comes, so a duration is known to one round.
      trend
          .compare(exam, "trials to learn all targets", trend.places[i - 1], trend.places[i],
                   {-trend.places[i - 1], infinity})
          .at(setting(&Parameters::tuning_width, width));
    }
  }
  if (exam.likeliest_reading()) {
    draw_figure(exam);
  }
}

Readings readings() {
  return {.choices = {choice_of(
              &Parameters::learning_rate, {0.3, 0.1, 0.05, 0.036},
              "Fig S4 states no learning rate. The reward rule has 0.3, and the gradient rule of "
              "Fig S1 has 0.1, or 0.036 if it is not normalized; 0.05 lies between.")}};
}

constexpr const char* assumed_noiseless = "There is no noise.";

void examine_saturation(Examination& exam) {
  const Trend trend = trend_for(exam, 0.4, Parameters(exam.at()).learning_rate);
  const Measurement growth = measure_exactly(trend.at(36).value / trend.at(12).value, 0);
  exam.add(compare_range("trials for 36 targets over those for 12", {-infinity, similar_factor},
                         growth))
      .vague("saturates");
  exam.add(compare_range("trials for 36 targets over those for 12 (3 if independent)",
                         {-infinity, 3}, growth));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "supplement.quadratic-error",
      .title = "With a squared error, more targets always take longer",
      .source = in_darshan("Fig S4"),
      .statement = "Under gradient descent on the squared error, the duration rises monotonically "
                   "with the number of targets.",
      .method = "The rule is deterministic.",
      .weight = Weight::supporting,
      .criterion = "At each of Fig 11's widths, 36 targets take longer than 3, and no step saves "
                   "more than one round of the targets.",
      .assumptions = {assumed_noiseless},
      .readings = readings(),
      .examine = examine_rise,
      .figure = drawn_panels("Fig S4: descent on a quadratic error", 2),
      .caption =
          "Under gradient descent on the squared error, the time to learn all targets has no peak "
          "at a few targets. It keeps growing at a large learning rate (A) and levels off at a "
          "small one (B). Each colour is a tuning width ρ, and the rule has no noise.",
  });

  catalogue.add({
      .id = "supplement.quadratic-saturation",
      .title = "With a squared error, the time levels off for many targets",
      .source = in_darshan("Fig S4 and Discussion"),
      .statement = "Under gradient descent on the squared error, the duration saturates when the "
                   "targets are many.",
      .method = "The rule is deterministic; ρ = 0.4.",
      .weight = Weight::remark,
      .criterion = "Three times the targets take less than three times the trials. We take "
                   "'saturates' as less than 1.5 times.",
      .reason = "It saturates at the smaller learning rates. At 0.3, a few rounds of many targets "
                "take longer than the learning itself.",
      .assumptions = {assumed_noiseless},
      .readings = readings(),
      .examine = examine_saturation,
      .figure_of = "supplement.quadratic-error",
  });
}

}  // namespace reachlab::verify::darshan2014::supplement_quadratic_error
