#include "verify/papers/darshan2014/sketches.hpp"

namespace reachlab::verify::darshan2014::stationary_large_rate {

// At η̄ = 2 the error spreads without end, so performance depends on the length of the run.
Measurement performance(Examination& exam, double rate, double trials) {
  Parameters p = exam.at();
  p.learning_rate = rate;
  std::vector<double> shares;
  exam.simulate(
      one_target(p, {{.trials = trials}}), 62,
      [&](const sim::Run& run) { shares.push_back(run.phases[0].hits / trials); },
      sim::Engine::vector);
  return median_of(shares, exam.false_alarm_among(2));
}

void run(Examination& exam) {
  for (const auto& [rate, trials] : {std::pair{2.0, exam.quick() ? 1e6 : 1e7}, {2.1, 1e6}}) {
    exam.add(compare_range("share of trials that hit", {-infinity, 0.05},
                           performance(exam, rate, trials)))
        .at(setting(&Parameters::learning_rate, rate))
        .vague("around");
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "stationary.large-rate",
      .title = "Almost no reach hits at a learning rate of 2",
      .source = in_darshan("text for Fig 3B"),
      .statement = "Performance falls until it reaches 0 around η̄ = 2.",
      .method = "The median over learners of the share of hits, in the paper's 1e7 trials at η̄ = 2 "
                "and in 1e6 at 2.1.",
      .weight = Weight::supporting,
      .criterion = "We give the performance at η̄ = 2 and 2.1, and take 0 as below 0.05.",
      .reason = "About 6% of trials still hit at η̄ = 2, and fewer at 2.1.",
      .inputs = {&Parameters::noise, &Parameters::target_size},
      .grid = Grid{{.noise = 0.2, .target_size = 0.1}},
      .examine = run,
      .seconds = 1.2,
  });
}

}  // namespace reachlab::verify::darshan2014::stationary_large_rate
