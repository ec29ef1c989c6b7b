#include "verify/papers/darshan2014/two_targets/delay.hpp"

namespace reachlab::verify::darshan2014::two_targets_cosine_tuning {

void run(Examination& exam) {
  const std::array<std::pair<std::string, sim::Tuning>, 3> tunings{
      {{"cos", {.shape = sim::TuningShape::cosine}},
       {"max(0, cos)", {.shape = sim::TuningShape::rectified_cosine}},
       {"1 + cos", {.shape = sim::TuningShape::cosine, .offset = 1}}}};
  std::vector<std::pair<std::string, Task>> rows;
  for (const auto& [name, tuning] : tunings) {
    Task task = remark_task(exam);
    task.learner = {.noise = task.p.noise, .tuning = tuning};
    examine_delayed(exam, task, exam.false_alarm_among(3), " with " + name + " tuning");
    rows.emplace_back(name, task);
  }
  if (exam.likeliest_reading()) {
    rows.emplace_back("the paper's curve", remark_task(exam));
    plots::Panel panel = delay_rows(exam, rows);
    panel.y.label = "tuning curve";
    exam.draw(panel);
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "two-targets.cosine-tuning",
      .title = "Any tuning curve gives the same results",
      .source = in_darshan("Discussion"),
      .statement = "The results are unchanged with any other tuning curve, such as a cosine.",
      .method = ratio_method,
      .weight = Weight::remark,
      .criterion =
          std::string(delay_criterion) +
          " As the paper says 'any', this must hold for a cosine, a rectified cosine and 1 + cos.",
      .reason = "Only 'any' is too strong. The delay needs a positive overlap at 180°, as the "
                "paper's Eq. 23 shows. 1 + cos has one, and keeps the delay; for a cosine it is "
                "−1, and for a rectified one 0.",
      .assumptions = {assumed_learning_rate},
      .readings = remark_readings(),
      .examine = run,
      .seconds = 0.6,
      .figure = drawn_panels("The delay under four tuning curves"),
      .caption = "The second target is delayed with the paper's tuning curve and with 1 + cos, but "
                 "not with a cosine or a rectified cosine. Each row has the median ratio of the "
                 "two learning times, and the same for two targets that cannot interfere because "
                 "each has its own network.",
  });
}

}  // namespace reachlab::verify::darshan2014::two_targets_cosine_tuning
