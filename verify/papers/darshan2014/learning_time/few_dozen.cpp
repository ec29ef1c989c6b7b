#include "verify/papers/darshan2014/sketches.hpp"

namespace reachlab::verify::darshan2014::learning_time_few_dozen {

void run(Examination& exam) {
  const Parameters p = exam.at();
  std::vector<double> trials;
  if (exam.chosen("adapted") == 0) {
    exam.simulate(one_target(p, {{.noiseless_error_below = p.target_size}}), runs_for(exam, 4000),
                  [&](const sim::Run& run) { trials.push_back(run.phases[0].trials); });
  } else {
    trials = centred_durations(exam, {.p = p, .runs = 4000}).last();
  }
  exam.add(compare_range("median trials to adapt", {-infinity, 72},
                         median_of(trials, exam.false_alarm_among(1))))
      .vague("a few dozen");
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "learning-time.few-dozen",
      .title = "A large target is learned in a few dozen trials",
      .source = in_darshan("text after Fig 3"),
      .statement = "With η̄ = 0.3 and ε = 0.1, a few dozen trials are enough to adapt perfectly.",
      .method = "The median over up to 4,000 learners; exact interval from order statistics.",
      .weight = Weight::remark,
      .criterion =
          "We give the median number of trials, and take 'a few dozen' as at most six dozen.",
      .reason = "At Fig 2C's noise the noiseless reach is on target after about 70 trials, and the "
                "error has settled after about 120.",
      .readings =
          {.choices = {choice_of(&Parameters::noise, {0.1, 0.2},
                                 "Fig 2C has this target with σ = 0.1, and Fig 2E also with 0.2."),
                       choice_among("adapted", {"until E₀ < ε", "until τ, centred filter"},
                                    "The passage calls a noiseless performance of 1 perfect, but "
                                    "Fig 2 shows the duration τ.")}},
      .grid = Grid{{.target_size = 0.1}},
      .examine = run,
  });
}

}  // namespace reachlab::verify::darshan2014::learning_time_few_dozen
