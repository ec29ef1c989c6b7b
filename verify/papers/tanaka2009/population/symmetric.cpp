#include "verify/papers/tanaka2009/population/open_points.hpp"

namespace reachlab::verify::tanaka2009::population_symmetric {

std::function<double(double)> pattern_after(const std::vector<double>& targets,
                                            sim::Plasticity plasticity) {
  return [network = trained(sim::PopulationNetwork({.plasticity = plasticity}), targets)](
             double x) { return generalization(network, x); };
}

double asymmetry_after(const std::vector<double>& targets, sim::Plasticity plasticity) {
  return asymmetry(pattern_after(targets, plasticity));
}

plots::Series after_one(std::string label, int colour, sim::Plasticity plasticity) {
  return {.label = std::move(label),
          .style = Style::line,
          .colour = colour,
          .data = tabulate(pattern_after({0}, plasticity), {-180, 180}, 180)};
}

void run(Examination& exam) {
  for (const int targets : {1, 2, 4, 8}) {
    exam.add(compare_range("largest difference between the sides (points)", {-infinity, negligible},
                           noiseless(asymmetry_after(chosen_targets(exam, targets),
                                                     sim::Plasticity::weights))))
        .at(with_targets(targets))
        .vague("nearly");
  }
  exam.add(compare_range("largest difference between the sides, against that when the preferred "
                         "directions learn (points)",
                         {-infinity, asymmetry_after({0}, sim::Plasticity::preferred_directions)},
                         noiseless(asymmetry_after({0}, sim::Plasticity::weights))))
      .at(with_targets(1));
  if (exam.likeliest_reading()) {
    exam.draw({.x = direction_axis(),
               .y = generalization_axis(),
               .series = {after_one("the weights learn", 0, sim::Plasticity::weights),
                          after_one("the preferred directions learn", 1,
                                    sim::Plasticity::preferred_directions)},
               .marks = {{.x = 0}}});
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.symmetric",
      .title = "Generalization after training is nearly symmetric",
      .source = in_tanaka("Fig 5B"),
      .statement = "Generalization after training is nearly symmetric about the trained targets, "
                   "which speaks for learning in the weights and not in the preferred directions.",
      .method = trained_method,
      .weight = Weight::supporting,
      .criterion = "After one target the sides differ less than when the preferred directions "
                   "learn. We take 'nearly' as within 10 points, for 1, 2, 4 and 8 targets.",
      .calibration = "the limit of 10 points, which we set knowing that the sides differ by 9.3",
      .reason = "Our limit for 'nearly' was set with this value in view. Targets that are not "
                "evenly spaced could not give a symmetric pattern.",
      .readings = fig_5_readings(),
      .examine = run,
      .figure = drawn_panels("Both sides of one trained target"),
      .caption = "When the weights learn, the two sides of the trained target (upright line) "
                 "differ only a little. They differ more when the preferred directions learn "
                 "instead. Both lines are after full training at one target.",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_symmetric
