#include "verify/papers/darshan2014/two_targets/correlation.hpp"

namespace reachlab::verify::darshan2014::two_targets_correlation_trends {

struct Influence {
  const char* name;
  char panel;
  Member input;
  std::vector<double> values;  // from the strongest interference to the weakest
  const char* title;
};

void run(Examination& exam, const Influence& influence) {
  const Input flag = influence.input;
  plots::Panel panel = correlation_panel("opposite targets", 0.2);
  const Trend trend(std::string(flag->symbol), influence.values, [&](double value) {
    Parameters p = exam.at();
    p.*influence.input = value;
    const Correlation& sample = correlation(exam, p, 600, 100);
    panel.series.push_back(
        sample.series(flag->setting(value), colour_among(influence.values, value)));
    return sample.strongest(exam.false_alarm_among(2 * influence.values.size()));
  });
  // Toward -1 the correlation saturates, so the two stronger cases can be all but equal.
  for (const double stronger : {influence.values[0], influence.values[1]}) {
    trend.compare(exam, strongest_correlation, stronger, influence.values[2], positive);
  }
  exam.draw(panel);
}

Claim weakened_by(const Influence& influence) {
  return {
      .id = fmt::format("two-targets.correlation-{}", influence.name),
      .title = influence.title,
      .source = in_darshan(fmt::format("Fig 9{}", influence.panel)),
      .statement = fmt::format("{}.", influence.title),
      .method = correlation_method,
      .weight = Weight::supporting,
      .criterion =
          fmt::format("CC* for opposite targets is nearer zero at {} than at {} and at {}.",
                      Input(influence.input)->setting(influence.values[2]), influence.values[1],
                      influence.values[0]),
      .assumptions = {assumed_learning_rate,
                      "The values are ours. The panel's letter follows the caption; the text "
                      "orders them otherwise."},
      .readings = fig9_readings(),
      .grid = {fig9},
      .examine = [influence](Examination& exam) { run(exam, influence); },
      .seconds = 0.7,
      .figure = drawn_panels(fmt::format("Fig 9{}: {}", influence.panel, influence.title)),
      .caption = fmt::format(
          "The trough is shallowest at {}. Each line is the correlation, across learners, between "
          "the error on one trial and that on the next, which has the opposite target; it is "
          "averaged over 25 trials. Runs are longer where rewards are rare.",
          Input(influence.input)->setting(influence.values[2])),
  };
}

void add_claims(Catalogue& catalogue) {
  catalogue.add(weakened_by({.name = "noise",
                             .panel = 'C',
                             .input = &Parameters::noise,
                             .values = {0.1, 0.14, 0.22},
                             .title = "More noise weakens the negative correlation"}));

  catalogue.add(weakened_by({.name = "target-size",
                             .panel = 'D',
                             .input = &Parameters::target_size,
                             .values = {0.05, 0.1, 0.2},
                             .title = "A larger target weakens the negative correlation"}));

  catalogue.add(weakened_by({.name = "tuning-width",
                             .panel = 'E',
                             .input = &Parameters::tuning_width,
                             .values = {1, 0.6, 0.2},
                             .title = "Narrower tuning weakens the negative correlation"}));

  catalogue.add(weakened_by({.name = "rotation",
                             .panel = 'F',
                             .input = &Parameters::rotation,
                             .values = {40, 30, 20},
                             .title = "A smaller rotation weakens the negative correlation"}));
}

}  // namespace reachlab::verify::darshan2014::two_targets_correlation_trends
