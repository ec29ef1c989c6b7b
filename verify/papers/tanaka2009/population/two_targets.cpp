#include "verify/papers/tanaka2009/population/open_points.hpp"

namespace reachlab::verify::tanaka2009::population_two_targets {

void run(Examination& exam) {
  const sim::PopulationNetwork network = trained(gaussian().network(), chosen_targets(exam, 2));
  exam.add(compare_range("generalization at 90° (%)", around(0, negligible),
                         noiseless(collapsed(network, 90))))
      .at(at_direction(90))
      .vague("almost zero");
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.two-targets",
      .title = "Two trained targets teach almost nothing at 90°",
      .source = in_tanaka("Fig 5B"),
      .statement = "After two targets the model's generalization at 90° is almost zero, where "
                   "people's is small and positive.",
      .method = std::string(trained_method) + " The mean of both sides of the first target.",
      .weight = Weight::remark,
      .criterion = "We take 'almost zero' as within 10%.",
      .reason = "With opposite targets it is 0.0%, as the paper says. That is no sharp test: the "
                "paper prints no number, and its contrast is with people whose data we lack.",
      .readings = fig_5_readings(),
      .examine = run,
      .figure_of = "population.more-targets",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_two_targets
