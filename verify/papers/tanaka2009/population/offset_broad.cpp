#include "verify/papers/tanaka2009/population/tanaka.hpp"

namespace reachlab::verify::tanaka2009::population_offset_broad {

void run(Examination& exam) {
  const double narrow = after_one_target(gaussian(), 45);
  const Measurement at_45 = noiseless(after_one_target(cosine(15, 0.6), 45));
  exam.add(compare_range("generalization at 45° (%), against the narrow Gaussian's",
                         {narrow, infinity}, at_45))
      .at(at_direction(45));
  exam.add(compare_range("generalization at 45° (%), against the narrow Gaussian's plus 10",
                         {narrow + negligible, infinity}, at_45))
      .at(at_direction(45))
      .vague("considerable");
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.offset-broad",
      .title = "Offset cosine tuning still generalizes too widely at 45°",
      .source = in_tanaka("Fig 2B"),
      .statement = "Cosine tuning with an offset of 0.6 has considerable generalization at 45°, "
                   "unlike the pattern that narrow tuning explains.",
      .method = std::string(trained_method) + " The mean of both sides.",
      .weight = Weight::supporting,
      .criterion = "At 45° it generalizes more than the narrow Gaussian, which stands in for the "
                   "paper's people. We take 'considerable' as over 10 points more.",
      .examine = run,
      .figure_of = "population.offset-null",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_offset_broad
