#include "verify/papers/legenstein2010/bci/open_points.hpp"
#include "verify/papers/middle_place.hpp"

namespace reachlab::verify::legenstein2010::bci_steadier_reach {

plots::Series reach_series(const bci::Outcome& outcome, std::size_t trial, int colour) {
  std::size_t first = 0;
  for (std::size_t earlier = 0; earlier < trial; ++earlier) {
    first += outcome.trials[earlier].steps;
  }
  plots::Series series{
      .label = fmt::format("trial {}", trial + 1), .style = Style::line, .colour = colour};
  for (int step = 0; step < outcome.trials[trial].steps; ++step) {
    series.data.push_back({step / 30.0, outcome.steps[first + step].reward});
  }
  return series;
}

plots::Panel reach_panel(const bci::Outcome& outcome) {
  const auto median_from = [&](std::size_t first) {
    return first +
           middle_place(std::span(outcome.trials).subspan(first, late_trials), &bci::Trial::steps);
  };
  return {.x = {.label = "time since the target appeared (s)"},
          .y = {.label = "angular match R", .to = 1},
          .series = {reach_series(outcome, median_from(0), plots::grey),
                     reach_series(outcome, median_from(outcome.trials.size() - late_trials),
                                  plots::black)}};
}

void run(Examination& exam) {
  const Study& found = study(exam, 0.5, chosen_model(exam));
  exam.add(compare_range("change in the steps a reach takes", negative,
                         found.mean(&Summary::steps_gain, exam.false_alarm_among(2))));
  exam.add(compare_range("change in the SD of the angular match within a reach", negative,
                         found.mean(&Summary::jitter_gain, exam.false_alarm_among(2))));
  if (exam.likeliest_reading()) {
    exam.draw(reach_panel(found.median_run(&Summary::steps_gain).phases[0]));
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "bci.steadier-reach",
      .title = "Reaches become faster and steadier",
      .source = in_paper("Fig 7"),
      .statement = "After learning, a reach is faster and its angular match fluctuates less.",
      .method = "The last 40 trials against the first 40, with 50% rotated; Student's t across "
                "experiments.",
      .weight = Weight::supporting,
      .criterion = "The steps of a reach and the SD of R within it both fall.",
      .readings = {.choices = model_choices()},
      .examine = run,
      .figure = drawn_panels("An early and a late reach"),
      .caption = "The late reach ends sooner, and the cursor's direction matches the desired one "
                 "more steadily. They are the reaches of median duration among the first 40 trials "
                 "and the last 40, in the median of 19 experiments by the time saved.",
  });
}

}  // namespace reachlab::verify::legenstein2010::bci_steadier_reach
