#include "verify/papers/middle_place.hpp"
#include "verify/papers/tanaka2009/population/fitted_learners.hpp"
#include "verify/papers/tanaka2009/population/open_points.hpp"

namespace reachlab::verify::tanaka2009::population_state_space_fits {

constexpr int early_trials = 70;

// Per degree of freedom, so that more parameters alone gain nothing.
double unexplained(const fit::Goodness& goodness) {
  return goodness.sum_of_squares / (goodness.observations - goodness.parameters);
}

void examine_early_trials(Examination& exam, std::span<const FittedLearner> learners) {
  Moments log_ratio;
  for (const FittedLearner& learner : learners) {
    const std::span<const fit::Trial> early = std::span(learner.table).first(early_trials);
    log_ratio.add(std::log(unexplained(fit::fit_state_space(early).goodness) /
                           unexplained(fit::fit_exponential(early).goodness)));
  }
  exam.add(compare_range("the fit's residual variance over an exponential's, first 70 trials",
                         {0, 1},
                         transformed(measure_mean(log_ratio, exam.false_alarm_among(2)),
                                     [](double each) { return std::exp(each); })));
}

void run(Examination& exam) {
  const std::vector<FittedLearner>& learners = fitted_learners(exam);
  Moments explained;
  for (const FittedLearner& learner : learners) {
    explained.add(learner.fitted.goodness.r_squared);
  }
  exam.add(compare_range("R² of the state-space fit", {0.715, 1},
                         measure_mean(explained, exam.false_alarm_among(2))))
      .vague("well");
  examine_early_trials(exam, std::span(learners).first(exam.quick() ? 40 : 100));
  const auto& [table, fitted] = learners[middle_place(
      learners, [](const FittedLearner& learner) { return learner.fitted.goodness.r_squared; })];
  exam.draw(error_panel(
      fmt::format("The median of {} learners, R² = {:.2f}", learners.size(),
                  fitted.goodness.r_squared),
      {{.label = "network", .style = Style::line, .colour = plots::grey, .data = errors_of(table)},
       {.label = "state-space fit",
        .style = Style::line,
        .colour = 1,
        .data = errors_of(table, fitted.model)}}));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.state-space-fits",
      .title = "The state-space model explains the network's errors",
      .source = in_tanaka("Fig 6C"),
      .statement = "The state-space model explains the network's errors well.",
      .method = std::string(fitted_method) + " The ratio of variances is a geometric mean.",
      .weight = Weight::supporting,
      .criterion =
          "On the first 70 trials it leaves less variance than an exponential, which is the "
          "paper's contrast for people. We take 'well' as an R² above the people's 0.715.",
      .reason =
          "It beats an exponential under every reading. Its R² depends on the unknown rate: a fast "
          "learner spends most of the session at the noise floor, which no model explains.",
      .readings = fig_6_readings(),
      .examine = run,
      .seconds = 0.2,
      .figure = drawn_panels("Fig 6C: the state-space model fitted to the network"),
      .caption =
          "The fit follows the fall of the error, and its early jumps from one target to the next, "
          "but not the noise that remains. The learner shown is the median one by R².",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_state_space_fits
