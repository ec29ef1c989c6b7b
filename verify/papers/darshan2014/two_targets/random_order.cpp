#include "verify/papers/darshan2014/two_targets/delay.hpp"

namespace reachlab::verify::darshan2014::two_targets_random_order {

void run(Examination& exam) {
  const Task alternating = remark_task(exam, 5000);
  Task random = alternating;
  random.order = sim::Order::random;
  const double false_alarm = exam.false_alarm_among(4);
  exam.add(compare_range("median delay in random order, over that in alternation",
                         {1 / similar_factor, similar_factor},
                         ratio(median_ratio(exam, random, false_alarm),
                               median_ratio(exam, alternating, false_alarm))))
      .vague("similar");
  examine_delayed(exam, random, 2 * false_alarm, " in random order");
  if (exam.likeliest_reading()) {
    exam.draw(delay_rows(exam, {{"in turn", alternating}, {"in random order", random}}));
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "two-targets.random-order",
      .title = "A random order of the targets gives the same delay",
      .source = in_darshan("text for Fig 7"),
      .statement = "Presenting the two targets in random order gives similar results.",
      .method = ratio_method,
      .weight = Weight::remark,
      .criterion = std::string(delay_criterion) +
                   " We take 'similar' as within a factor of 1.5 of the median in alternation.",
      .assumptions = {assumed_learning_rate},
      .readings = remark_readings(),
      .examine = run,
      .seconds = 3,
      .figure = drawn_panels("The delay and the order of the targets"),
      .caption = "The second target is delayed about as much in random order as when the targets "
                 "take turns. Each row also has the ratio for two targets with a network each.",
  });
}

}  // namespace reachlab::verify::darshan2014::two_targets_random_order
