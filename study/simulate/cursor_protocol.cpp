#include <algorithm>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/progress_meter.hpp>

#include "study/simulate/cursor_results.hpp"
#include "study/simulate/wording.hpp"

namespace reachlab::study {
namespace {

class CursorProtocol : public Protocol {
 public:
  explicit CursorProtocol(CursorTask task) : task_(std::move(task)) {}

  double trials() const override { return static_cast<double>(task_.trials()); }

  const KnownModel& model() const override { return *task_.model; }

  std::vector<std::string> phase_names() const override { return task_.phase_names; }

  Headline headline() const override {
    // Without a perturbed phase that learns, the first release took the last phase.
    const bool same_phase =
        task_.is_perturbed(task_.headline) || task_.headline + 1 == task_.phase_names.size();
    return {.phase = task_.headline,
            .name = task_.phase_names[task_.headline],
            .perturbed = task_.is_perturbed(task_.headline),
            .as_first_released = same_phase};
  }

  void check_engine(sim::Engine engine) const override {
    if (engine == sim::Engine::skip) {
      throw InvalidArgument("the engine", "skip", "auto, vector or literal for the bci model");
    }
  }

  std::vector<Metric> measure(const sim::Sampling& sampling) const override {
    CursorPhaseTally tally(task_, task_.headline);
    sim::bci::simulate(task_.experiment, sampling,
                       [&](const sim::bci::Run& run) { tally.add(run); });
    return tally.metrics();
  }

  std::vector<Metric> report(const sim::Sampling& asked, const Progress& progress, Draft& draft,
                             Json& summary) const override {
    summary["engine"] = asked.engine == sim::Engine::literal ? "literal" : "vector";
    std::vector<CursorPhaseTally> tallies;
    for (std::size_t phase = 0; phase < task_.phase_names.size(); ++phase) {
      tallies.emplace_back(task_, phase);
    }
    CursorCurve curve(task_.trials());
    CursorGeneralization generalization(task_);
    plots::Figure paths{
        .title = "Single experiments: paths in the training phase",
        .columns = 2,
        .caption =
            "These are the first experiments kept in trials.csv; they were not picked, and need "
            "not be typical. "
            "Each line is the cursor's path from the centre to a target, on the first and the last "
            "eight trials of the phase. "
            "The view is along the axis about which the decoder turns the misread neurons."};
    sim::Sampling sampling = asked;
    sampling.traced = std::min<std::uint64_t>(asked.traced, 2);
    ProgressMeter meter(progress, "simulating", static_cast<double>(sampling.realizations));
    CursorTrials trials;
    sim::bci::simulate(task_.experiment, sampling, [&](const sim::bci::Run& run) {
      std::ranges::for_each(tallies, [&](CursorPhaseTally& tally) { tally.add(run); });
      curve.add(run);
      generalization.add(run);
      if (run.realization < asked.traced) {
        trials.add(task_, run);
      }
      if (run.realization < sampling.traced) {
        paths.panels.push_back(path_panel(task_, run));
      }
      meter.advance(1);
    });
    draft.data(std::move(trials).table());
    draft.data(curve.table());

    std::vector<std::vector<Metric>> phases(tallies.size());
    std::ranges::transform(tallies, phases.begin(), &CursorPhaseTally::metrics);
    draft.answer(
        answer_for(task_, phases[task_.headline], static_cast<double>(sampling.realizations)));
    draft.figure("shifts", shift_figure(task_, phases));
    draft.heading("The model");
    draft.paragraph(model().sentences());
    report_phases(task_.phase_names, phases, draft, summary);
    draft.paragraph(
        "The reward is the cosine of the angle between the cursor's step and the way to the "
        "target. The late deviation "
        "is how far the cursor is from the straight path when halfway, over the phase's last 40 "
        "trials. A shift is the "
        "turn of a preferred direction since the experiment began, and rotated neurons are those "
        "that the decoder "
        "misreads.");
    draft.heading("Learning");
    draft.figure("curves", curve.figure(task_));
    if (!paths.panels.empty()) {
      draft.figure("learners", paths);
    }
    draft.heading("Generalization");
    draft.figure("generalization", generalization.figure());
    return phases[task_.headline];
  }

 private:
  CursorTask task_;
};

}  // namespace

std::unique_ptr<Protocol> cursor_protocol(CursorTask task) {
  return std::make_unique<CursorProtocol>(std::move(task));
}

}  // namespace reachlab::study
