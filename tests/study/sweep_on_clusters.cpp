// Launchers are played by their environment variables, but for Open MPI's own mpirun.
#include <fmt/format.h>

#include <reachlab/plots/internal/files.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace reachlab::test::study_sweep_on_clusters {

using plots::read_file;

// A point must take longer than a shell needs to notice the one before.
const std::string sweep = "reachlab sweep '" SOURCE_FOLDER
                          "/examples/two-targets.toml' --vary phase.trials=300 "
                          "--vary learner.noise=0.1:0.2:24 --realizations 20000 --threads 1";

// Open MPI keeps memory until the end, which the leak checker would report.
// Version 4 insists on a remote shell, though both ranks are here.
const std::string mpirun =
    "ASAN_OPTIONS=detect_leaks=0 mpirun --allow-run-as-root --oversubscribe "
    "--mca plm_rsh_agent false --mca pml ob1 --mca btl self,vader -n 2 ";

std::string srun(int own, int count) {
  return fmt::format("SLURM_PROCID={} SLURM_STEP_NUM_TASKS={} ", own, count);
}

std::string wait_for_a_point_of(int rank) {
  return fmt::format(
      "for i in $(seq 4000); do grep -qs point out/checkpoint/rank-{}.jsonl && break; sleep 0.005; "
      "done; ",
      rank);
}

bool lacks_mpi(const ScratchFolder& folder) {
  const bool lacks = shell(folder, "command -v mpirun && command -v reachlab-mpi").status != 0;
  if (lacks) {
    WARN("Skipped: this build has no MPI");
  }
  return lacks;
}

void check_same_as_one_process(const ScratchFolder& folder) {
  REQUIRE(shell(folder, sweep + " --out one").status == 0);
  CHECK(read_file(folder / "out/sweep.csv") == read_file(folder / "one/sweep.csv"));
}

int points_in(const ScratchFolder& folder, const std::string& journals) {
  return std::stoi(shell(folder, "cat out/checkpoint/" + journals + " | grep -c point").out);
}

TEST_CASE("Two ranks write the same bytes as one process") {
  const ScratchFolder folder;
  if (lacks_mpi(folder)) {
    return;
  }
  REQUIRE(shell(folder, mpirun + sweep + " --out out").status == 0);
  check_same_as_one_process(folder);
  CHECK(points_in(folder, "rank-1.jsonl") == 12);
  CHECK(shell(folder, mpirun + sweep + " --seed 2 --out out").status == 2);
  CHECK(contains(shell(folder, mpirun + "reachlab eval p1").errors, "only 'reachlab sweep'"));
}

TEST_CASE("A killed rank ends the sweep with an error, and it resumes") {
  const ScratchFolder folder;
  if (lacks_mpi(folder)) {
    return;
  }
  const Finished killed = shell(
      folder, mpirun + R"(sh -c 'echo $$ > pid-$OMPI_COMM_WORLD_RANK; exec "$@"' sh )" + sweep +
                  " --out out & " + wait_for_a_point_of(1) + "kill -9 $(cat pid-1); wait $!");
  CHECK(killed.status != 0);
  CHECK_FALSE(std::filesystem::exists(folder / "out/sweep.csv"));
  CHECK(contains(shell(folder, mpirun + sweep + " --out out").out, "Resuming"));
  check_same_as_one_process(folder);
}

TEST_CASE("The tasks of a plain srun share the points, and measure each once") {
  const ScratchFolder folder;
  const std::string rest = sweep + " --out out --force";
  REQUIRE(shell(folder, srun(0, 3) + rest + " & a=$!; " + srun(1, 3) + rest + " & b=$!; " +
                            srun(2, 3) + rest + " && wait $a && wait $b")
              .status == 0);
  check_same_as_one_process(folder);
  CHECK(points_in(folder, "rank-*.jsonl") == 24);
  CHECK(points_in(folder, "rank-0.jsonl") < 24);
}

TEST_CASE("Another task finishes the share of one that is killed") {
  const ScratchFolder folder;
  // The victim stands still on its share until the survivor has nothing else to do.
  const Finished run =
      shell(folder, srun(1, 2) + sweep + " --out out & victim=$!; " + wait_for_a_point_of(1) +
                        "kill -STOP $victim; " + srun(0, 2) + sweep + " --out out & " +
                        "for i in $(seq 4000); do grep -qs '\"point\":22,' "
                        "out/checkpoint/rank-0.jsonl && break; sleep 0.005; done; "
                        "kill -9 $victim; wait $!");
  REQUIRE(run.status == 0);
  check_same_as_one_process(folder);
  CHECK(points_in(folder, "rank-0.jsonl") > 12);
}

TEST_CASE("A task with a folder of its own does the whole sweep") {
  const ScratchFolder folder;
  const std::string launcher = GENERATE(srun(2, 4), "SLURM_PROCID=0 SLURM_NTASKS=4 ");
  REQUIRE(shell(folder, launcher + sweep + " --out out").status == 0);
  check_same_as_one_process(folder);
}

TEST_CASE("A running sweep keeps out every other, even with --force") {
  const auto [first, second] = GENERATE(table<std::string, std::string>({
      {"", sweep},
      {"", srun(1, 2) + sweep},
      {srun(0, 2), sweep},
      {srun(0, 2), srun(0, 2) + sweep},
      {srun(0, 2), srun(1, 2) + sweep + " --seed 2"},
  }));
  CAPTURE(first, second);
  const ScratchFolder folder;
  const Finished run =
      shell(folder, first + sweep + " --out out & " + wait_for_a_point_of(0) + "kill -STOP $!; " +
                        second + " --out out --force; refused=$?; kill -9 $!; exit $refused");
  CHECK(run.status == 2);
  CHECK(contains(run.errors, "another sweep is running"));
  CHECK(points_in(folder, "rank-0.jsonl") > 0);
}

TEST_CASE("A build without MPI runs under an MPI launcher") {
  const ScratchFolder folder;
  REQUIRE(shell(folder, "cp \"$(command -v reachlab)\" .").status == 0);
  const std::string launcher = GENERATE("PMI_RANK=1 PMI_SIZE=2", "PMIX_RANK=0",
                                        "OMPI_COMM_WORLD_RANK=1 OMPI_COMM_WORLD_SIZE=2");
  CHECK(contains(shell(folder, launcher + " ./reachlab --version").out, "reachlab "));
  REQUIRE(shell(folder, launcher + " ./" + sweep + " --out out").status == 0);
  check_same_as_one_process(folder);
}

#ifdef FAILING_LOCKS
TEST_CASE("Where locks fail, the user is told") {
  const ScratchFolder folder;
  const auto failing_with = [](int code) {
    return fmt::format("LD_PRELOAD='{}' FLOCK_ERRNO={} ", FAILING_LOCKS, code);
  };
  const Finished alone = shell(folder, failing_with(ENOLCK) + sweep + " --out out");
  CHECK(alone.status == 0);
  CHECK(contains(alone.errors, "warning: the file system of 'out' has no locks"));
  check_same_as_one_process(folder);

  const Finished task = shell(folder, failing_with(ENOSYS) + srun(0, 2) + sweep + " --out shared");
  CHECK(task.status == 2);
  CHECK(contains(task.errors, "2 tasks cannot share a sweep there"));

  const Finished broken = shell(folder, failing_with(EIO) + sweep + " --out broken");
  CHECK(broken.status == 1);
  CHECK(contains(broken.errors, "cannot lock 'broken/"));
}

TEST_CASE("Tasks whose locks do not reach each other still leave the right results") {
  const ScratchFolder folder;
  const std::string rest = "LD_PRELOAD='" FAILING_LOCKS "' FLOCK_ERRNO=0 " + sweep + " --out out";
  const Finished run = shell(
      folder, srun(0, 2) + rest + " & " + wait_for_a_point_of(0) + srun(1, 2) + rest + "; wait");
  CHECK_FALSE(contains(run.errors, "cannot"));
  check_same_as_one_process(folder);
  CHECK(shell(folder, sweep + " --out out").status == 0);
}
#endif

}  // namespace reachlab::test::study_sweep_on_clusters
