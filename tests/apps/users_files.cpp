// No command replaces a user's file, and nothing around it costs a result.
#include <reachlab/plots/internal/files.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace reachlab::test::apps_users_files {

namespace fs = std::filesystem;
using plots::read_file;
using plots::write_file;

const std::string simulate = "reachlab simulate x.toml --realizations 2";

void write_inputs(const ScratchFolder& folder) {
  write_file(folder / "x.toml", "format = 1\n[[phase]]\ntrials = 30\ntargets = [0, 90]\n");
  write_file(folder / "bci.toml", "format = 1\n[learner]\nmodel = 'bci'\n[[phase]]\ntrials = 2\n");
  write_file(folder / "parameters.csv",
             "subject,model,parameter,estimate,low,high\na,reward,noise,3,2,4\n"
             "a,reward,learning_rate,0.3,0.2,0.4\n");
}

std::vector<fs::path> results_in(const fs::path& folder) {
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    const fs::path file = entry.path().lexically_relative(folder);
    if (entry.is_regular_file() && file != ".reachlab-files" && file.extension() != ".jsonl") {
      files.push_back(file);
    }
  }
  return files;
}

// Status 2 shows that the refusal came before the work; one at its end has status 1.
TEST_CASE("Every command refuses, before it computes, to replace any file that is not its own") {
  const std::string command = GENERATE(
      simulate + " --out out", "reachlab simulate bci.toml --realizations 1 --out out",
      "reachlab sweep x.toml --vary learner.noise=0.1,0.2 --vary phase.trials=3,4 --out out",
      "reachlab design --learners . --trials 4 --out out",
      "reachlab fit pilot/trials.csv --model static,reward --simulations 1 --out out",
      "reachlab eval p1 --noise 0.1,0.2 --plot out/q.svg",
      "verify p1.target-radius interference.critical-width --quick --out out");
  CAPTURE(command);
  const ScratchFolder folder;
  write_inputs(folder);
  REQUIRE(shell(folder, simulate + " --out pilot && " + command + " && mv out first").status == 0);
  const std::vector<fs::path> files = results_in(folder / "first");
  REQUIRE(files.size() >= 3);
  for (const fs::path& file : files) {
    CAPTURE(file);
    fs::remove_all(folder / "out");
    fs::create_directories((folder / "out" / file).parent_path());
    write_file(folder / "out" / file, "mine");
    const Finished run = shell(folder, command);
    CHECK(run.status == 2);
    CHECK(contains(run.errors, file.string()));
    CHECK(contains(run.errors, "--force"));
    CHECK(results_in(folder / "out") == std::vector{file});
    CHECK(read_file(folder / "out" / file) == "mine");
  }
  CHECK(shell(folder, command + " --force && " + command).status == 0);
  CHECK(read_file(folder / "out" / files.back()) != "mine");
}

TEST_CASE("A result that was edited is the user's, and other files are no obstacle") {
  const ScratchFolder folder;
  write_inputs(folder);
  REQUIRE(shell(folder, "mkdir figures && echo mine > figures/setup.svg && " + simulate +
                            " --out . && " + simulate + " --out .")
              .status == 0);
  CHECK(read_file(folder / "figures/setup.svg") == "mine\n");

  // The same length and the same date.
  const Finished run = shell(
      folder,
      "sed s/subject/Subject/ trials.csv > t && touch -r trials.csv t && mv t trials.csv && " +
          simulate + " --out .");
  CHECK(run.status == 2);
  CHECK(contains(run.errors, "'./trials.csv', which has changed since"));

  // Another command's stale figures go, but for the edited one.
  REQUIRE(shell(folder,
                "rm parameters.csv && echo '# mine' >> figures/curves.gp && reachlab fit "
                "trials.csv --model reward --out .")
              .status == 0);
  CHECK(fs::exists(folder / "figures/curves.gp"));
  CHECK_FALSE(fs::exists(folder / "figures/curves.svg"));
}

TEST_CASE("A folder's own settings can be edited and run there") {
  const ScratchFolder folder;
  write_inputs(folder);
  CHECK(shell(folder, simulate + " --out out && echo '# mine' >> out/settings.toml && "
                                 "reachlab simulate out/settings.toml --out out")
            .status == 0);
  CHECK(shell(folder, simulate + " --out out").status == 2);
  CHECK(contains(read_file(folder / "out/settings.toml"), "# mine"));
}

TEST_CASE("A gnuplot that hangs is ended once, with its children, and the numbers are saved") {
  const auto [command, numbers] = GENERATE(table<std::string, std::string>(
      {{simulate, "curve.csv"}, {"verify interference --quick", "report.json"}}));
  const ScratchFolder folder;
  write_inputs(folder);
  write_file(folder / "gnuplot",
             "#!/bin/sh\nsleep 600 &\necho $! >> '" + (folder / "children").string() + "'\nwait\n");
  const Finished run =
      shell(folder, "chmod +x gnuplot && PATH=$PWD:$PATH REACHLAB_GNUPLOT_SECONDS=0.5 " + command +
                        " --threads 1 --out out");
  CHECK(run.status == 1);
  CHECK(contains(run.errors, "gnuplot had not finished after 0.5 s"));
  CHECK(fs::exists(folder / "out" / numbers));
  CHECK(contains(read_file(folder / "out/index.html"), "gnuplot had not finished"));
  CHECK(shell(folder, "grep -c . children").out == "1\n");
  // A process that has ended is listed as Z until it is reaped.
  CHECK(shell(folder, "ps -o stat= -p $$").status == 0);
  CHECK(shell(folder, "ps -o stat= -p $(cat children) | grep -v Z").out.empty());
}

TEST_CASE("A gnuplot that fails because it is too old is named as the cause") {
  const auto [version, blamed] = GENERATE(table<std::string, bool>(
      {{"5.2 patchlevel 4", true}, {"4.6 patchlevel 8", true}, {"5.2 patchlevel 6", false}}));
  const ScratchFolder folder;
  write_inputs(folder);
  write_file(folder / "gnuplot", "#!/bin/sh\n[ $1 = --version ] && echo gnuplot " + version + "\n");
  const Finished run =
      shell(folder, "chmod +x gnuplot && PATH=$PWD:$PATH " + simulate + " --out out");
  CHECK(run.status == 1);
  CHECK(contains(run.errors, "reachlab needs 5.2.6 or later") == blamed);
}

TEST_CASE("A stale GNUTERM, closed streams and a reader who leaves cost no result") {
  const auto [command, picture] = GENERATE(table<std::string, std::string>(
      {{simulate, "curves"}, {"verify generalization.half-width", "generalization.half-width"}}));
  const auto [before, after] = GENERATE(
      table<std::string, std::string>({{"GNUTERM=aqua-or-so ", ""},
                                       {"", " <&- >&- 2>&-"},
                                       {"mkfifo p; true < p & exec 3> p; wait; ", " >&3 2>&3"}}));
  CAPTURE(command, before, after);
  const ScratchFolder folder;
  write_inputs(folder);
  CHECK(shell(folder, before + command + " --out out" + after).status == 0);
  CHECK(contains(read_file(folder / "out/figures" / (picture + ".svg")), "</svg>"));
}

TEST_CASE("A full disk for the terminal's output is an error, after the results are saved") {
  if (!fs::exists("/dev/full")) {
    WARN("Skipped: there is no /dev/full");
    return;
  }
  const ScratchFolder folder;
  write_inputs(folder);
  CHECK(shell(folder, simulate + " --out out > /dev/full").status == 1);
  CHECK(fs::exists(folder / "out/curve.csv"));
}

}  // namespace reachlab::test::apps_users_files
