#include "verify/papers/darshan2014/supplement/small_rotation.hpp"

namespace reachlab::verify::darshan2014::supplement_bias {

double network_turn(double rotation, double separation) {
  sim::Network network({.learning_rate = 1, .tuning = offset_tuning});
  reward_in_the_limit(network, 0, rotation);
  return -to_degrees(std::arg(network.output(network.input(separation)) * direction(-separation)));
}

double formula_turn(double rotation, double separation) {
  return analytics::reach_angle_change({.separation = separation,
                                        .tuning_width = offset_tuning.width,
                                        .tuning_offset = offset_tuning.offset},
                                       rotation);
}

using Turn = double (*)(double rotation, double separation);

// The hand is rewarded at -γ. A pull toward it turns the reach further at a target on the far
// side, at +Δθ, and less at -Δθ.
double bias(Turn turn, double rotation, double separation) {
  return (turn(rotation, separation) - turn(rotation, -separation)) / 2;
}

plots::Panel panel_of(std::string title, std::string y, Interval range,
                      const std::function<double(Turn, double, double)>& value) {
  plots::Panel panel{.title = std::move(title),
                     .x = {.label = "separation Δθ (°)",
                           .from = range.low,
                           .to = range.high,
                           .tick_step = (range.high - range.low) / 4},
                     .y = {.label = std::move(y)}};
  const std::vector<double> rotations{8, 30};
  for (const double rotation : rotations) {
    const auto curve = [&](Turn turn, int steps) {
      return tabulate([&](double separation) { return value(turn, rotation, separation); }, range,
                      steps);
    };
    const int colour = colour_among(rotations, rotation);
    const std::string label = fmt::format("network after {}°", rotation);
    panel.series.push_back({.colour = colour, .data = curve(formula_turn, 360), .name = label});
    panel.series.push_back({label, Style::points, colour, curve(network_turn, 18)});
  }
  panel.series.push_back({"theory", Style::line, plots::black});
  return panel;
}

void draw_figure(Examination& exam) {
  exam.draw(panel_of("the bias toward the rewarded place", "bias (°)", {0, 180}, bias));
  exam.draw(panel_of(
      "the turn on both sides", "change in reach angle (°)", {-180, 180},
      [](Turn turn, double rotation, double separation) { return turn(rotation, separation); }));
}

void run(Examination& exam) {
  const auto exactly = [](double value) { return measure_exactly(value, 1e-9); };
  const double large = bias(network_turn, 30, Parameters(exam.at()).separation);
  const double small = bias(network_turn, 8, Parameters(exam.at()).separation);
  exam.add(compare_range("bias toward the rewarded place after 30° (°)", positive, exactly(large)))
      .at(setting(&Parameters::rotation, 30));
  exam.add(compare_range("bias as a share of the rotation, after 30° less after 8°", positive,
                         exactly(large / 30 - small / 8)));
  exam.add(
          compare_range("bias toward the rewarded place after 8° (°)", {-0.8, 0.8}, exactly(small)))
      .at(setting(&Parameters::rotation, 8))
      .vague("negligible");
  if (exam.likeliest_reading()) {
    draw_figure(exam);
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "supplement.bias",
      .title = "A large rotation biases reaches toward the rewarded place",
      .source = in_darshan("Text S1"),
      .statement = "After a 30° rotation there is a bias toward the reinforced location. After 8° "
                   "it is negligible.",
      .method = "The literal network, after learning a point target. The bias is half the "
                "difference between the turns on the two sides.",
      .weight = Weight::remark,
      .criterion =
          "The bias after 30° points toward the rewarded place, and is a larger share of the "
          "rotation than after 8°. We take 'negligible' as under a tenth of the rotation.",
      .reason = "The bias is far smaller after 8°, as the paper says. But its sign turns with the "
                "separation: reaches are drawn toward the rewarded place at 10°, and pushed from "
                "it at 90°.",
      .assumptions =
          {"The bias is that of the reaches to other targets. If the paper means that the curve of "
           "generalization leans toward that place, every sign is reversed."},
      .readings = {.choices = {choice_of(&Parameters::separation, {10, 30, 90},
                                         "The paper does not say where the bias is. Izawa and "
                                         "Shadmehr (2011) tested up to 30°.")}},
      .examine = run,
      .figure = drawn_panels("The asymmetry of generalization", 2),
      .caption = "The bias is much larger after a rotation of 30° than after 8°, but it points "
                 "toward the rewarded place only for nearby targets, and there it is slight (A). "
                 "It is half the difference between the turns on the two sides, which B shows. "
                 "Points are the network with a point target, and lines the formula.",
  });
}

}  // namespace reachlab::verify::darshan2014::supplement_bias
