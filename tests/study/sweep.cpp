// `reachlab sweep`, as a user runs it.
#include <nlohmann/json.hpp>
#include <reachlab/plots/internal/files.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace reachlab::test::study_sweep {

using plots::read_file;

const std::string file = SOURCE_FOLDER "/examples/gradual-rotation.toml";
const std::string sweep =
    "reachlab sweep " + file +
    " --vary learner.noise=0.04:0.06:3 --vary task.target_shape=disc,wedge --realizations 100";

TEST_CASE("A sweep's row is what simulate gives for that point") {
  const ScratchFolder folder;
  REQUIRE(shell(folder,
                sweep + " --out out && reachlab simulate " + file + " --realizations 100 --out one")
              .status == 0);
  const auto rows = csv_rows(read_file(folder / "out/sweep.csv"));
  REQUIRE(rows.size() == 6);
  CHECK((rows[2].at("learner.noise") == "0.05" && rows[2].at("task.target_shape") == "disc"));
  CHECK(std::stod(rows[2].at("final_hand_angle")) ==
        nlohmann::json::parse(read_file(folder / "one/summary.json"))["final_hand_angle"]);
  CHECK(rows[2].at("reward_rate") != rows[3].at("reward_rate"));
  CHECK(std::filesystem::exists(folder / "out/figures/heat-maps-1.svg"));
}

TEST_CASE("A sweep that was cut off anywhere resumes to the same table") {
  const ScratchFolder folder;
  REQUIRE(shell(folder, sweep + " --out whole").status == 0);
  const std::size_t length = read_file(folder / "whole/checkpoint/rank-0.jsonl").size();
  for (const std::size_t kept : {std::size_t{0}, length / 3, length - 2, length - 1}) {
    const Finished resumed =
        shell(folder, "rm -rf cut && mkdir cut && cp -r whole/checkpoint cut && truncate -s " +
                          std::to_string(kept) + " cut/checkpoint/rank-0.jsonl && " + sweep +
                          " --threads 1 --out cut");
    REQUIRE(resumed.status == 0);
    CHECK(contains(resumed.out, "Resuming") == (kept > 0));
    CHECK(read_file(folder / "cut/sweep.csv") == read_file(folder / "whole/sweep.csv"));
  }
}

TEST_CASE("A sweep that is killed keeps its finished points") {
  const ScratchFolder folder;
  const std::string longer =
      "reachlab sweep " + file +
      " --vary learner.noise=0.04:0.06:60 --realizations 3000 --threads 1 --out ";
  shell(folder, longer +
                    "killed & for i in $(seq 2000); do grep -qs '\"point\":2,' "
                    "killed/checkpoint/rank-0.jsonl && break; sleep 0.005; done; kill -9 $!; wait");
  const Finished resumed = shell(
      folder, longer + "killed && " + longer + "whole && cmp killed/sweep.csv whole/sweep.csv");
  CHECK(resumed.status == 0);
  CHECK(contains(resumed.out, "Resuming"));
}

TEST_CASE("A sweep resumes though a range was rounded otherwise, but not at another value") {
  const auto [stored, status] =
      GENERATE(table<std::string, int>({{"0.0500000000000001", 0}, {"0.0500000001", 2}}));
  const ScratchFolder folder;
  REQUIRE(shell(folder, sweep + " --out out").status == 0);
  auto settings = nlohmann::ordered_json::parse(read_file(folder / "out/checkpoint/settings.json"));
  settings["vary"][0]["values"][1] = std::stod(stored);
  plots::write_file(folder / "out/checkpoint/settings.json", settings.dump());
  CHECK(shell(folder, sweep + " --out out").status == status);
}

TEST_CASE("A sweep does not resume into the results of other settings") {
  const ScratchFolder folder;
  REQUIRE(shell(folder, sweep + " --out out && cp -r out before").status == 0);
  for (const std::string change : {" --seed 2", " --engine literal", " --vary phase.trials=30",
                                   " --tolerance 4", " --phase 1"}) {
    const Finished other = shell(folder, sweep + change + " --out out");
    CHECK(other.status == 2);
    CHECK(contains(other.errors, "other settings"));
  }
  CHECK(shell(folder, "diff -r before out").status == 0);
  CHECK(shell(folder, sweep + " --seed 2 --force --out out && " + sweep +
                          " --seed 2 --out fresh && cmp out/sweep.csv fresh/sweep.csv")
            .status == 0);
}

}  // namespace reachlab::test::study_sweep
