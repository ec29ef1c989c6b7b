#include "verify/papers/darshan2014/two_targets/delay.hpp"

#include <boost/range/adaptor/reversed.hpp>

namespace reachlab::verify::darshan2014 {

Readings fig7_readings() {
  return {
      .shared_by = in_darshan("Fig 7"),
      .choices = {
          choice_of(&Parameters::target_size, {0.1, 0.05},
                    "The text takes the target size from 'the bottom panel of Figure 2A', which "
                    "has no such panel. Fig 2A has 0.05; Fig 2C, which is learned fast as the text "
                    "expects, has 0.1."),
          filter_choice(),
          choice_of(&Parameters::tuning_width, {1, 0.6, 0.74, 0.85, 1.2},
                    "The tuning is only said to be broad, which elsewhere is ρ = 1. We fitted 0.74 "
                    "to give the ratio of 34 with ε = 0.05; the others bracket these two.")}};
}

Task fig7_task(Parameters p, double noise) {
  p.noise = noise;
  // Here the second target takes up to a million trials, and the delay is plain in few runs.
  const bool slow = p.target_size < 0.1 && p.tuning_width > 0.8 && noise < 0.15;
  const bool likeliest = p.target_size == 0.1 && p.tuning_width == 1 && noise > 0.1;
  const double usual_runs = likeliest || noise > 0.15 ? 12'000 : 4000;
  return {.p = p, .targets = 2, .runs = slow ? 400 : usual_runs, .cap = 1e6};
}

Task fig7_task(const Examination& exam, double noise) { return fig7_task(exam.at(), noise); }

Choice remark_task_choice() {
  return choice_among("the task", {"ε = 0.1 with ρ = 1", "ε = 0.05 with ρ = 0.74"},
                      "The paper gives no parameters. We use opposite targets, in the two settings "
                      "that give the ratio of 34 in Fig 7D.");
}

Task remark_task(const Examination& exam, double runs) {
  const bool large = exam.chosen("the task") == 0;
  return {.p = {.noise = 0.12, .target_size = large ? 0.1 : 0.05, .tuning_width = large ? 1 : 0.74},
          .targets = 2,
          .runs = runs,
          .cap = 3e5};
}

Readings remark_readings(std::vector<Choice> choices) {
  choices.insert(choices.end(), {remark_task_choice(), filter_choice()});
  return {.choices = std::move(choices)};
}

Measurement median_ratio(Examination& exam, const Task& task, double false_alarm) {
  const Durations sample = durations(exam, task);
  if (sample.censored_share() > 0.05 && exam.chosen("the filter") == 0) {
    exam.note(
        fmt::format("{:.0f}% of one sample's runs meet their cap of {:g} trials, so its delay may "
                    "be understated.",
                    100 * sample.censored_share(), task.cap));
  }
  return median_of(sample.capped().ratios(), false_alarm);
}

void examine_delayed(Examination& exam, const Task& task, double false_alarm, std::string_view of) {
  const Measurement together = median_ratio(exam, task, false_alarm / 3);
  const Measurement independent =
      median_of(independent_durations(exam, task).capped().ratios(), false_alarm / 3);
  exam.add(compare_range(fmt::format("{}{}", median_delay, of), {simultaneous, infinity}, together))
      .vague("delay");
  exam.add(compare_range(fmt::format("median delay{}, over that of independent learning", of),
                         {1, infinity}, ratio(together, independent)));
}

plots::Panel delay_rows(Examination& exam, const std::vector<std::pair<std::string, Task>>& tasks) {
  plots::Panel panel{.title = "two opposite targets, ε = 0.1, σ = 0.12",
                     .x = delay_axis,
                     .series = {{.label = "one network for both targets",
                                 .style = Style::sideways_points,
                                 .colour = 1},
                                {.label = "a network for each",
                                 .style = Style::sideways_points,
                                 .colour = plots::black}},
                     .height = 0.16 * static_cast<double>(tasks.size())};
  panel.x.label = "median " + panel.x.label;
  for (const auto& [name, task] : boost::adaptors::reverse(tasks)) {
    const auto add = [&, row = static_cast<double>(panel.y.names.size())](std::size_t series,
                                                                          const Durations& sample) {
      const Measurement median = median_of(sample.capped().ratios(), exam.false_alarm_among(1));
      const double y = row + (series == 0 ? 0.12 : -0.12);
      panel.series[series].data.push_back(
          {median.value, y, median.interval.low, median.interval.high});
    };
    add(0, durations(exam, task));
    add(1, independent_durations(exam, task));
    panel.y.names.push_back(name);
  }
  return panel;
}

plots::Panel ratio_panel(std::string title, std::vector<plots::Series> series) {
  return {.title = std::move(title),
          .x = delay_axis,
          .y = share_axis("share with less delay"),
          .series = std::move(series)};
}

plots::Panel median_pair_panel(const Examination& exam, const std::string& setting,
                               const Durations& sample) {
  sim::Experiment experiment = sample.experiment();
  experiment.phases[0].stop.trials = 1e6;
  const Example example =
      median_run(exam, experiment, {.statistic = duration_ratio, .shown = 2000});
  const auto [first, last] = std::ranges::minmax(example.durations);
  return two_target_panel(
      fmt::format("{}: learned after {:.0f} and {:.0f} presentations", setting, first, last),
      example.trials);
}

}  // namespace reachlab::verify::darshan2014
