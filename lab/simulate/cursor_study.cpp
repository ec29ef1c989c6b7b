#include <algorithm>
#include <reachlab/cli/terminal.hpp>
#include <reachlab/core/checks.hpp>
#include <reachlab/plots/files.hpp>

#include "lab/simulate/cursor_results.hpp"
#include "lab/simulate/wording.hpp"

namespace reachlab::lab {
namespace {

class CursorStudy : public Study {
 public:
  explicit CursorStudy(CursorTask task) : task_(std::move(task)) {}

  double trials() const override { return static_cast<double>(task_.trials()); }

  std::string model_text() const override { return model_text_of(task_); }

  Headline headline() const override {
    // Without a perturbed phase that learns, the first release took the last phase.
    const bool same_phase =
        task_.is_perturbed(task_.headline) || task_.headline + 1 == task_.phase_names.size();
    return {.phase = task_.headline,
            .name = task_.phase_names[task_.headline],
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

  std::vector<Metric> report(const sim::Sampling& asked, Output& output,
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
    plots::FileWriter table(output.path_for("trials.csv"));
    table.write("subject,trial,phase,target_x,target_y,target_z,steps,hit,reward,deviation\n");
    sim::Sampling sampling = asked;
    sampling.traced = std::min<std::uint64_t>(asked.traced, 2);
    {
      cli::Progress progress("simulating", static_cast<double>(sampling.realizations));
      sim::bci::simulate(task_.experiment, sampling, [&](const sim::bci::Run& run) {
        std::ranges::for_each(tallies, [&](CursorPhaseTally& tally) { tally.add(run); });
        curve.add(run);
        generalization.add(run);
        table.write(run.realization < asked.traced ? trial_rows(task_, run) : "");
        if (run.realization < sampling.traced) {
          paths.panels.push_back(path_panel(task_, run));
        }
        progress.advance(1);
      });
    }
    table.close();
    output.write("curve.csv", curve.table());
    std::vector<std::vector<Metric>> phases(tallies.size());
    std::ranges::transform(tallies, phases.begin(), &CursorPhaseTally::metrics);
    output.answer(
        answer_for(task_, phases[task_.headline], static_cast<double>(sampling.realizations)));
    output.figure("shifts", shift_figure(task_, phases));
    output.heading("The model");
    output.paragraph(model_text());
    report_phases(task_.phase_names, phases, output, summary);
    output.paragraph(
        "The reward is the cosine of the angle between the cursor's step and the way to the "
        "target. The late deviation "
        "is how far the cursor is from the straight path when halfway, over the phase's last 40 "
        "trials. A shift is the "
        "turn of a preferred direction since the experiment began, and rotated neurons are those "
        "that the decoder "
        "misreads.");
    output.heading("Learning");
    output.figure("curves", curve.figure(task_));
    if (!paths.panels.empty()) {
      output.figure("learners", paths);
    }
    output.heading("Generalization");
    output.figure("generalization", generalization.figure());
    return phases[task_.headline];
  }

 private:
  CursorTask task_;
};

}  // namespace

std::unique_ptr<Study> cursor_study(CursorTask task) {
  return std::make_unique<CursorStudy>(std::move(task));
}

}  // namespace reachlab::lab
