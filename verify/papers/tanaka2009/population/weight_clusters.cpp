#include <array>

#include "verify/papers/tanaka2009/population/tanaka.hpp"

namespace reachlab::verify::tanaka2009::population_weight_clusters {

// A unit may lie on the edge, where rounding must not decide.
bool is_near(Vector2 weight, double heading) {
  return std::abs(turn_of(weight, heading)) <= 30 + 1e-6;
}

double count_near(const sim::PopulationNetwork& network, double heading) {
  return static_cast<double>(std::ranges::count_if(
      network.weights(), [&](Vector2 weight) { return is_near(weight, heading); }));
}

// The paper's figure has the hand at 90°. Turning the hand instead of the units is the same.
std::vector<double> chosen_hands(const Examination& exam) {
  const std::vector<std::vector<double>> placings{{90}, {0}, steps(90.5, 113.5, 1)};
  return placings.at(static_cast<std::size_t>(exam.chosen("the units")));
}

Readings fig_7_readings() {
  return {.choices = {choice_among(
              "the units", {"one prefers 0°", "one prefers the hand's direction", "every placing"},
              "The paper does not say where the first unit lies, and counts among 15 depend on it. "
              "The last option is the mean over the 24° between two units.")}};
}

// The share of the weights' squared change that falls on weights which end near the hand.
double share_near_hand(const Examination& exam, const Code& code, double by) {
  const sim::PopulationNetwork before = code.network();
  double near = 0;
  double all = 0;
  for (const double hand : chosen_hands(exam)) {
    const std::vector<Vector2> after = trained(before, {hand + by}, by).weights();
    for (std::size_t unit = 0; unit < after.size(); ++unit) {
      const double change = std::norm(after[unit] - before.weights()[unit]);
      all += change;
      near += is_near(after[unit], hand) ? change : 0;
    }
  }
  return 100 * near / all;
}

plots::Series arrows(std::string label, int colour, const std::vector<Vector2>& tips) {
  plots::Series series{.label = std::move(label), .style = Style::arrows, .colour = colour};
  for (const Vector2 tip : tips) {
    series.data.push_back({0, 0, tip.real(), tip.imag()});
  }
  return series;
}

plots::Panel weights_panel(const sim::PopulationNetwork& before, double by) {
  return {
      .title = fmt::format("Rotation {:+}°", by),
      .x = {.label = "weight, x", .from = -0.8, .to = 0.8},
      .y = {.label = "weight, y", .from = -0.8, .to = 0.8},
      .series = {arrows("hand", 2, {0.75 * direction(90)}),
                 arrows("target", 1, {0.75 * direction(90 + by)}),
                 arrows("weights before", plots::grey, before.weights()),
                 arrows("weights after", plots::black, trained(before, {90 + by}, by).weights())},
      .equal_scales = true};
}

constexpr std::array rotations{-90.0, -45.0, 45.0, 90.0};

void examine_counts(Examination& exam) {
  const sim::PopulationNetwork before = gaussian().network();
  for (const double by : rotations) {
    Moments near_hand;
    Moments near_target;
    for (const double hand : chosen_hands(exam)) {
      const sim::PopulationNetwork after = trained(before, {hand + by}, by);
      near_hand.add(count_near(after, hand) - count_near(before, hand));
      near_target.add(count_near(after, hand + by) - count_near(before, hand + by));
    }
    // Half the smallest step, so that an unchanged count is neither a gain nor a loss.
    const double least = 0.5 / near_hand.count();
    exam.add(compare_range("weights gained near the hand's direction", {least, infinity},
                           noiseless(near_hand.mean())))
        .at(setting(&Parameters::rotation, by));
    exam.add(compare_range("weights gained near the target's direction", {-infinity, -least},
                           noiseless(near_target.mean())))
        .at(setting(&Parameters::rotation, by));
    exam.draw(weights_panel(before, by));
  }
}

void examine_locality(Examination& exam) {
  for (const double by : rotations) {
    const double broad =
        std::max(share_near_hand(exam, cosine(), by), share_near_hand(exam, two_gaussian(), by));
    const Measurement share = noiseless(share_near_hand(exam, gaussian(), by));
    exam.add(compare_range("share of the weights' change near the hand (%)",
                           {100 - negligible, infinity}, share))
        .at(setting(&Parameters::rotation, by))
        .vague("only in the vicinity");
    exam.add(compare_range("share of the weights' change near the hand, against broad tuning's (%)",
                           {broad, infinity}, share))
        .at(setting(&Parameters::rotation, by));
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.weight-clusters",
      .title = "Weights gather around the hand's direction",
      .source = in_tanaka("Fig 7"),
      .statement = "After rotations of ±45° and ±90° alike, an excess of weight vectors lies "
                   "within 30° of the hand's direction, and fewer remain in the target's.",
      .method = trained_method,
      .weight = Weight::main,
      .criterion = "For each rotation, training raises the count within 30° of the hand's "
                   "direction and lowers that within 30° of the target's.",
      .readings = fig_7_readings(),
      .examine = examine_counts,
      .figure = drawn_panels("Fig 7: the weights before and after training", 2),
      .caption = "Training turns weights away from the target's direction and gathers them around "
                 "the hand's. Each panel is one rotation, and each grey or black arrow is one "
                 "unit's weight vector. A weight that hardly changed hides its grey arrow.",
  });

  catalogue.add({
      .id = "population.weights-local",
      .title = "Weights change only near the hand's direction",
      .source = in_tanaka("text for Fig 7"),
      .statement = "The weights change only in the vicinity of the hand's direction, because the "
                   "tuning is narrow and has one peak.",
      .method = std::string(trained_method) +
                " The share of the weights' squared change that falls on "
                "those which end within 30° of the hand's direction.",
      .weight = Weight::supporting,
      .criterion = "For each rotation that share is larger than with cosine or two-Gaussian "
                   "tuning. We take 'only in the vicinity' as over 90%.",
      .reason = "The share is always far above broad tuning's. It is 85% to 99%, by where the 15 "
                "units lie, and so falls on both sides of our limit.",
      .readings = fig_7_readings(),
      .examine = examine_locality,
      .figure_of = "population.weight-clusters",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_weight_clusters
