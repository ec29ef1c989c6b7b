#include "verify/papers/darshan2014/darshan.hpp"

namespace reachlab::verify::darshan2014::p1_target_radius {

void run(Examination& exam) {
  const Measurement size = measure_exactly(sim::cursor_error(direction(3), 0, 0), 1e-15);
  exam.add(compare_printed("size ε of a target of radius 3°", {.value = 0.027, .rounding = 0.0005},
                           size));
  exam.add(compare_printed("size ε of a target of radius 3°",
                           {.value = 0.0027, .rounding = 0.00005}, size))
      .corrected();
  exam.note(fmt::format("ε = 0.027 is a radius of {:.1f}°.", chord_angle(0.027)));
}

plots::Figure figure(const Evidence& evidence) {
  plots::Panel panel{.x = {.label = "target radius (°)", .from = 0, .to = 12},
                     .y = {.label = Input(&Parameters::target_size)->axis_label(), .from = 0}};
  panel.series = {
      {.label = "a reach's error (Eq. 5)",
       .style = Style::line,
       .colour = 0,
       .data = tabulate([](double radius) { return squared_chord(radius); }, {0, 12}, 60)},
      {.label = "as the text prints it",
       .style = Style::rings,
       .colour = 1,
       .data = {{3, evidence.comparisons.front().expected}}},
      {.label = "corrected",
       .style = Style::rings,
       .colour = 0,
       .data = {{3, evidence.comparisons.back().expected}}}};
  return {.title = "A target's size and its radius", .panels = {panel}};
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "p1.target-radius",
      .title = "The size of a 3° target lacks a zero",
      .source = in_darshan("text for Fig 4B"),
      .statement = "ε = 0.027 is a target with a radius of 3°.",
      .formula = R"(\varepsilon = \left(2 \sin\tfrac{3^\circ}{2}\right)^2)",
      .method = "The error (Eq. 5) of a reach that misses by 3°.",
      .weight = Weight::remark,
      .criterion = "That error rounds to the printed number.",
      .reason = "The text gives ε = 0.027 for a target of radius 3°. It should be 0.0027, as in "
                "the caption of Fig 4.",
      .examine = run,
      .figure = figure,
      .caption =
          "The text's size is ten times too large for a radius of 3°. The line is the error of a "
          "reach that misses by each angle, which is the size of a target with that radius. The "
          "upper ring is the text's value, and the lower one that of Fig 4's caption.",
  });
}

}  // namespace reachlab::verify::darshan2014::p1_target_radius
