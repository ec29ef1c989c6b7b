#include "verify/papers/legenstein2010/bci/deviation_series.hpp"
#include "verify/papers/legenstein2010/bci/open_points.hpp"

namespace reachlab::verify::legenstein2010::bci_similar_rules {

void run(Examination& exam) {
  const Study& eh = study(exam, 0.5, chosen_model(exam));
  const Study& eq18 = study(exam, 0.5, chosen_model(exam, Rule::raw_activity));
  const Study& eq19 = study(exam, 0.5, chosen_model(exam, Rule::raw_reward));
  const auto late = [&](const Study& found) {
    return found.mean(&Summary::late_deviation, exam.false_alarm_among(4));
  };
  const Printed same = printed_mean(0, std::sqrt(eh.of(&Summary::late_deviation).variance()));
  exam.add(compare_printed("late deviation of Eq. 19 less the EH rule's (mm)", same,
                           independent_difference(late(eq19), late(eh))))
      .vague("similar");
  exam.add(compare_printed("late deviation of Eq. 18 less the EH rule's (mm)", same,
                           independent_difference(late(eq18), late(eh))))
      .vague("similar");
  const auto series = [](const Study& found, const char* rule, int colour) {
    return deviation_series(found, fmt::format("{}, η = {:.2g}", rule, found.learning_rate),
                            colour);
  };
  exam.draw(deviation_panel(
      {series(eh, "EH rule", 0), series(eq18, "Eq. 18", 1), series(eq19, "Eq. 19", 2)}));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "bci.similar-rules",
      .title = "Two simpler rules learn about as well",
      .source = in_paper("text for Fig 5"),
      .statement = "Eqs. 18 and 19 converge too, with a performance similar to the EH rule's.",
      .method = over_experiments,
      .weight = Weight::supporting,
      .criterion = "With 50% rotated, we take 'similar' as a late deviation within the sampling "
                   "error of 20 experiments of the EH rule's.",
      .reason = "The paper gives neither a number nor these rules' η, and fitting η with 25% "
                "rotated all but makes them converge. From about 22 mm, Eq. 18 ends where the EH "
                "rule does, and Eq. 19 about 2 mm further off, at a twentieth of the η.",
      .assumptions = {other_rates_assumed},
      .readings = {.choices = model_choices()},
      .examine = run,
      .figure = drawn_panels("Three rules, 50% rotated"),
      .caption = "All three rules straighten the cursor's path, Eq. 19 more slowly than the other "
                 "two. Eq. 18 is the exploratory Hebb (EH) rule without the running mean of the "
                 "activity, and Eq. 19 is without that of the reward. Lines are means over "
                 "experiments in blocks of 8 trials, each rule at its own fitted learning rate η.",
  });
}

}  // namespace reachlab::verify::legenstein2010::bci_similar_rules
