#include "verify/papers/tanaka2009/population/fitted_learners.hpp"
#include "verify/papers/tanaka2009/population/open_points.hpp"

namespace reachlab::verify::tanaka2009::population_same_generalization {

void run(Examination& exam) {
  plots::Series fitted{.label = "trial by trial", .style = Style::points, .colour = 0};
  const auto gain = [&](double separation) {
    return measure_mean(fitted_gains(exam, separation), exam.false_alarm_among(7));
  };
  for (const double separation : {45.0, 90.0, 135.0, 180.0}) {
    const double final_share = after_one_target(gaussian(), separation);
    const Measurement gap =
        transformed(gain(separation), [&](double each) { return each - final_share; });
    exam.add(compare_range("trial-by-trial less final generalization (points)",
                           around(0, negligible), gap))
        .at(at_direction(separation))
        .vague("identical");
    // At 90° all three tunings give about zero.
    if (separation != 90) {
      const double broad =
          std::min(std::abs(after_one_target(cosine(), separation) - final_share),
                   std::abs(after_one_target(two_gaussian(), separation) - final_share));
      exam.add(compare_range("trial-by-trial less final generalization, against half the gap to "
                             "broad tuning (points)",
                             around(0, broad / 2), gap))
          .at(at_direction(separation));
    }
    fitted.data.push_back(datum(separation, gain(separation)));
  }
  fitted.data.insert(fitted.data.begin(), datum(0, gain(0)));
  exam.draw(
      {.title = "Mean of both sides",
       .x = {.label = "angle between the targets Δ (°)", .from = -10, .to = 190, .tick_step = 45},
       .y = {.label = "generalization (%)"},
       .series = {{.label = "after training one target",
                   .style = Style::line,
                   .colour = 1,
                   .data = generalization_curve(gaussian())},
                  fitted}});
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.same-generalization",
      .title = "One trial and full training generalize alike",
      .source = in_tanaka("Discussion"),
      .statement = "For a rotation, trial-by-trial generalization and that after training are "
                   "identical, unlike for force fields, where the first is much broader.",
      .method = std::string(fitted_method) + " They are set against the network after one target.",
      .weight = Weight::supporting,
      .criterion = "At 45°, 135° and 180° the fitted gains lie nearer to the network's own final "
                   "pattern than to that of either broad tuning. Two estimates are never strictly "
                   "'identical'; we take it as within 10 points from 45° on.",
      .assumptions = {"The paper says this of its people and its network. We test the network."},
      .readings = fig_6_readings(),
      .examine = run,
      .figure = drawn_panels("The two kinds of generalization"),
      .caption = "The two kinds of generalization follow one curve, which at 45° has not yet "
                 "reached zero. The line is the hand's turn after full training, in percent of the "
                 "rotation. Points are the mean gains fitted to noisy learners, in percent of the "
                 "share λ that a trial corrects at its own target.",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_same_generalization
