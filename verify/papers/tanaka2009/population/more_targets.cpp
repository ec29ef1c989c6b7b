#include "verify/papers/tanaka2009/population/open_points.hpp"

namespace reachlab::verify::tanaka2009::population_more_targets {

void run(Examination& exam) {
  plots::Panel panel{.title = "", .x = direction_axis(0, 180), .y = generalization_axis()};
  std::optional<double> fewer;
  for (const int targets : {1, 2, 4, 8}) {
    const sim::PopulationNetwork network =
        trained(gaussian().network(), chosen_targets(exam, targets));
    Moments all_round;
    for (const double target : steps(0, 359, 1)) {
      all_round.add(generalization(network, target));
    }
    if (fewer) {
      exam.add(compare_range("mean generalization (%), against that with half as many targets",
                             {*fewer, infinity}, noiseless(all_round.mean())))
          .at(with_targets(targets));
    }
    fewer = all_round.mean();
    panel.series.push_back(
        {targets_label(targets), Style::line, plots::ordered_colour(panel.series.size(), 4),
         tabulate([&](double x) { return collapsed(network, x); }, {0, 180}, 120)});
  }
  exam.draw(std::move(panel));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.more-targets",
      .title = "More trained targets give wider generalization",
      .source = in_tanaka("Fig 5B"),
      .statement = "Generalization grows as 1, 2, 4 and then 8 targets are trained.",
      .method = trained_method,
      .weight = Weight::main,
      .criterion = "Its mean over all whole degrees rises with each doubling of the targets.",
      .readings = fig_5_readings(),
      .examine = run,
      .figure = drawn_panels("Fig 5B: generalization after 1, 2, 4 and 8 targets"),
      .caption = "Each doubling of the evenly spaced targets fills more of the gaps, until eight "
                 "cover every direction. Two targets leave almost nothing at 90°. Each line is the "
                 "mean of both sides of the first target, after full training.",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_more_targets
