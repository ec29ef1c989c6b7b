#include "apps/cli/terminal.hpp"
#include "apps/reachlab/command.hpp"
#include "apps/reachlab/delivery.hpp"
#include "apps/reachlab/experiment_argument.hpp"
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

// A character for each point, '1' where it is still to do.
std::string open_sweep(study::SweepPlan& plan, const Delivery& out, bool force) {
  out.warn(plan.warnings());
  out.check(plan.contents());
  const study::SweepPlan::Resumed resumed = plan.resume(out.folder(), force);
  for (const std::string& note : resumed.notes) {
    print("{}", wrapped(note, 0));
  }
  std::string pending(plan.size(), '0');
  for (const std::size_t point : resumed.pending) {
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

ExitStatus run_sweep(const Program& program, const SweepRequest& request, Ranks& ranks) {
  const std::filesystem::path folder = request.out.folder();
  std::optional<study::SweepPlan> plan;
  std::string pending;
  const bool opened = together(ranks, [&] {
    plan.emplace(request.file.read(), request.vary, as_run_by(program, request.options));
    pending = ranks.own() == 0 ? open_sweep(*plan, request.out, program.force()) : "";
  });
  if (!opened) {
    return bad_input;
  }
  pending = ranks.from_first(pending);
  if (!together(ranks,
                [&] { plan->measure_into(folder, ranks.own(), own_share(pending, ranks)); })) {
    return failed;
  }
  if (ranks.own() != 0) {
    return fine;
  }
  const study::Report report = plan->report(plan->finished());
  print("{} points: {}\n", plan->size(), (folder / "sweep.csv").string());
  return request.out.deliver(report);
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
  mpirun -n 4 build/bin/reachlab sweep ...)");
  return {flags, [&program, &ranks, request] { return run_sweep(program, *request, ranks); }};
}

}  // namespace reachlab::cli
