#include "verify/papers/legenstein2010/bci/deviation_series.hpp"
#include "verify/papers/legenstein2010/bci/open_points.hpp"

namespace reachlab::verify::legenstein2010::bci_deviation {

constexpr const char* early_window = "early trials";

struct Row {
  int percent;
  double early, early_spread;
  double late, late_spread;
};

// The late deviation passes the calibration's sampling error straight on, so its interval takes
// that in.
Measurement with_calibration_error(const Examination& exam, const Measurement& measured) {
  const auto fitted_on = static_cast<double>(calibration_experiments(exam, chosen_model(exam)));
  const double widening = std::sqrt(1 + measured.samples / fitted_on);
  return transformed(measured,
                     [&](double x) { return measured.value + widening * (x - measured.value); });
}

void run(Examination& exam, const Row& row) {
  const Study& found = study(exam, row.percent / 100.0, chosen_model(exam));
  plots::Series paper{.label = "the paper", .style = Style::points, .colour = plots::black};
  const auto compare = [&](const char* quantity, Field field, double printed, double trial) {
    const Moments moments = found.of(field);
    const Measurement mean = measure_mean(moments, exam.false_alarm_among(2));
    const Comparison& added = exam.add(compare_printed(
        quantity, printed_mean(printed, std::sqrt(moments.variance())),
        field == &Summary::late_deviation ? with_calibration_error(exam, mean) : mean));
    paper.data.push_back({trial, printed, added.accepted.low, added.accepted.high});
  };
  const bool first_few = exam.chosen(early_window) == early_trials;
  compare("the cursor's early deviation (mm)",
          first_few ? &Summary::early_deviation : &Summary::opening_deviation, row.early, 4.5);
  compare("the cursor's late deviation (mm)", &Summary::late_deviation, row.late, 300.5);
  if (exam.likeliest_reading()) {
    exam.note(fmt::format("The SD of single trials is {:.1f} mm early and {:.1f} mm late.",
                          std::sqrt(found.early_pooled.variance()),
                          std::sqrt(found.late_pooled.variance())));
    exam.draw(deviation_panel({deviation_series(found, "our simulation", 0), paper}));
  }
}

Readings deviation_readings() {
  Readings readings{.choices = model_choices()};
  readings.choices.push_back(choice_of(early_window, {early_trials, late_trials},
                                       "The paper does not say which trials are early: as many as "
                                       "there are targets, or as many as we take for late."));
  return readings;
}

Claim deviation(const Row& row, std::string calibration, std::string reason) {
  return {
      .id = fmt::format("bci.deviation-{}", row.percent),
      .title = fmt::format("With {}% rotated, the cursor's path straightens", row.percent),
      .source = in_paper("text for Fig 4"),
      .statement = fmt::format("With {}% rotated, the cursor's deviation halfway to the target "
                               "falls from {} ± {} mm to {} ± {} mm.",
                               row.percent, row.early, row.early_spread, row.late, row.late_spread),
      .method = over_experiments,
      .weight = Weight::supporting,
      .criterion = "Both means lie within the sampling error of 20 experiments.",
      .calibration = std::move(calibration),
      .reason = std::move(reason),
      .assumptions = {"Late is the last 40 trials, and halfway is half the target's distance.",
                      "The printed ± is the SD of single trials, and is not judged. The paper's "
                      "sampling error is taken from our SD between experiments."},
      .readings = deviation_readings(),
      .examine = [row](Examination& exam) { run(exam, row); },
      .figure = drawn_panels(fmt::format("The cursor's deviation, {}% rotated", row.percent)),
      .caption =
          "The cursor strays less from the straight path as learning goes on. The line is our mean "
          "over experiments, in blocks of 8 trials, and the points are the paper's early and late "
          "values.",
      .bars = "Bars span what the sampling error of the paper's 20 experiments allows."};
}

void add_claims(Catalogue& catalogue) {
  catalogue.add(
      deviation({.percent = 25, .early = 9.2, .early_spread = 8.8, .late = 2.4, .late_spread = 4.9},
                "the learning rate η",
                "η is fitted to this late deviation, here as in the paper, which aims at 3.2 mm "
                "and reports 2.4 mm."));

  catalogue.add(deviation(
      {.percent = 50, .early = 23.1, .early_spread = 7.5, .late = 4.8, .late_spread = 5.1},
      "the number of early trials",
      "We took the first 8 trials for early because only a short window comes near 23.1 mm. The "
      "late deviation served to choose nothing, and agrees."));
}

}  // namespace reachlab::verify::legenstein2010::bci_deviation
