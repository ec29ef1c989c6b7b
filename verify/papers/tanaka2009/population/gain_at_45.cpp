#include "verify/papers/tanaka2009/population/fitted_learners.hpp"
#include "verify/papers/tanaka2009/population/open_points.hpp"

namespace reachlab::verify::tanaka2009::population_gain_at_45 {

void run(Examination& exam) {
  const Moments gains = fitted_gains(exam, 45);
  exam.add(compare_range("fitted gain at 45° (% of λ)", around(0, negligible),
                         measure_mean(gains, exam.false_alarm_among(1))))
      .at(at_direction(45))
      .vague("close to zero");
  Moments one_side;
  for (const FittedLearner& learner : fitted_learners(exam)) {
    one_side.add(learner.fitted.model.gain_at(45));
  }
  exam.note(fmt::format("A single run's gain at +45° is {:.3f}, with an SD of {:.3f}.",
                        one_side.mean(), std::sqrt(one_side.variance())));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.gain-at-45",
      .title = "One trial teaches almost nothing 45° away",
      .source = in_tanaka("Methods, the choice of σ"),
      .statement = "The width of 23° was chosen so that trial-by-trial generalization falls close "
                   "to zero for separations of 45° and more.",
      .method = fitted_method,
      .weight = Weight::supporting,
      .criterion = "We take 'close to zero' as within 10% of the gain at 0°, which is λ.",
      .reason = "At 45° a quarter of the peak remains under every reading. As a gain that is "
                "small, 0.05 at λ = 0.2, and within the uncertainty of the single run that the "
                "paper fitted. From 90° on the gains are close to zero by our limit too.",
      .readings = fig_6_readings(),
      .examine = run,
      .figure_of = "population.same-generalization",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_gain_at_45
