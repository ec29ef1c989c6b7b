#include "verify/papers/darshan2014/stationary/settled.hpp"

namespace reachlab::verify::darshan2014::stationary_printed_final_error {

Claim printed_final_error(const PrintedFinalError& stated) {
  const Parameters at{.noise = stated.noise, .target_size = stated.target_size};
  const char panel = stated.panel;
  const double printed = stated.value;
  return {
      .id = fmt::format("stationary.final-error-2{}", static_cast<char>(panel - 'A' + 'a')),
      .title = fmt::format("The error in Fig 2{} settles at {}", panel, printed),
      .source = in_darshan(fmt::format("Fig 2{}", panel)),
      .statement = fmt::format("With σ = {} and ε = {}, the final error is {} ± 0.001.", at.noise,
                               at.target_size, printed),
      .method =
          "The median of one trial from each of 50,000 settled learners; exact interval from order "
          "statistics.",
      .weight = Weight::supporting,
      .criterion =
          "Ours is within the printed error's range, taking the number as rounded to that error's "
          "digit.",
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::learning_rate},
      .grid = {at},
      .examine =
          [printed](Examination& exam) {
            const analytics::StationaryLaw law = law_of(exam, exam.at());
            std::vector<double> errors;
            exam.simulate(settled(exam.at(), law, 1), 50'000,
                          [&](const sim::Run& run) { errors.push_back(run.phases[1].error_sum); });
            exam.add(compare_printed(
                "final error", {.value = printed, .rounding = 0.0005, .standard_error = 0.001},
                measure_median(errors, exam.false_alarm_among(1))));
            exam.note(fmt::format("The exact value is {:.5f}.", law.final_error().value));
          },
      .figure_of = "stationary.final-error",
  };
}

void add_claims(Catalogue& catalogue) {
  catalogue.add(printed_final_error(printed_final_errors[0]));

  catalogue.add(printed_final_error(printed_final_errors[1]));

  catalogue.add(printed_final_error(printed_final_errors[2]));
}

}  // namespace reachlab::verify::darshan2014::stationary_printed_final_error
