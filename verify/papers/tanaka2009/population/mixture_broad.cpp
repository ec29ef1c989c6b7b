#include "verify/papers/tanaka2009/population/mixtures.hpp"

namespace reachlab::verify::tanaka2009::population_mixture_broad {

void run(Examination& exam) {
  const Measurement at_45 = noiseless(after_one_target(chosen_mixture(exam), 45));
  exam.add(compare_printed("generalization at 45° (%)", {.value = 50, .rounding = 5}, at_45))
      .at(at_direction(45))
      .vague("about");
  exam.add(compare_range("generalization at 45° (%), against the narrow Gaussian's",
                         {after_one_target(gaussian(), 45), infinity}, at_45))
      .at(at_direction(45));
  exam.note(
      fmt::format("The number does not identify the mixture: its parts give {:.1f}% and "
                  "{:.1f}%.",
                  after_one_target(cosine(), 45), after_one_target(two_gaussian(), 45)));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.mixture-broad",
      .title = "The best mixture still generalizes too widely at 45°",
      .source = in_tanaka("Fig 2A"),
      .statement = "The mixture with 20% cosine units still generalizes about 50% at 45°, which is "
                   "wider than the pattern that narrow tuning explains.",
      .method = std::string(trained_method) + " The mean of both sides.",
      .weight = Weight::supporting,
      .criterion = "At 45° it generalizes more than the narrow Gaussian, which stands in for the "
                   "paper's people. We take 'about 50%' as 45% to 55%.",
      .assumptions = {mixture_assumed},
      .readings = fig_2a_readings(),
      .examine = run,
      .figure_of = "population.mixture-null",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_mixture_broad
