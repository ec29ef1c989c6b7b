#include "verify/papers/tanaka2009/population/open_points.hpp"

namespace reachlab::verify::tanaka2009::population_preferred_directions {

sim::PopulationNetwork network_of(const Examination& exam, sim::Plasticity plasticity) {
  sim::Population population = chosen_population(exam);
  population.plasticity = plasticity;
  return sim::PopulationNetwork(population);
}

plots::Panel pattern_panel(const Examination& exam, double error) {
  plots::Panel panel{.title = fmt::format("After an error of {}°", error),
                     .x = direction_axis(),
                     .y = {.label = "gain (% of that at 0°)"}};
  for (const auto& [name, plasticity] :
       {std::pair{"the weights learn", sim::Plasticity::weights},
        {"the preferred directions learn", sim::Plasticity::preferred_directions}}) {
    const auto gain = gains_of_one_trial(network_of(exam, plasticity), error);
    panel.series.push_back(
        {name, Style::line, static_cast<int>(panel.series.size()),
         tabulate([&](double x) { return 100 * gain(x) / gain(0); }, {-180, 180}, 180)});
  }
  return panel;
}

void examine_asymmetry(Examination& exam) {
  const auto asymmetry_of = [&](sim::Plasticity plasticity) {
    return asymmetry(gains_of_one_trial(network_of(exam, plasticity), exam.chosen("error")));
  };
  const double of_weights = asymmetry_of(sim::Plasticity::weights);
  const Measurement of_directions = noiseless(asymmetry_of(sim::Plasticity::preferred_directions));
  exam.add(compare_range(
      "largest difference between the sides (% of the peak), against that when the weights learn",
      {of_weights, infinity}, of_directions));
  exam.add(compare_range("largest difference between the sides (% of the peak), against our limit",
                         {of_weights + negligible, infinity}, of_directions))
      .vague("asymmetric");
  exam.draw(pattern_panel(exam, rotation));
  exam.draw(pattern_panel(exam, 3));
}

// The largest difference between the turns at +Δ and -Δ after one update at 0°, in degrees.
double sides_apart(const sim::PopulationNetwork& before, Vector2 error) {
  sim::PopulationNetwork after = before;
  after.learn(0, error);
  const auto turn = [&](double at) { return turn_of(after.output(at) / before.output(at), 0); };
  double largest = 0;
  for (const double separation : steps(1, 179, 1)) {
    largest = std::max(largest, std::abs(turn(separation) - turn(-separation)));
  }
  return largest;
}

// Eq. 15 multiplies the odd slope by d·Δr. That factor is even about the target for the error's
// part along the reach, so the shifts are odd, and odd for the part across it, so they are even.
void examine_cause(Examination& exam) {
  const sim::PopulationNetwork network = network_of(exam, sim::Plasticity::preferred_directions);
  const Vector2 error = direction(-exam.chosen("error")) - 1.0;
  exam.add(compare_range(
      "asymmetry from the odd shifts alone, over that from the even shifts alone", {1, infinity},
      measure_exactly(
          sides_apart(network, {error.real(), 0}) / sides_apart(network, {0, error.imag()}),
          1e-3)));
}

constexpr const char* method =
    "One update of the literal network by Eq. 15, seen at every whole degree.";

Readings eq_15_readings() {
  return {
      .choices = {
          rate_choice(),
          choice_of(
              "error", {30, 3, 0.1},
              "The argument names no size of error, in degrees. A session starts at 30° and ends "
              "with the noise's 3°, and the state-space model is linear, as for a tiny error.")}};
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.directions-asymmetric",
      .title = "Learning in the preferred directions would be lopsided",
      .source = in_tanaka("Eq. 15"),
      .statement = "If the preferred directions learn instead of the weights, trial-by-trial "
                   "generalization is asymmetric.",
      .method = method,
      .weight = Weight::supporting,
      .criterion = "The two sides differ more than when the weights learn. We take 'asymmetric' as "
                   "over 10% of the peak more.",
      .reason =
          "The pattern is always less symmetric than when the weights learn. But the asymmetry is "
          "in proportion to the error: clear in the first trials, and slight in later ones. The "
          "rule would still not fit people, for its pattern has side peaks near ±70°.",
      .readings = eq_15_readings(),
      .examine = examine_asymmetry,
      .figure = drawn_panels("Eq. 15: one trial's generalization, by what learns", 2),
      .caption = "When the preferred directions learn, one trial's effect has side peaks of "
                 "unequal height; when the weights learn, it has one nearly symmetric peak. The "
                 "asymmetry is clear after a large error (A) and slight after a small one (B).",
  });

  catalogue.add({
      .id = "population.directions-odd-slope",
      .title = "The tuning curve's odd slope causes the asymmetry",
      .source = in_tanaka("after Eq. 15"),
      .statement = "Learning in the preferred directions generalizes asymmetrically because the "
                   "slope of an even tuning curve is odd.",
      .method = std::string(method) + " The units' shifts are split into a part that is odd about "
                                      "the target, as the slope is, and one that is even.",
      .weight = Weight::remark,
      .criterion = "The odd part alone makes the two sides differ more than the even part alone.",
      .readings = eq_15_readings(),
      .examine = examine_cause,
  });
}

}  // namespace reachlab::verify::tanaka2009::population_preferred_directions
