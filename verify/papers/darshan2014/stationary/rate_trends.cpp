#include "verify/papers/darshan2014/stationary/settled.hpp"

namespace reachlab::verify::darshan2014::stationary_rate_trends {

void run(Examination& exam) {
  const std::vector<double> rates{0.3, 0.9, 1.2, 1.5};
  std::vector<Measurement> performance;
  std::vector<Measurement> noiseless;
  for (const double rate : rates) {
    Parameters p = exam.at();
    p.learning_rate = rate;
    Moments hits;
    Moments inside;
    exam.simulate(settled(p, law_of(exam, p), 500), 20'000, [&](const sim::Run& run) {
      hits.add(window_mean(&sim::Outcome::hits)(run));
      inside.add(window_mean(&sim::Outcome::noiseless_hits)(run));
    });
    performance.push_back(measure_bounded_mean(hits, exam.false_alarm_among(12)));
    noiseless.push_back(measure_bounded_mean(inside, exam.false_alarm_among(12)));
  }
  for (std::size_t i = 0; i + 1 < rates.size(); ++i) {
    const std::string between = fmt::format("from η̄ = {} to {}", rates[i], rates[i + 1]);
    exam.add(compare_range("change in performance " + between, negative,
                           difference(performance[i + 1], performance[i])));
    if (rates[i + 1] > 1) {
      exam.add(compare_range("change in noiseless performance " + between, negative,
                             difference(noiseless[i + 1], noiseless[i])));
    }
    if (rates[i] < 1) {
      exam.add(compare_printed(fmt::format("noiseless performance at η̄ = {}", rates[i]),
                               {.value = 1}, noiseless[i]));
    }
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "stationary.rate-trends",
      .title = "A higher learning rate leaves fewer hits",
      .source = in_darshan("Fig 3B"),
      .statement = "Performance falls as the learning rate rises. Noiseless performance is perfect "
                   "below η̄ = 1 and falls above it.",
      .method = "Means over settled learners at four rates, with Bernstein's bound.",
      .weight = Weight::supporting,
      .criterion =
          "Performance falls at each step from η̄ = 0.3 to 1.5, and noiseless performance at each "
          "step that ends above 1. Below 1, no trial has a noiseless error outside the target.",
      .inputs = {&Parameters::noise, &Parameters::target_size},
      .grid = Grid{{.noise = 0.2, .target_size = 0.1}},
      .examine = run,
      .figure_of = "stationary.performance",
  });
}

}  // namespace reachlab::verify::darshan2014::stationary_rate_trends
