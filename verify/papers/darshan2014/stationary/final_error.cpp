#include "verify/papers/darshan2014/layouts.hpp"
#include "verify/papers/darshan2014/stationary/settled.hpp"

namespace reachlab::verify::darshan2014::stationary_final_error {

constexpr Interval noises{0.05, 0.25};

constexpr double most_kept = 2e7;

// Of more runs than can be kept, each odd group gives its median. That is as likely to be above the
// true median as below it, so the interval stays exact.
class MedianError {
 public:
  MedianError(Examination& exam, sim::Experiment experiment, double most_runs)
      : exam_(exam),
        experiment_(std::move(experiment)),
        group_size_(static_cast<std::size_t>(std::ceil(most_runs / most_kept)) | 1U) {}

  void draw(double runs) {
    exam_.simulate(experiment_, runs, [&](const sim::Run& run) {
      group_.push_back(run.phases[1].error_sum);
      if (group_.size() == group_size_) {
        medians_.push_back(group_size_ == 1 ? group_[0] : quantile_of(group_, 0.5));
        group_.clear();
      }
    });
  }

  Measurement measure(double false_alarm) {
    Measurement median = measure_median(medians_, false_alarm);
    median.samples *= static_cast<double>(group_size_);
    return median;
  }

 private:
  Examination& exam_;
  sim::Experiment experiment_;
  std::size_t group_size_;
  std::vector<double> medians_;
  std::vector<double> group_;
};

void run(Examination& exam) {
  const Parameters p = exam.at();
  const analytics::StationaryLaw law = law_of(exam, p);
  const sim::Experiment experiment = settled(p, law, 1);
  const double false_alarm = exam.false_alarm_among(1);
  // The median of an exponential law has a relative SE of 1/(log 2 · √n); less skewed laws do
  // better.
  const double wanted =
      std::pow(1.15 * margin_in_standard_errors(false_alarm) / std::log(2) / exam.resolution(), 2);
  // Grouping costs up to π/2 times the runs.
  const double runs = affordable_runs(exam, experiment, wanted > most_kept ? 1.6 * wanted : wanted);
  Prediction prediction =
      predicted(law.final_error(),
                stationary_curve(exam, &Parameters::noise, &analytics::StationaryLaw::final_error));
  // With no noiseless error left, E is exponential with the mean 2σ².
  prediction.rivals = {{.name = "the limit ε → 0", .value = 2 * std::log(2) * p.noise * p.noise}};
  MedianError sample(exam, experiment, runs);
  exam.compare("final error", prediction,
               measure_in_parts(
                   exam, prediction, runs, false_alarm, [&](double more) { sample.draw(more); },
                   [&](double level) { return sample.measure(level); }));
  for (const Parameters& there : neighbours(exam, &Parameters::noise, 0.0375, noises)) {
    const analytics::StationaryLaw nearby = law_of(exam, there);
    constexpr double few_runs = 20'000;
    MedianError few(exam, settled(there, nearby, 1), few_runs);
    few.draw(few_runs);
    exam.illustrate(compare_formula("final error", predicted(nearby.final_error()),
                                    few.measure(false_alarm), 0))
        .at(setting(&Parameters::noise, there.noise));
  }
}

plots::Figure figure(const Evidence& evidence) {
  TheoryPlot plot =
      along(&Parameters::noise, {.label = "final error (target distances²)", .from = 0}, noises);
  plot.steps = 16;
  plots::Figure result = plot_with_illustrations("The final error", plot)(evidence);
  // Only our own grid has illustrations, and only it is sure to have the paper's parameters.
  if (!evidence.illustrations.empty()) {
    plots::Series printed{.label = "caption of Fig 2", .style = Style::rings, .colour = 1};
    for (const PrintedFinalError& each : printed_final_errors) {
      printed.data.push_back({each.noise, each.value});
    }
    result.panels[0].series.push_back(printed);
    result.caption += " The large orange rings are the values in the caption of Fig 2.";
  }
  return result;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "stationary.final-error",
      .title = "The error that remains after learning",
      .source = in_darshan("Fig 2; the solution is ours"),
      .statement = "The final error, the median of the error after learning, follows from the "
                   "stationary law.",
      .formula =
          R"(\int \pi(s)\,\Pr\bigl(|\mathbf e - \xi|^2 < E_{\text{final}}\bigr)\,ds = \tfrac12)",
      .derivation = "The chance inside the integral is p1 for a target of that size.",
      .method = "One trial of each settled learner; exact interval from order statistics.",
      .control = scaled_control,
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::learning_rate,
                 &Parameters::reward, &Parameters::smoothing},
      .grid = Grid{{.noise = 0.1, .target_size = 0.05},
                   {.noise = 0.2, .target_size = 0.05},
                   {.noise = 0.1, .target_size = 0.1}},
      .examine = run,
      .seconds = 3,
      .figure = figure,
      .caption = "The final error is the median error of learners who have settled. Theory is from "
                 "the stationary law, and points are medians over simulated learners.",
  });
}

}  // namespace reachlab::verify::darshan2014::stationary_final_error
