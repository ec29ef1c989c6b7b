// What counts as success, and which phase the headline numbers describe.
#include <nlohmann/json.hpp>
#include <reachlab/plots/internal/files.hpp>

#include "tests/support/files.hpp"
#include "tests/support/numbers.hpp"

namespace reachlab::test::study_success {

using plots::read_file;
using plots::write_file;

nlohmann::json simulated(const ScratchFolder& folder, const std::string& experiment,
                         const std::string& flags = "") {
  write_file(folder / "x.toml", "format = 1\n" + experiment);
  const Finished run = shell(folder, "reachlab simulate x.toml --out out " + flags);
  INFO(run.errors);
  REQUIRE(run.status == 0);
  return nlohmann::json::parse(read_file(folder / "out/summary.json"));
}

// After one trial at this rate, the aim is that share of the way along the chord to the goal.
std::string one_step(const std::string& rate, const std::string& task) {
  return "[learner]\nmodel = 'gradient'\nlearning_rate = " + rate + "\n[[phase]]\ntrials = 1\n" +
         task;
}

TEST_CASE("A learner who cannot learn never succeeds, whatever its noise and target") {
  const std::string task = GENERATE("rotation = 8\ntarget_radius = 3\ntarget_shape = 'wedge'",
                                    "rotation = -2\ntarget_radius = 40", "rotation = 180");
  const nlohmann::json summary =
      simulated(ScratchFolder(),
                "[learner]\nnoise_deg = 30\nlearning_rate = 0\n[[phase]]\ntrials = 9\n" + task,
                "--realizations 20");
  CHECK(summary["success_rate"] == 0);
  CHECK_THAT(summary["share_learned"].get<double>(), within(0, 1e-9));
}

TEST_CASE("The tolerance is the target's radius, half the rotation, or the one given") {
  const ScratchFolder folder;
  const auto outcome = [&](const std::string& experiment, const std::string& flags = "") {
    const nlohmann::json summary = simulated(folder, experiment, "--realizations 1 " + flags);
    return std::pair(std::round(summary["tolerance"].get<double>() * 1e6) / 1e6,
                     summary["success_rate"].get<double>());
  };
  const std::string narrow = "rotation = 10\ntarget_radius = 2";
  const std::string wide = "rotation = 10\ntarget_radius = 20";
  CHECK(outcome(one_step("0.79", narrow)) == std::pair(2.0, 0.0));
  CHECK(outcome(one_step("0.81", narrow)) == std::pair(2.0, 1.0));
  CHECK(outcome(one_step("0.49", wide)) == std::pair(5.0, 0.0));
  CHECK(outcome(one_step("0.51", wide)) == std::pair(5.0, 1.0));
  CHECK(outcome("tolerance = 3\n" + one_step("0.79", narrow)) == std::pair(3.0, 1.0));
  CHECK(outcome("tolerance = 3\n" + one_step("0.81", narrow), "--tolerance 1") ==
        std::pair(1.0, 0.0));
  CHECK_THAT(simulated(folder, one_step("0.5", wide))["share_learned"].get<double>(), near(0.5));
  CHECK(contains(simulated(folder, one_step("0", narrow), "--tolerance 11")["criterion"],
                 "can be met without learning"));
}

TEST_CASE("Headline numbers fall back to the last phase with feedback, and follow --phase") {
  const ScratchFolder folder;
  const std::string experiment =
      "[learner]\nnoise_deg = 3\n[task]\ntarget_radius = 3\n[[phase]]\nname = 'train'\ntrials = "
      "200\n"
      "[[phase]]\nname = \"it's a probe\"\ntrials = 20\nfeedback = false\nrotation = 20\n";
  nlohmann::json summary = simulated(folder, experiment);
  CHECK(summary["phase"] == "train");
  CHECK_THAT(summary["reward_rate"].get<double>(), within(0.378, 0.005));
  for (const std::string flag : {"--phase 2", "--phase \"it's a probe\""}) {
    summary = simulated(folder, experiment, flag);
    CHECK((summary["phase_number"] == 2 && summary["success_rate"] == 0));
  }
  CHECK(contains(shell(folder, "cd out && " + summary["command"].get<std::string>()).out,
                 "The numbers of phase 2 (“it's a probe”)"));

  REQUIRE(shell(folder,
                "reachlab sweep x.toml --vary phase.2.rotation=2,20 --phase 2 --tolerance 5 "
                "--realizations 50 --out sweep")
              .status == 0);
  const auto rows = csv_rows(read_file(folder / "sweep/sweep.csv"));
  CHECK((rows[0].at("success_rate") == "1" && rows[1].at("success_rate") == "0"));
  CHECK((rows[1].at("phase") == "it's a probe" && rows[1].at("tolerance") == "5"));
}

TEST_CASE("A bad phase or tolerance is refused with the rule") {
  const auto [arguments, words] = GENERATE(table<std::string, std::string>({
      {"simulate x.toml --phase 3", "--phase is '3'; it must be a number from 1 to 2"},
      {"simulate x.toml --phase same", "since 2 phases have that name"},
      {"sweep x.toml --vary learner.noise=1,2 --tolerance 0", "--tolerance is 0; it must be above"},
      {"design --trials 9 --phase 2", "--phase is '2'; it must be 1 or"},
  }));
  const ScratchFolder folder;
  write_file(
      folder / "x.toml",
      "format = 1\n[[phase]]\nname = 'same'\ntrials = 2\n[[phase]]\nname = 'same'\ntrials = 2");
  const Finished run = shell(folder, "reachlab " + arguments + " --out out");
  CHECK(run.status == 2);
  CHECK_THAT(run.errors, says(words));
}

TEST_CASE("Under a wedge the noise stays the one that was asked for") {
  const ScratchFolder folder;
  const nlohmann::json summary = simulated(
      folder,
      "[learner]\nnoise_deg = 4\nlearning_rate = 0.9\n[task]\ntarget_radius = 5\ntarget_shape = "
      "'wedge'\n[[phase]]\ntrials = 700\n[[phase]]\ntrials = 200\nfeedback = false\n",
      "--keep 20");
  CHECK_THAT(summary["reward_rate"].get<double>(), within(0.696, 0.003));
  std::map<std::string, Moments> probes;
  for (const auto& row : csv_rows(read_file(folder / "out/trials.csv"))) {
    if (row.at("phase") == "2") {
      probes[row.at("subject")].add(std::stod(row.at("hand_angle")));
    }
  }
  REQUIRE(probes.size() == 20);
  for (const auto& person : probes) {
    CHECK_THAT(std::sqrt(person.second.variance()), within(4, 1));  // five standard errors
  }
}

TEST_CASE("Lists in the learner's table are people, who take turns") {
  const ScratchFolder folder;
  const nlohmann::json summary = simulated(folder,
                                           "[learner]\nmodel = 'gradient'\nlearning_rate = [1, 0, "
                                           "0]\n[[phase]]\ntrials = 2\nrotation = 30",
                                           "--realizations 7 --keep 4");
  CHECK_THAT(summary["success_rate"].get<double>(), near(3.0 / 7));
  std::map<std::string, double> last_hand;
  for (const auto& row : csv_rows(read_file(folder / "out/trials.csv"))) {
    last_hand[row.at("subject")] = std::round(std::stod(row.at("hand_angle")));
  }
  CHECK(last_hand == std::map<std::string, double>{{"1", -30}, {"2", 0}, {"3", 0}, {"4", -30}});
  const auto second = csv_rows(read_file(folder / "out/curve.csv")).at(1);
  CHECK_THAT(std::stod(second.at("mean_hand_angle")), near(-90.0 / 7, 1e-9));
  CHECK_THAT(std::stod(second.at("mean_hand_angle_se")), near(30 * std::sqrt(2.0) / 7, 1e-9));

  write_file(folder / "x.toml",
             "format = 1\n[learner]\nnoise = [1, 2]\nlearning_rate = [1]\n[[phase]]\ntrials = 2");
  CHECK(contains(shell(folder, "reachlab simulate x.toml --out out").errors,
                 "x.toml:3: learner.noise has 2 entries and learner.learning_rate has 1"));
}

}  // namespace reachlab::test::study_success
