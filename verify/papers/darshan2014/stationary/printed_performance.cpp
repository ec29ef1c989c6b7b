#include "verify/papers/darshan2014/durations.hpp"
#include "verify/papers/darshan2014/stationary/settled.hpp"

namespace reachlab::verify::darshan2014::stationary_printed_performance {

Claim printed_performance(const std::string& name, std::string title, const std::string& place,
                          const Parameters& at, Printed printed,
                          std::vector<std::string> assumptions = {}) {
  return {
      .id = "stationary." + name,
      .title = std::move(title),
      .source = in_darshan(place),
      .statement = fmt::format("After learning with σ = {} and ε = {}, performance is {} ± {}.",
                               at.noise, at.target_size, printed.value, printed.standard_error),
      .method =
          "The mean reward rate of settled learners, over 1e7 trials; Student's t across learners.",
      .weight = Weight::supporting,
      .criterion = "Ours is within the printed number's range, taking the ± as one standard error.",
      .assumptions = std::move(assumptions),
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::learning_rate},
      .grid = {at},
      .examine =
          [printed](Examination& exam) {
            const analytics::StationaryLaw law = law_of(exam, exam.at());
            Moments rates;
            exam.simulate(settled(exam.at(), law, 2500), 4000,
                          [&, rate = window_mean(&sim::Outcome::hits)](const sim::Run& run) {
                            rates.add(rate(run));
                          });
            exam.add(compare_printed("share of trials that hit", printed,
                                     measure_mean(rates, exam.false_alarm_among(1))));
            const double exact = law.performance().value;
            exam.note(
                fmt::format("The exact value is {:.5f}, which is {:.1f} of the paper's standard "
                            "errors from its number.",
                            exact, std::abs(exact - printed.value) / printed.standard_error));
          },
  };
}

void add_claims(Catalogue& catalogue) {
  // The paper states η̄ = 0.3 for Fig 2, in the text after Fig 3.
  catalogue.add(printed_performance("performance-low-noise",
                                    "With little noise, 82% of reaches hit after learning",
                                    "text for Fig 2A", {.noise = 0.1},
                                    {.value = 0.824, .rounding = 0.0005, .standard_error = 0.001}));

  catalogue.add(printed_performance("performance-high-noise",
                                    "With more noise, 44% of reaches hit after learning",
                                    "text for Fig 2B", {.noise = 0.2},
                                    {.value = 0.443, .rounding = 0.0005, .standard_error = 0.004}));

  catalogue.add(printed_performance(
      "performance-after-shaping", "After shaping, 89% of reaches hit a small target",
      "text for Fig 4A", {.noise = 0.05, .target_size = 0.02},
      {.value = 0.893, .rounding = 0.0005, .standard_error = 0.001}, {assumed_learning_rate}));
}

}  // namespace reachlab::verify::darshan2014::stationary_printed_performance
