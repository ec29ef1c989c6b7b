#include <array>

#include "verify/papers/darshan2014/slow_learning/slow_task.hpp"

namespace reachlab::verify::darshan2014::slow_learning_range {

constexpr double edge = analytics::Validity::most_scatter;

void compare_within(Examination& exam, const std::string& quantity, double predicted,
                    double tolerated, const Measurement& measured) {
  Comparison& added = exam.add(compare_range(quantity, around(predicted, tolerated), measured));
  added.control_rejected =
      !measured.interval.overlaps(around(predicted - 3 * tolerated, tolerated));
}

void compare_at_edge(Examination& exam, const SlowTask& any_rate, double false_alarm) {
  const SlowTask task = any_rate.with_scatter(edge);
  const SlowPrediction theory = task.predict();
  const MeasuredSummary measured = measure_summary(exam, task, 3e4, false_alarm);
  const std::string of = task.name.empty() ? "" : ", " + task.name;
  compare_within(exam, "mean noiseless error" + of, theory.mean,
                 theory.scatter * theory.deviation / 2, measured.mean);
  compare_within(exam, "SD of the noiseless error" + of, theory.deviation,
                 theory.scatter * theory.deviation, measured.deviation);
  compare_within(exam, "correlation" + of, theory.correlation, theory.scatter,
                 measured.correlation);
}

// Solid within the range, and dashed beyond.
class Line {
 public:
  Line(plots::Panel panel, const Parameters& p) : panel_(std::move(panel)) {
    panel_.x = {.label = "learning rate η̄", .log = true, .from = 0.0017, .to = 0.36};
    for (const Style style : {Style::line, Style::dashed, Style::points}) {
      panel_.series.push_back({.label = style == Style::points ? targets_label(p) : "",
                               .style = style,
                               .colour = targets_colour(p),
                               .name = targets_label(p)});
    }
  }

  void add_theory(double rate, double value, double scatter) {
    std::vector<plots::Datum>& within = panel_.series[0].data;
    std::vector<plots::Datum>& beyond = panel_.series[1].data;
    if (scatter > edge && beyond.empty() && !within.empty()) {
      beyond.push_back(within.back());
    }
    (scatter > edge ? beyond : within).push_back({rate, value});
  }
  void add_simulated(double rate, const Measurement& measured) {
    panel_.series[2].data.push_back(datum(rate, measured));
  }
  const plots::Panel& panel() const { return panel_; }

 private:
  plots::Panel panel_;
};

void draw_up_to_papers_rate(Examination& exam, const Parameters& p) {
  constexpr int rates = 21;
  const double learners = exam.quick() ? 2500 : 1e4;
  const double false_alarm = exam.false_alarm_among(1);
  const SlowTask task = SlowTask::part_of_learning(p, 0.75);
  std::array<std::pair<Statistic, Line>, 3> lines{
      {{&ErrorSummary::mean, Line({.y = {.label = "mean E₀ (target distances²)"}}, p)},
       {&ErrorSummary::deviation,
        Line({.y = {.label = "SD of E₀ (target distances²)", .log = true}}, p)},
       {&ErrorSummary::correlation,
        Line({.y = {.label = "correlation of neighbours' E₀", .from = -1, .to = 1}}, p)}}};
  Line time({.y = {.label = "η̄ × trials to learn one target", .from = 0}}, p);
  for (int i = 0; i < rates; ++i) {
    const SlowTask here = task.at_rate(0.002 * std::pow(150, i / (rates - 1.0)));
    const double rate = here.p.learning_rate;
    const SlowPrediction theory = here.predict();
    const analytics::SlowTime predicted = slow_time_of(here.p);
    time.add_theory(rate, rate * predicted.trials, predicted.validity.scatter);
    for (auto& [statistic, line] : lines) {
      line.add_theory(rate, theory.*statistic, theory.scatter);
    }
    if (i % 4 == 0) {
      const MeasuredSummary measured = measure_summary(exam, here, learners, false_alarm);
      for (auto& [statistic, line] : lines) {
        line.add_simulated(rate, measured.of(statistic));
      }
      time.add_simulated(rate, transformed(mean_trials(exam, until_learned(here.p), learners / 2),
                                           [&](double trials) { return rate * trials; }));
    }
  }
  for (const auto& [statistic, line] : lines) {
    exam.draw(line.panel());
  }
  exam.draw(time.panel());
}

void run(Examination& exam) {
  const Parameters p = layout_at(exam.at());
  // The other schedules go with the three targets.
  const Points schedules = p.targets == 3 ? each_schedule() : Points();
  const double false_alarm = exam.false_alarm_among(4 + 3 * schedules.size());
  compare_at_edge(exam, SlowTask::part_of_learning(p, 0.75), false_alarm);
  for (const Point& schedule : schedules) {
    compare_at_edge(exam, schedule_at(schedule), false_alarm);
  }
  const Parameters at_edge = with_time_scatter(p, edge);
  Moments trials;
  exam.simulate(
      until_learned(at_edge), 1e4, [&](const sim::Run& run) { trials.add(run.phases[0].trials); },
      sim::Engine::vector);
  const double time = slow_time_of(at_edge).trials;
  compare_within(exam, "mean trials until E₀ < ε", time, edge * time,
                 measure_mean(trials, false_alarm));
  draw_up_to_papers_rate(exam, p);
}

plots::Figure figure(const Evidence& evidence) {
  constexpr std::size_t each = 4;
  plots::Figure all{.title = "Where the theory of slow learning stops holding",
                    .panels = {evidence.panels.begin(), evidence.panels.begin() + each},
                    .columns = 2};
  for (std::size_t i = each; i < evidence.panels.size(); ++i) {
    std::ranges::copy(evidence.panels[i].series, std::back_inserter(all.panels[i % each].series));
  }
  for (plots::Panel& panel : all.panels) {
    panel.series.push_back(
        {.label = "theory, in range", .style = Style::line, .colour = plots::black});
    panel.series.push_back({.label = "beyond it", .style = Style::dashed, .colour = plots::black});
  }
  return all;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "slow-learning.range",
      .title = "The theory of slow learning knows its range",
      .source = our_slow_theory,
      .statement =
          "From its own scatter κ the theory tells about how far it may be off: an SD or a time by "
          "the share κ, a correlation by κ, and a mean by κ/2 of an SD. Its range ends at κ = 0.2, "
          "which these tasks reach at a fifth of the paper's learning rate, or less.",
      .formula =
          R"(\kappa = \max_t\left[\frac{\operatorname{tr}C}{\sigma^2} + \operatorname{Var}\log p_1\right])",
      .derivation = "The theory expands the rule about the mean path. The rule changes over a "
                    "distance σ, and faster where rewards are rare, so the next term is about the "
                    "scatter over that distance, squared.",
      .method = "At the learning rate that gives κ = 0.2, for 2, 3 and 6 targets and five other "
                "schedules; Student's t.",
      .control = "The formula, lowered by three times what is tolerated.",
      .inputs = {layout_input()},
      .grid = each_layout(),
      .examine = run,
      .seconds = 2,
      .figure = figure,
      .caption = "Points are simulation, with σ = 0.2, ε = 0.1 and γ = 30°, up to the paper's "
                 "learning rate. A to C are taken after three quarters of the learning time. The "
                 "theory is solid where it says that it holds, and dashed beyond.",
  });
}

}  // namespace reachlab::verify::darshan2014::slow_learning_range
