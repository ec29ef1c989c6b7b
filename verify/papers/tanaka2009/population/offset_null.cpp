#include "verify/papers/tanaka2009/population/far_field.hpp"

namespace reachlab::verify::tanaka2009::population_offset_null {

void run(Examination& exam) {
  examine_null_far_away(
      exam, cosine(15, 0.6),
      {cosine(), cosine(15, 0.3), cosine(15, 0.6), cosine(15, 0.9), cosine(15, 1.2)},
      "almost null");
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.offset-null",
      .title = "An offset cancels cosine tuning far from the target",
      .source = in_tanaka("Fig 2B"),
      .statement = "Among offsets from 0 to 1.2, cosine tuning with one of 0.6 has almost null "
                   "generalization beyond 90°.",
      .method = trained_method,
      .weight = Weight::supporting,
      .criterion = "From 90° on it generalizes less than with each of the other four offsets. We "
                   "take 'almost null' as within 10%.",
      .reason = "0.6 is the best of the five offsets, as the paper says. The overlap at 180° "
                "vanishes at 1/√2 = 0.71, between the paper's steps, so 16% remains there.",
      .examine = run,
      .figure = drawn_panels("Fig 2B: cosine tuning with an offset"),
      .caption =
          "An offset of 0.6 (orange) comes nearest to zero beyond 90°, but leaves the grey band "
          "that we take for almost null. At 45° every offset generalizes more than narrow tuning "
          "(dashed). Each line is the mean of both sides after full training at 0°.",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_offset_null
