#include "verify/papers/darshan2014/many_targets/tasks.hpp"
#include "verify/papers/darshan2014/slow_learning/slow_task.hpp"

namespace reachlab::verify::darshan2014::slow_learning_time {

constexpr const char* scaled_time = "learning rate times the mean trials until E₀ < ε";
constexpr const char* scaled_time_label = "η̄ × trials until one target's E₀ < ε";

Comparison& compare_time(Examination& exam, const Parameters& any_rate, double false_alarm) {
  const Parameters p = with_time_scatter(any_rate, exam.resolution() / 6);
  const analytics::SlowTime time = slow_time_of(p);
  const auto scaled = [](const Parameters& at) {
    return at.learning_rate * slow_time_of(at).trials;
  };
  // A target is looked at once a round.
  const Prediction prediction{
      .value = scaled(p),
      .allowance = (time.validity.scatter + p.targets / time.trials) * scaled(p),
      .curve = varying(&Parameters::targets, p, scaled)};
  const auto source = [&](double runs, const Take& take) {
    return exam.simulate(
        until_learned(p), runs,
        [&](const sim::Run& run) { take(0, p.learning_rate * run.phases[0].trials); },
        sim::Engine::vector);
  };
  const Demand demand{.resolution = exam.resolution(),
                      .false_alarm = false_alarm,
                      .work_budget = exam.work_budget(),
                      .stop_early = exam.stops_early()};
  check_affordable(time.trials, demand.work_budget / fewest_samples);
  exam.note(fmt::format("{}: η̄ = {:.3g}.", targets_label(p), p.learning_rate));
  return exam.compare(
      scaled_time, prediction,
      resolve_means({{.quantity = scaled_time, .prediction = prediction}}, demand, source).front());
}

void examine_time(Examination& exam) { compare_time(exam, exam.at(), exam.false_alarm_among(1)); }

TheoryPlot time_plot() {
  TheoryPlot plot = along_targets({.label = scaled_time_label, .from = 0});
  plot.x.from = 1;
  plot.x.to = 12;
  return plot;
}

void draw_fig11(Examination& exam) {
  const plots::Axis targets{.label = "number of targets m", .log = true, .from = 0.9, .to = 40};
  plots::Panel times{.title = "the paper's η̄ = 0.3, with ε = 0.01, σ = 0.14",
                     .x = targets,
                     .y = {.label = "trials to learn all targets", .log = true}};
  plots::Panel scatters{.title = "the theory's scatter there",
                        .x = targets,
                        .y = {.label = "scatter κ (its range ends at 0.2)", .log = true},
                        .height = 0.6};
  for (const double width : fig11_widths) {
    const std::string label = fmt::format("ρ = {}", width);
    plots::Series points{
        .label = label, .style = Style::points, .colour = colour_among(fig11_widths, width)};
    plots::Series line{.style = Style::dashed, .colour = points.colour, .name = label};
    plots::Series scatter = line;
    scatter.style = Style::line;
    for (const double count : fig11_counts) {
      const Task task = many_targets(static_cast<int>(count), width);
      Parameters p = task.p;
      p.targets = count;
      const analytics::SlowTime time = slow_time_of(p);
      points.data.push_back(
          datum(count, mean_of(centred_durations(exam, task).totals(), exam.false_alarm_among(1))));
      line.data.push_back({p.targets, time.trials});
      scatter.data.push_back({p.targets, time.validity.scatter});
    }
    times.series.insert(times.series.end(), {line, points});
    scatters.series.push_back(scatter);
  }
  times.series.push_back(
      {.label = "slow theory, beyond its range", .style = Style::dashed, .colour = plots::black});
  times.series.push_back(
      {.label = "our simulation", .style = Style::points, .colour = plots::black});
  exam.draw(times);
  exam.draw(scatters);
}

void examine_many(Examination& exam) {
  for (const double targets : {3, 6, 12}) {
    compare_time(exam, {.noise = 0.14, .target_size = 0.1, .tuning_width = 0.4, .targets = targets},
                 exam.false_alarm_among(3))
        .at(setting(&Parameters::targets, targets));
  }
  draw_fig11(exam);
}

plots::Figure many_figure(const Evidence& evidence) {
  TheoryPlot plot = time_plot();
  plot.title = "slow learners";
  plots::Figure figure =
      theory_figure("Fig 11A and the theory of slow learning", evidence.comparisons, {plot});
  figure.panels.front().height = 0.6;
  figure.panels.insert(figure.panels.begin(), evidence.panels.begin(), evidence.panels.end());
  return figure;
}

constexpr const char* time_method =
    "The mean trial on which one target's noiseless error first falls below ε; Student's t. The "
    "learning rate makes the scatter κ a sixth of the resolution, and κ is allowed.";

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "slow-learning.time",
      .title = "The time to learn evenly spaced targets",
      .source = our_slow_theory,
      .statement = "For a small learning rate, the mean time until a given one of some evenly "
                   "spaced targets is learned is one integral. The last of them takes longer, by a "
                   "share of order √η̄.",
      .formula =
          R"(T = \frac{m}{\bar\eta\,\lambda_1}\int_{\sqrt\varepsilon}^{\sqrt{E_0(0)}}\frac{ds}{\|\mathbf M(s)\|}, \qquad \lambda_1 = \sum_j a(\theta_j)\cos\theta_j)",
      .derivation = "By symmetry all errors keep one length s. In a round, each target's update "
                    "shortens every error by its overlap times the cosine between them.",
      .method = time_method,
      .control = scaled_control,
      .inputs = slow_inputs(),
      .grid = slow_grid(),
      .examine = examine_time,
      .seconds = 1,
      .figure = against_theory("Slow learning: the time to learn", {time_plot()}),
      .caption = "The trials at all targets are counted, until a given one is learned, and scaled "
                 "by the learning rate. It rises with the number of targets, until they are so "
                 "close that they share all their learning.",
  });
  catalogue.add({
      .id = "slow-learning.many-targets",
      .title = "What slow learning explains of Fig 11",
      .source = in_darshan("Fig 11A; the theory is ours"),
      .statement = "For slow learners the time never falls with more targets: it rises, and levels "
                   "off sooner the broader the tuning. That bears out the paper's remark that the "
                   "fall in Fig 11A disappears as the learning rate goes to 0.",
      .formula =
          R"(T \propto \frac{m}{\lambda_1}, \qquad \frac{\lambda_1}{m} = \sum_{k=-\infty}^{\infty} \hat a_{1 + km})",
      .derivation = "λ₁/m sums the overlap's Fourier coefficients at 1, 1 ± m, 1 ± 2m and so on. "
                    "They are positive and fall with the frequency, so that sum falls with m.",
      .method = std::string(time_method) + " The target is larger than Fig 11's, whose slow "
                                           "learners would take too long to simulate.",
      .control = scaled_control,
      .examine = examine_many,
      .seconds = 2,
      .figure = many_figure,
      .caption =
          "A: our simulations of Fig 11A lie above the theory, which is far beyond its range "
          "there. They wait for the slowest target, whereas on the mean path all arrive at once. "
          "From eight targets on, the theory has the widths in about the right order; it has "
          "neither the hump nor the slight rise at the end. B: the simulated time falls where the "
          "scatter does, once the paper's constructive interference ties neighbours together; at ρ "
          "= 0.3 and 0.4 both peak at three targets. C: slow learners at ρ = 0.4, σ = 0.14 and ε = "
          "0.1 have no hump, and only this is checked.",
  });
}

}  // namespace reachlab::verify::darshan2014::slow_learning_time
