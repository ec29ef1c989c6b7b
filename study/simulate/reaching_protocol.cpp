#include <fmt/format.h>

#include "study/simulate/passes.hpp"
#include "study/simulate/results.hpp"
#include "study/simulate/wording.hpp"

namespace reachlab::study {
namespace {

class ReachingProtocol : public Protocol {
 public:
  explicit ReachingProtocol(Reaching reaching) : reaching_(std::move(reaching)) {}

  double trials() const override { return reaching_.trials(); }
  std::vector<std::string> phase_names() const override { return reaching_.phase_names(); }
  const Reaching* reaching() const override { return &reaching_; }
  std::vector<std::string> cautions() const override { return reaching_.cautions; }
  const KnownModel& model() const override { return *reaching_.model; }

  Headline headline() const override {
    const bool perturbed = is_perturbed(reaching_.headline_phase());
    if (!reaching_.has_goal(reaching_.headline)) {
      return {.phase = reaching_.headline,
              .name = reaching_.phases[reaching_.headline].name,
              .rotated = false,
              .perturbed = perturbed};
    }
    const Tolerance tolerance = reaching_.tolerance_in(reaching_.headline);
    return {.phase = reaching_.headline,
            .name = reaching_.phases[reaching_.headline].name,
            .tolerance = tolerance.degrees,
            .criterion = criterion_text(reaching_.headline_phase(), tolerance),
            .rotated = is_rotated(reaching_.headline_phase()),
            .perturbed = perturbed,
            .needs_no_learning = needs_no_learning(reaching_.headline_phase(), tolerance)};
  }

  void check_engine(sim::Engine engine) const override {
    sim::Experiment experiment = reaching_.experiment;
    for (const Individual& person : reaching_.people) {
      experiment.learner = person.learner;
      sim::check_engine(experiment, engine);
    }
  }

  std::optional<std::string> hopeless() const override {
    for (std::size_t phase = 0; phase < reaching_.phases.size(); ++phase) {
      if (const std::optional<double> chance = first_reward_chance(reaching_, phase);
          chance && *chance < 0.5) {
        const double before = rotation_before(reaching_, phase);
        return fmt::format(
            "a first reward is unlikely{}{}: its chance in the {} trials of {} is {:.2g}. A "
            "gradual "
            "change or a larger target would help; 'reachlab design' searches for a schedule.",
            reaching_.people.front().varies ? " at the mean parameters" : "",
            before != 0 ? fmt::format(" for a learner who has learned the {:.4g}° before", before)
                        : "",
            reaching_.experiment.phases[phase].stop.trials, reaching_.phases[phase].name, *chance);
      }
    }
    return std::nullopt;
  }

  std::vector<Metric> measure(const sim::Sampling& sampling) const override {
    return run_reaching(reaching_, with_engine(sampling), false).phases.front();
  }

  std::vector<Metric> report(const sim::Sampling& asked, const Progress& progress, Draft& draft,
                             Json& summary) const override {
    sim::Sampling sampling = with_engine(asked);
    const bool stepwise =
        runs_stepwise(reaching_.experiment) && sampling.engine != sim::Engine::literal;
    summary["engine"] = stepwise ? "stepwise" : name_of(sampling.engine);
    const std::vector<KeptLearner> runs = first_learners(reaching_, sampling);
    draft.data(trials_table(reaching_, sampling));
    sampling.traced = 0;
    const Generalization generalization = measure_generalization(reaching_, sampling, progress);
    sampling.curve = true;
    ReachingResults results = run_reaching(reaching_, sampling, true, progress);
    draft.data(generalization_table(generalization));

    draft.answer(answer_for(reaching_, results));
    draft.figure("split", split_figure(reaching_, results.split, sampling));
    draft.heading("The model and the task");
    draft.paragraph(model().sentences());
    describe_phases(reaching_, draft);
    report_phases(reaching_.phase_names(), results.phases, draft, summary);
    for (std::size_t phase = 0; phase < results.phases.size(); ++phase) {
      summary["phases"][phase]["tolerance"] =
          reaching_.has_goal(phase) ? reaching_.tolerance_in(phase).degrees : plots::missing;
    }
    draft.paragraph(measures_text(reaching_));
    draft.heading("Learning");
    if (const std::optional<plots::Figure> passes = passes_figure(reaching_, results.curve)) {
      draft.figure("passes", *passes);
    }
    report_targets(reaching_, results.target_aims, sampling, draft, summary);
    draft.figure("curves", curve_figure(reaching_, results.curve, exact_curve(reaching_)));
    if (!runs.empty()) {
      draft.figure("learners", runs_figure(reaching_, runs));
    }
    draft.heading("Generalization");
    draft.figure("generalization", generalization_figure(reaching_, generalization));
    draft.data(curve_table(reaching_, std::move(results.curve),
                           static_cast<double>(sampling.realizations)));
    return results.phases[reaching_.headline];
  }

 private:
  // Skipping is slow once a target is learned, so it pays only where almost nobody learns.
  sim::Sampling with_engine(sim::Sampling sampling) const {
    if (sampling.engine == sim::Engine::automatic) {
      const bool unrewarded = reaching_.all_alike() && reaching_.experiment.phases.size() == 1 &&
                              first_reward_chance(reaching_, 0).value_or(1) < 0.01;
      sampling.engine = unrewarded ? choose_engine(reaching_.experiment, 0) : sim::Engine::vector;
    }

    return sampling;
  }

  Reaching reaching_;
};

}  // namespace

std::unique_ptr<Protocol> reaching_protocol(Reaching reaching) {
  return std::make_unique<ReachingProtocol>(std::move(reaching));
}

}  // namespace reachlab::study
