#include "verify/papers/tanaka2009/population/far_field.hpp"
#include "verify/papers/tanaka2009/population/mixtures.hpp"

namespace reachlab::verify::tanaka2009::population_mixture_null {

void run(Examination& exam) {
  std::vector<Code> family;
  for (int cosines = 0; cosines <= 15; cosines += 3) {
    family.push_back(chosen_mixture(exam, cosines, 15 - cosines));
  }
  examine_null_far_away(exam, chosen_mixture(exam), family, "null");
  exam.note(fmt::format("At 180° it is {:.1f}%. With 30% cosine units it would be {:.1f}%.",
                        after_one_target(chosen_mixture(exam), 180),
                        after_one_target(chosen_mixture(exam, 6, 14), 180)));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.mixture-null",
      .title = "A mixture of broad tunings cancels far from the target",
      .source = in_tanaka("Fig 2A"),
      .statement = "Among mixtures in steps of 20%, that of 20% cosine and 80% two-Gaussian units "
                   "has null generalization beyond 90°.",
      .method = trained_method,
      .weight = Weight::supporting,
      .criterion = "From 90° on it generalizes less than each of the other five. The paper likens "
                   "this 'null' to the 'almost null' of Fig 2B; we take both as within 10%.",
      .reason = "It is the best of the six mixtures, as the paper says. The two kinds of unit "
                "cancel at a share between the paper's steps, so 15% to 19% remains at 180°.",
      .assumptions = {mixture_assumed},
      .readings = fig_2a_readings(),
      .examine = run,
      .figure = drawn_panels("Fig 2A: mixtures of cosine and two-Gaussian units"),
      .caption =
          "The mixture with 20% cosine units (orange) comes nearest to zero beyond 90°, but leaves "
          "the grey band that we take for null. At 45° every mixture generalizes more than narrow "
          "tuning (dashed). Each line is the mean of both sides after full training at 0°.",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_mixture_null
