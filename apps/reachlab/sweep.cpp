#include "apps/cli/terminal.hpp"
#include "apps/reachlab/command.hpp"
#include "apps/reachlab/delivery.hpp"
#include "apps/reachlab/experiment_argument.hpp"
#include "apps/reachlab/launcher.hpp"
#include "apps/reachlab/ranks.hpp"
#include "flags/run.hpp"
#include "study/sweep/run.hpp"

namespace reachlab::cli {
namespace {

struct SweepRequest {
  explicit SweepRequest(const Program& program) : out(program) {}

  ExperimentArgument file;
  study::RunOptions options;
  Delivery out;
  std::vector<std::string> vary;
};

// Runs a step on every rank. If it fails on one, it fails on all, so that none waits for ever.
// Returns false where only another rank failed, and will say why.
bool together(Ranks& ranks, const std::function<void()>& step) {
  std::exception_ptr failure;
  try {
    step();
  } catch (...) {
    failure = std::current_exception();
  }
  // The lowest failing rank speaks.
  const int speaker = ranks.count() - ranks.largest(failure ? ranks.count() - ranks.own() : 0);
  if (speaker == ranks.own()) {
    std::rethrow_exception(failure);
  }
  return speaker == ranks.count();
}

std::vector<std::size_t> open_sweep(study::SweepPlan& plan, const Delivery& out, bool force,
                                    std::optional<study::Task> task = std::nullopt) {
  out.check(plan.contents());
  const study::SweepPlan::Resumed resumed = plan.resume(out.folder(), force, task);
  if (!resumed.joined_others) {
    out.warn(plan.warnings());
    for (const std::vector<std::string>& notes : {resumed.notes, resumed.warnings}) {
      for (const std::string& note : notes) {
        print("{}", wrapped(note, 0));
      }
    }
  }
  return resumed.pending;
}

// A character for each point, '1' where it is still to do.
std::string marked(const study::SweepPlan& plan, const std::vector<std::size_t>& points) {
  std::string pending(plan.size(), '0');
  for (const std::size_t point : points) {
    pending.at(point) = '1';
  }
  return pending;
}

std::vector<std::size_t> own_share(const std::string& pending, const Ranks& ranks) {
  std::vector<std::size_t> own;
  int turn = 0;
  for (std::size_t point = 0; point < pending.size(); ++point) {
    if (pending[point] == '1' && turn++ % ranks.count() == ranks.own()) {
      own.push_back(point);
    }
  }
  return own;
}

ExitStatus deliver_sweep(const study::SweepPlan& plan, const Delivery& out) {
  const study::Report report = plan.report(plan.finished());
  print("{} points: {}\n", plan.size(),
        (std::filesystem::path(out.folder()) / "sweep.csv").string());
  return out.deliver(report);
}

ExitStatus sweep_as_task(const Program& program, const SweepRequest& request,
                         const study::Task& task) {
  study::SweepPlan plan(request.file.read(), request.vary, as_run_by(program, request.options));
  open_sweep(plan, request.out, program.force(), task);
  const std::optional<plots::FileLock> writing = plan.measure_as(task, request.out.folder());
  return writing ? deliver_sweep(plan, request.out) : fine;
}

ExitStatus run_sweep(const Program& program, const SweepRequest& request, Ranks& ranks) {
  // MPI too may see only this process, if the launcher belongs to another MPI.
  if (const std::optional<study::Task> task = launched_task(); task && ranks.count() == 1) {
    return sweep_as_task(program, request, *task);
  }
  const std::filesystem::path folder = request.out.folder();
  std::optional<study::SweepPlan> plan;
  std::string pending;
  const bool opened = together(ranks, [&] {
    plan.emplace(request.file.read(), request.vary, as_run_by(program, request.options));
    pending =
        ranks.own() == 0 ? marked(*plan, open_sweep(*plan, request.out, program.force())) : "";
  });
  if (!opened) {
    return bad_input;
  }
  pending = ranks.from_first(pending);
  if (!together(ranks,
                [&] { plan->measure_into(folder, ranks.own(), own_share(pending, ranks)); })) {
    return failed;
  }
  return ranks.own() == 0 ? deliver_sweep(*plan, request.out) : fine;
}

}  // namespace

Subcommand sweep_command(Program& program, Ranks& ranks) {
  const auto request = std::make_shared<SweepRequest>(program);
  Command flags = program.flags().command(
      "sweep", "Run an experiment file over a grid of settings; resumes if stopped");
  request->file.declare(flags);
  request->out.declare(flags);
  flags::declare_sweep(flags, request->options, request->vary);
  flags.examples(R"(Examples:
  reachlab sweep examples/two-targets.toml --vary learner.noise=0.1:0.2:11 --out noise
  reachlab sweep examples/gradual-rotation.toml --vary phase.2.rotation.step=1:6:6 \
      --vary task.target_shape=disc,wedge --out steps
  mpirun -n 4 build/bin/reachlab sweep ...
  srun -n 4 build/bin/reachlab sweep ...)");
  return {flags, [&program, &ranks, request] { return run_sweep(program, *request, ranks); }};
}

}  // namespace reachlab::cli
