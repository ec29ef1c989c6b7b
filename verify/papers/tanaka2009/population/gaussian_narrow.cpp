#include "verify/papers/tanaka2009/population/far_field.hpp"

namespace reachlab::verify::tanaka2009::population_gaussian_narrow {

void run(Examination& exam) {
  // Not at 90°, where what any tuning passes on lies almost along the reach.
  for (const double separation : {45.0, 135.0, 180.0}) {
    const double broad = std::min(std::abs(after_one_target(cosine(), separation)),
                                  std::abs(after_one_target(two_gaussian(), separation)));
    exam.add(compare_range("generalization (%), against the smaller of the broad tunings'",
                           around(0, broad), noiseless(after_one_target(gaussian(), separation))))
        .at(at_direction(separation));
  }
  exam.add(compare_range("largest generalization from 90° on (%)", {-infinity, negligible},
                         noiseless(largest_far_away(gaussian()))))
      .vague("narrow");
  exam.add(compare_range("generalization to a near target (%)", {negligible, infinity},
                         noiseless(after_one_target(gaussian(), 22.5))))
      .at(at_direction(22.5))
      .vague("some");
  exam.draw({.x = direction_axis(0, 180),
             .y = generalization_axis(),
             .series = {{.label = "narrow Gaussian tuning",
                         .style = Style::line,
                         .colour = 0,
                         .data = generalization_curve(gaussian())},
                        {.label = "broad: cosine",
                         .style = Style::line,
                         .colour = 1,
                         .data = generalization_curve(cosine())},
                        {.label = "broad: two Gaussians",
                         .style = Style::line,
                         .colour = 2,
                         .data = generalization_curve(two_gaussian())}}});
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.gaussian-narrow",
      .title = "Only narrow tuning generalizes narrowly",
      .source = in_tanaka("Fig 1A"),
      .statement = "Of the three tunings, only the Gaussian of width 23° generalizes narrowly: "
                   "some transfer at 22.5°, and none to the opposite direction.",
      .method = std::string(trained_method) + " The mean of both sides.",
      .weight = Weight::main,
      .criterion = "At 45°, 135° and 180° it generalizes less than both broad tunings. We take "
                   "'narrow' as within 10% from 90° on, and 'some' as over 10%.",
      .examine = run,
      .figure = drawn_panels("Fig 1A: generalization follows the tuning"),
      .caption = "With narrow tuning, what is learned at one target fades with the angle and does "
                 "not return. Cosine tuning passes all of it to the opposite target, and "
                 "two-Gaussian tuning turns the hand there the wrong way. Each line is the mean of "
                 "both sides after full training at 0°.",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_gaussian_narrow
