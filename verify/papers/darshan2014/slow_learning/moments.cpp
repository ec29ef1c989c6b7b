#include "verify/papers/darshan2014/slow_learning/slow_task.hpp"

namespace reachlab::verify::darshan2014::slow_learning_moments {

// The formula's own error takes twice this share of the resolution, which leaves the samples most.
constexpr double allowed_share = 1.0 / 6;

constexpr const char* deviation_label = "SD of the noiseless error (target distances²)";
constexpr const char* correlation_label = "correlation of neighbours' errors";

void note_rate(Examination& exam, const SlowTask& task, const SlowPrediction& theory) {
  exam.note(fmt::format("{}: {:.0f} trials at η̄ = {:.3g}, where κ = {:.2g}.",
                        task.name.empty() ? targets_label(task.p) : task.name, task.trials(),
                        task.p.learning_rate, theory.scatter));
}

// From the start to the learning time, at a rate that is cheap to simulate.
void draw_course(Examination& exam, Statistic statistic, const char* label) {
  if (exam.at_users_parameters()) {
    return;
  }
  constexpr double rate = 0.005;
  const Parameters p = exam.at();
  plots::Series line{.style = Style::line, .colour = targets_colour(p), .name = targets_label(p)};
  plots::Series points{.label = targets_label(p), .style = Style::points, .colour = line.colour};
  for (const double share : steps(0.05, 1, 0.05)) {
    const SlowTask task = SlowTask::part_of_learning(p, share).at_rate(rate);
    line.data.push_back({task.trials(), task.predict(exam).*statistic});
    if (line.data.size() % 4 == 0) {
      points.data.push_back(
          datum(task.trials(),
                measure_summary(exam, task, exam.quick() ? 2000 : 5000, exam.false_alarm_among(1))
                    .of(statistic)));
    }
  }
  exam.draw({.title = "over time, at η̄ = 0.005",
             .x = {.label = "trial", .from = 0},
             .y = {.label = label, .own_scale = true},
             .series = {line, points}});
}

std::function<plots::Figure(const Evidence&)> figure_of(const std::string& title,
                                                        const char* quantity, const char* label) {
  return [=](const Evidence& evidence) {
    TheoryPlot plot = along_targets({.label = label});
    plot.title = "as checked";
    plot.quantities = {quantity};
    plots::Figure figure = theory_figure(title, evidence.comparisons, {plot});
    figure.panels.front().height = evidence.panels.empty() ? 1 : 0.6;
    if (!evidence.panels.empty()) {
      plots::Panel course = evidence.panels.front();
      course.series.clear();
      for (const plots::Panel& each : evidence.panels) {
        course.series.insert(course.series.end(), each.series.begin(), each.series.end());
      }
      figure.panels.insert(figure.panels.begin(), course);
    }
    return figure;
  };
}

constexpr const char* mean_quantity = "mean noiseless error";

// What is left out is the term of order η̄ times about κ, so it falls with the rate squared.
void compare_mean(Examination& exam, const SlowTask& any_rate) {
  const auto left_out = [](const SlowPrediction& theory) {
    const double of_mean =
        std::abs(theory.mean - theory.without_shift) + theory.without_shift - theory.on_path;
    return theory.scatter * std::max(of_mean / theory.mean, theory.hit_rate_term / theory.hit_rate);
  };
  const SlowPrediction at_edge = any_rate.with_scatter(analytics::Validity::most_scatter).predict();
  const SlowTask task = any_rate.with_scatter(
      at_edge.scatter *
      std::min(1.0, std::sqrt(allowed_share * exam.resolution() / left_out(at_edge))));
  const SlowPrediction theory = task.predict();
  const auto near = [&](double value) {
    return Prediction{.value = value, .allowance = left_out(theory) * std::abs(value)};
  };
  Prediction mean = near(theory.mean);
  mean.rivals = {{"the mean path alone", theory.on_path}};
  if (!exam.quick() && exam.resolution() <= usual_resolution) {
    mean.rivals.push_back(
        {"the path and the scatter, without the mean's shift", theory.without_shift});
  }
  const auto mean_error = [](const sim::Run& run) {
    double sum = 0;
    for (std::size_t target = 0; target < run.experiment.targets.size(); ++target) {
      sum += std::norm(run.error(0, target));
    }
    return sum / static_cast<double>(run.experiment.targets.size());
  };
  const Vector2 to_goal = direction(task.p.rotation - task.directions[0]);
  const sim::Experiment experiment = task.experiment();
  const std::vector<PredictedMean> means{
      {.quantity = mean_quantity, .prediction = mean, .observe = mean_error},
      {.quantity = "share of hits",
       .prediction = near(theory.hit_rate),
       .observe = [](const sim::Run& run) { return run.phases[0].hits / run.phases[0].trials; }},
      {.quantity = "mean output toward the goal",
       .prediction = near(theory.output_length),
       .observe = [&](const sim::Run& run) { return (run.output(0) * to_goal).real(); }}};
  compare_means(exam, experiment, means, sim::Engine::vector);
  note_rate(exam, task, theory);
}

void examine_mean(Examination& exam) {
  compare_mean(exam, SlowTask::part_of_learning(exam.at(), 0.75));
  draw_course(exam, &ErrorSummary::mean, mean_noiseless_error_label);
}

// Early in learning, where a rate small enough for the resolution is affordable.
void compare_scatter(Examination& exam, Statistic statistic, const char* quantity) {
  const SlowTask task =
      SlowTask::part_of_learning(exam.at(), 0.1).with_scatter(allowed_share * exam.resolution());
  const SlowPrediction theory = task.predict(exam);
  const double scale = statistic == &ErrorSummary::correlation ? 1 : theory.deviation;
  // A batch's SD and correlation are biased by less than 1/2n.
  const double learners =
      std::ceil(std::max(0.05 / std::pow(exam.resolution(), 2), 10 / exam.resolution()));
  const double budget = exam.work_budget() * std::max(1.0, usual_resolution / exam.resolution());
  check_affordable(task.trials(), budget / (fewest_samples * learners));
  Batches batches(exam, task, learners);
  const auto source = [&](double count, const Take& take) {
    return batches.draw(count, [&](const ErrorSummary& batch) { take(0, batch.*statistic); });
  };
  const Prediction prediction{.value = theory.*statistic,
                              .allowance = (theory.scatter + 0.5 / learners) * scale,
                              .scale = scale};
  compare_means(exam, {{.quantity = quantity, .prediction = prediction}}, source, budget);
  exam.evidence().comparisons.back().measured.samples *= learners;
  note_rate(exam, task, theory);
}

constexpr const char* deviation_quantity = "SD of the noiseless error";
constexpr const char* correlation_quantity =
    "correlation between neighbouring targets' noiseless errors";

void examine_deviation(Examination& exam) {
  compare_scatter(exam, &ErrorSummary::deviation, deviation_quantity);
  draw_course(exam, &ErrorSummary::deviation, deviation_label);
}

void examine_correlation(Examination& exam) {
  check_count("the number of targets", Parameters(exam.at()).targets, 2, 1000);
  compare_scatter(exam, &ErrorSummary::correlation, correlation_quantity);
  draw_course(exam, &ErrorSummary::correlation, correlation_label);
}

void examine_schedules(Examination& exam) { compare_mean(exam, schedule_at(exam.at())); }

plots::Figure schedules_figure(const Evidence& evidence) {
  TheoryPlot plot{.along = "schedule",
                  .x = {.label = "schedule", .from = -0.4},
                  .y = {.label = mean_noiseless_error_label, .from = 0},
                  .quantities = {mean_quantity}};
  plot.x.names = schedule_input()->words;
  plot.x.to = static_cast<double>(plot.x.names.size()) - 0.6;
  return theory_figure("Slow learning under other schedules", evidence.comparisons, {plot});
}

constexpr const char* mean_method =
    "The mean noiseless error, the share of hits and the mean output; Student's t. The learning "
    "rate is the largest at which what the formula leaves out is a sixth of the resolution, and "
    "that much is allowed.";
constexpr const char* scatter_method =
    "After a tenth of the learning time, from batches of learners; Student's t across batches. The "
    "learning rate makes the scatter κ a sixth of the resolution, and κ is allowed.";
constexpr const char* course_caption =
    "Lines and rings are the theory, and points are simulation. The lower panels have what is "
    "checked, at a rate that the notes give.";

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "slow-learning.mean",
      .title = "The mean error at several targets",
      .source = our_slow_theory,
      .statement =
          "For a small learning rate the errors follow a mean path. Their mean differs from it by "
          "a term of order η̄, from their scatter and from the curvature of the mean update.",
      .formula =
          R"(\mathbf e \leftarrow \mathbf e - G\mathbf M, \qquad \mathbf b \leftarrow J\mathbf b - \tfrac12 G\,\partial^2\mathbf M{:}C, \qquad \langle E_0\rangle = \|\mathbf e\|^2 + 2\,\mathbf e\cdot\mathbf b + \operatorname{tr} C)",
      .derivation = "A trial moves every error by η̄ times its overlap with the shown target, times "
                    "Rξ. Expand the mean M of Rξ to second order about the path. G holds η̄ times "
                    "the overlaps, and J is 1 − G ∂M/∂e.",
      .method = std::string("After three quarters of the learning time. ") + mean_method,
      .control = scaled_control,
      .inputs = slow_inputs(),
      .grid = slow_grid(),
      .examine = examine_mean,
      .seconds = 1,
      .figure =
          figure_of("Slow learning: the mean error", mean_quantity, mean_noiseless_error_label),
      .caption = course_caption,
  });
  catalogue.add({
      .id = "slow-learning.spread",
      .title = "How far learners scatter at several targets",
      .source = our_slow_theory,
      .statement =
          "The errors scatter about the mean path as a Gaussian, whose covariance is of order η̄.",
      .formula =
          R"(C \leftarrow JCJ^{\mathsf T} + G\,(S - \mathbf M\mathbf M^{\mathsf T})\,G^{\mathsf T}, \qquad \operatorname{Var}E_0 = 4\,\mathbf e^{\mathsf T}C\,\mathbf e + 2\operatorname{tr}C^2)",
      .derivation = "Each trial adds the covariance of Rξ, whose second moment S follows from "
                    "Stein's identity, and J carries on what was there.",
      .method = scatter_method,
      .control = scaled_control,
      .inputs = slow_inputs(),
      .grid = slow_grid(),
      .examine = examine_deviation,
      .seconds = 4,
      .figure = figure_of("Slow learning: the scatter between learners", deviation_quantity,
                          deviation_label),
      .caption = course_caption,
  });
  catalogue.add({
      .id = "slow-learning.correlation",
      .title = "The correlation between targets' errors",
      .source = our_slow_theory,
      .statement = "The same covariance gives the correlation between two targets' errors, over "
                   "learners. It is negative where they interfere.",
      .formula =
          R"(\operatorname{Cov}(E_{0,i}, E_{0,j}) = 4\,\mathbf e_i^{\mathsf T}C_{ij}\,\mathbf e_j + 2\,\|C_{ij}\|^2)",
      .derivation =
          "An update at one target reaches the other through their overlap, so both errors carry "
          "the same kicks. The blocks of C between targets keep that account.",
      .method = std::string(scatter_method) + " It is resolved absolutely.",
      .control = scaled_control,
      .inputs = slow_inputs(),
      .grid = slow_grid(),
      .examine = examine_correlation,
      .seconds = 4,
      .figure = figure_of("Slow learning: the correlation between targets", correlation_quantity,
                          correlation_label),
      .caption = course_caption,
  });
  catalogue.add({
      .id = "slow-learning.schedules",
      .title = "Slow learning under other schedules",
      .source = our_slow_theory,
      .statement = "The theory also holds for uneven targets, a random or a shuffled order, a "
                   "ramp, and motor noise.",
      .formula =
          R"(\mathbf e \leftarrow \mathbf e - \langle G\mathbf M\rangle_s, \qquad C \leftarrow \bar J C\bar J^{\mathsf T} + \langle G S G^{\mathsf T}\rangle_s - \langle G\mathbf M\rangle_s\langle G\mathbf M\rangle_s^{\mathsf T})",
      .derivation = "In a random order each step is averaged over the targets s, and the draw adds "
                    "its own variance. In shuffled rounds that variance cancels. A ramp moves the "
                    "goal, and motor noise widens the noise that decides the reward.",
      .method = mean_method,
      .control = scaled_control,
      .inputs = {schedule_input()},
      .grid = each_schedule(),
      .examine = examine_schedules,
      .seconds = 1,
      .figure = schedules_figure,
      .caption = "Each schedule has three targets at 0°, 50° and 200°. Rings are the theory, and "
                 "points are simulation.",
  });
}

}  // namespace reachlab::verify::darshan2014::slow_learning_moments
