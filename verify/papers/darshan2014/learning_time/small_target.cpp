#include "verify/papers/darshan2014/sketches.hpp"

namespace reachlab::verify::darshan2014::learning_time_small_target {

void run(Examination& exam) {
  exam.add(compare_range("mean log₁₀ of the trials to learn", {8, infinity},
                         mean_log_of(durations(exam, {.p = exam.at(), .runs = 4000}).last(),
                                     exam.false_alarm_among(1))));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "learning-time.small-target",
      .title = "A small target takes over 100 million trials to learn",
      .source = in_darshan("text after Fig 3"),
      .statement = "With ε = 0.02, learning takes far more than 1e8 trials.",
      .method =
          "The mean of log10 τ. The skip engine covers the stretch in which rewards are rare.",
      .weight = Weight::supporting,
      .criterion = "The mean of log10 τ is above 8.",
      .reason = "It is true at the next section's σ = 0.05. At Fig 2's σ = 0.1 it takes about "
                "15,000 trials.",
      .assumptions = {assumed_threshold},
      .readings = {.choices = {choice_of(&Parameters::noise, {0.1, 0.2, 0.05},
                                         "The passage gives no noise. It refers to Fig 2, which "
                                         "has 0.1 and 0.2; Fig 4A has the same target with 0.05."),
                               filter_choice()}},
      .inputs = {&Parameters::target_size},
      .grid = Grid{{.target_size = 0.02}},
      .examine = run,
      .figure_of = "learning-time.trials-to-target",
  });
}

}  // namespace reachlab::verify::darshan2014::learning_time_small_target
