// `reachlab simulate` from start to finish on one core, with its tables, figures and page: at a
// usual size, and at ten times the realizations, the trials, or with eight targets.
#include <benchmark/benchmark.h>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

namespace reachlab::bench::simulate_command {

// Returns the program's peak memory in MB, or 0 if it failed.
double run_program(std::vector<std::string> arguments) {
  std::vector<char*> pointers(arguments.size() + 1, nullptr);
  std::ranges::transform(arguments, pointers.begin(),
                         [](std::string& text) { return text.data(); });
  // Not posix_spawn, whose child would report this process's peak.
  const pid_t child = fork();
  if (child == 0) {
    dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
    execv(pointers[0], pointers.data());
    _exit(1);
  }
  int status = 0;
  rusage usage{};
  wait4(child, &status, 0, &usage);
  return status == 0 ? static_cast<double>(usage.ru_maxrss) / 1024 : 0;
}

void run(benchmark::State& state, const char* order) {
  const std::int64_t realizations = state.range(0);
  const std::int64_t trials = state.range(1);
  const std::int64_t targets = state.range(2);
  const std::filesystem::path folder =
      std::filesystem::temp_directory_path() / ("reachlab-bench-" + std::to_string(getpid()));
  std::filesystem::create_directory(folder);
  std::ofstream file(folder / "task.toml");
  file << "format = 1\n[learner]\nnoise = 0.2\n[[phase]]\nrotation = 30\ntrials = " << trials
       << "\norder = \"" << order << "\"\ntargets = [";
  for (std::int64_t target = 0; target < targets; ++target) {
    file << 360 * target / targets << ',';
  }
  file << "]\n";
  file.close();
  while (state.KeepRunning()) {
    state.counters["peak_MB"] =
        run_program({REACHLAB_PROGRAM, "simulate", folder / "task.toml", "--threads", "1",
                     "--realizations", std::to_string(realizations), "--out", folder / "out"});
  }
  if (state.counters["peak_MB"] == 0) {
    state.SkipWithError("reachlab simulate failed");
  }
  state.SetItemsProcessed(state.iterations() * realizations * trials);
  std::filesystem::remove_all(folder);
}

void timed_whole(benchmark::internal::Benchmark* task) {
  task->ArgNames({"realizations", "trials", "targets"})
      ->UseRealTime()
      ->Iterations(1)
      ->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(run, cycle, "cycle")
    ->Name("simulate")
    ->Apply(timed_whole)
    ->Args({50'000, 2000, 1})
    ->Args({500'000, 2000, 1})
    ->Args({50'000, 20'000, 1})
    ->Args({50'000, 2000, 8});
BENCHMARK_CAPTURE(run, shuffle, "shuffle")
    ->Name("simulate/shuffled")
    ->Apply(timed_whole)
    ->Args({50'000, 2000, 8});

}  // namespace reachlab::bench::simulate_command
