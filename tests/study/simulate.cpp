// `reachlab simulate`, as a user runs it.
#include <nlohmann/json.hpp>
#include <reachlab/analytics/learning_time.hpp>
#include <reachlab/plots/internal/files.hpp>

#include "tests/support/files.hpp"
#include "tests/support/numbers.hpp"

namespace reachlab::test::study_simulate {

using plots::read_file;
using plots::write_file;

const std::string examples = SOURCE_FOLDER "/examples/";

TEST_CASE("Every example runs, and its folder says how to repeat it") {
  for (const auto& entry : std::filesystem::directory_iterator(examples)) {
    if (entry.path().extension() != ".toml") {
      continue;
    }
    CAPTURE(entry.path());
    const ScratchFolder folder;
    const Finished run =
        shell(folder, "reachlab simulate '" + entry.path().string() +
                          "' --realizations 40 --keep 2 --seed 5 --threads 1 --out first");
    REQUIRE(run.status == 0);
    CHECK(run.errors.empty());
    const nlohmann::json summary = nlohmann::json::parse(read_file(folder / "first/summary.json"));
    CHECK(summary["seed"] == 5);
    const std::size_t trials = summary["trials"].get<std::size_t>() *
                               (summary.contains("groups") ? summary["groups"].size() : 1);
    CHECK(csv_rows(read_file(folder / "first/curve.csv")).size() == trials);
    CHECK(csv_rows(read_file(folder / "first/trials.csv")).size() == 2 * trials);
    CHECK(contains(read_file(folder / "first/index.html"), "alt=\"Generalization\""));
    CHECK(shell(folder, "cd first && " + summary["command"].get<std::string>() +
                            " && cmp curve.csv DIR/curve.csv && cmp trials.csv DIR/trials.csv")
              .status == 0);
  }
}

TEST_CASE("The curve agrees with the exact one, on every engine") {
  const std::string engine = GENERATE("literal", "vector", "skip");
  const ScratchFolder folder;
  write_file(folder / "x.toml",
             "format = 1\n[learner]\nnoise = 0.2\n[[phase]]\ntrials = 60\nrotation = 30\n");
  REQUIRE(shell(folder, "reachlab simulate x.toml --realizations 4000 --out out --engine " + engine)
              .status == 0);
  const auto rows = csv_rows(read_file(folder / "out/curve.csv"));
  const std::vector<analytics::CurvePoint> exact =
      analytics::mean_learning_curve({0.05, 0.2, 0.3}, paper_error, 60);
  CHECK(rows[0].at("trial") == "1");
  CHECK_THAT(std::stod(rows[0].at("mean_noiseless_error")), near(paper_error, 1e-7));
  const auto check_column = [&](const std::string& name, double expected) {
    CHECK_THAT(std::stod(rows[39].at(name)),
               within(expected,
                      verify::normal_quantile(false_alarm) * std::stod(rows[39].at(name + "_se"))));
    CHECK(std::stod(rows[39].at(name + "_se")) < 0.04 * expected);
  };
  check_column("mean_noiseless_error", exact[39].noiseless_error.value);
  check_column("mean_error", exact[39].noiseless_error.value + 0.08);
  check_column("reward_rate", exact[39].reward.value);
  CHECK(std::stod(rows[59].at("mean_hand_angle")) < -15);
}

TEST_CASE("The trial table has the signs of a real one, and no reward on probes") {
  const ScratchFolder folder;
  REQUIRE(shell(folder, "reachlab simulate " + examples +
                            "gradual-rotation.toml --realizations 3 --out out")
              .status == 0);
  const auto rows = csv_rows(read_file(folder / "out/trials.csv"));
  CHECK(rows[0].at("reward").empty());
  for (const auto& row : rows) {
    if (row.at("reward") == "1") {
      CHECK(std::abs(std::stod(row.at("hand_angle")) + std::stod(row.at("rotation"))) < 3.01);
    }
  }
  CHECK(rows[244].at("rotation") == "30");
}

TEST_CASE("An unlikely first reward draws a warning, and a phase's name stays text") {
  const ScratchFolder folder;
  write_file(folder / "x.toml",
             "format = 1\n[learner]\nnoise = 0.05\n[[phase]]\nname = '<b>`touch ran`'\ntrials = "
             "5000\nrotation = 30\ntarget_size = 0.02\n");
  const Finished run = shell(folder, "reachlab simulate x.toml --out out");
  CHECK(run.status == 0);
  CHECK(contains(run.errors, "a first reward is unlikely: its chance in the 5000 trials"));
  CHECK(contains(run.errors, "6.8e-11"));
  CHECK_FALSE(contains(read_file(folder / "out/index.html"), "<b>"));
  CHECK(shell(folder, "find . -name ran").out.empty());

  // This ramp starts out of reach, but comes to the learner.
  write_file(folder / "x.toml",
             "format = 1\n[learner]\nnoise = 0.05\n[[phase]]\ntrials = 200\ntarget_size = 0.003\n"
             "rotation = { from = 20, to = 0, step = 1, every = 5 }\n");
  CHECK(shell(folder, "reachlab simulate x.toml --realizations 5 --out out").errors.empty());
}

}  // namespace reachlab::test::study_simulate
