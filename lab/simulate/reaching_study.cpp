#include <fmt/format.h>

#include "lab/simulate/results.hpp"
#include "lab/simulate/wording.hpp"

namespace reachlab::lab {
namespace {

class ReachingStudy : public Study {
 public:
  explicit ReachingStudy(Reaching reaching) : reaching_(std::move(reaching)) {}

  double trials() const override {
    double sum = 0;
    for (const sim::Phase& phase : reaching_.experiment.phases) {
      sum += phase.stop.trials;
    }
    return sum;
  }

  std::string model_text() const override { return model_text_of(reaching_); }

  Headline headline() const override {
    const Tolerance tolerance = reaching_.tolerance_in(reaching_.headline);
    return {.phase = reaching_.headline,
            .name = reaching_.phase_names[reaching_.headline],
            .tolerance = tolerance.degrees,
            .criterion = criterion_text(reaching_.headline_phase(), tolerance),
            .rotated = is_rotated(reaching_.headline_phase()),
            .needs_no_learning = needs_no_learning(reaching_.headline_phase(), tolerance)};
  }

  void check_engine(sim::Engine engine) const override {
    sim::Experiment experiment = reaching_.experiment;
    for (const Individual& person : reaching_.people) {
      experiment.learner = person.learner;
      sim::check_engine(experiment, engine);
    }
  }

  std::vector<std::string> warnings() const override {
    for (std::size_t phase = 0; phase < reaching_.phase_names.size(); ++phase) {
      if (const std::optional<double> chance = first_reward_chance(reaching_, phase);
          chance && *chance < 0.5) {
        const double before = rotation_before(reaching_, phase);
        return {fmt::format(
            "a first reward is unlikely{}: its chance in the {} trials of {} is {:.2g}. A gradual "
            "change or a larger target would help; 'reachlab design' searches for a schedule.",
            before != 0 ? fmt::format(" for a learner who has learned the {:.4g}° before", before)
                        : "",
            reaching_.experiment.phases[phase].stop.trials, reaching_.phase_names[phase], *chance)};
      }
    }
    return {};
  }

  std::vector<Metric> measure(const sim::Sampling& sampling) const override {
    return run_reaching(reaching_, with_engine(sampling), false).phases.front();
  }

  std::vector<Metric> report(const sim::Sampling& asked, Output& output,
                             Json& summary) const override {
    sim::Sampling sampling = with_engine(asked);
    const bool stepwise = reaching_.experiment.model && sampling.engine != sim::Engine::literal;
    summary["engine"] = stepwise ? "stepwise" : name_of(sampling.engine);
    const std::vector<KeptLearner> runs = write_trials(reaching_, sampling, output);
    sampling.traced = 0;
    const Generalization generalization = measure_generalization(reaching_, sampling);
    sampling.curve = true;
    const ReachingResults results = run_reaching(reaching_, sampling, true);
    write_curve(reaching_, results.curve, static_cast<double>(sampling.realizations), output);
    write_generalization(generalization, output);

    output.answer(answer_for(reaching_, results.phases[reaching_.headline], results.split));
    output.figure("split", split_figure(reaching_, results.split, sampling));
    output.heading("The model and the task");
    output.paragraph(model_text());
    describe_phases(reaching_, output);
    report_phases(reaching_.phase_names, results.phases, output, summary);
    for (std::size_t phase = 0; phase < results.phases.size(); ++phase) {
      summary["phases"][phase]["tolerance"] = reaching_.tolerance_in(phase).degrees;
    }
    output.paragraph(measures_text(reaching_));
    output.heading("Learning");
    output.figure("curves", curve_figure(reaching_, results.curve, exact_curve(reaching_)));
    if (!runs.empty()) {
      output.figure("learners", runs_figure(reaching_, runs));
    }
    output.heading("Generalization");
    output.figure("generalization", generalization_figure(reaching_, generalization));
    return results.phases[reaching_.headline];
  }

 private:
  // Skipping is slow once a target is learned, so it pays only where almost nobody learns.
  sim::Sampling with_engine(sim::Sampling sampling) const {
    if (sampling.engine == sim::Engine::automatic) {
      const bool hopeless = reaching_.all_alike() && reaching_.experiment.phases.size() == 1 &&
                            first_reward_chance(reaching_, 0).value_or(1) < 0.01;
      sampling.engine = hopeless ? choose_engine(reaching_.experiment, 0) : sim::Engine::vector;
    }

    return sampling;
  }

  Reaching reaching_;
};

}  // namespace

std::unique_ptr<Study> reaching_study(Reaching reaching) {
  return std::make_unique<ReachingStudy>(std::move(reaching));
}

}  // namespace reachlab::lab
