// Files that a released version wrote still open whole, and what it wrote is still written.
#include <nlohmann/json.hpp>
#include <reachlab/core/angles.hpp>
#include <reachlab/core/internal/values.hpp>
#include <reachlab/core/version.hpp>
#include <reachlab/plots/internal/files.hpp>

#include "study/design/pilot.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace reachlab::test::released_formats {

using Json = nlohmann::json;
using plots::read_file;

const std::string released = SOURCE_FOLDER "/tests/data/format-1/";

Json json_in(const std::filesystem::path& file) { return Json::parse(read_file(file)); }

// Every field of `before` is in `now`, with the same type. A null stood for a value that was
// absent.
void check_fields(const Json& before, const Json& now, const std::string& path) {
  CAPTURE(path);
  if (before.is_null()) {
    return;
  }
  CHECK(std::string(now.type_name()) == before.type_name());
  CHECK(now.is_number_integer() == before.is_number_integer());
  if (before.is_array() && now.is_array() && !before.empty() && !now.empty()) {
    check_fields(before.front(), now.front(), path + "[0]");
  }
  // The names of a comparison's parameters are data, not fields.
  if (before.is_object() && !path.ends_with(".parameters")) {
    for (const auto& field : before.items()) {
      CAPTURE(field.key());
      REQUIRE(now.contains(field.key()));
      check_fields(field.value(), now[field.key()], path + "." + field.key());
    }
  }
}

TEST_CASE("Every released claim id is still accepted") {
  const std::string ids = read_file(released + "claim-ids.txt");
  const Finished run =
      shell(ScratchFolder(), "xargs verify list < '" + released + "claim-ids.txt'");
  REQUIRE(run.status == 0);
  CHECK(std::ranges::count(ids, '\n') == 172);
  for (const std::string_view id : split(ids, '\n')) {
    CAPTURE(id);
    CHECK((id.empty() || contains(run.out, "\n" + std::string(id) + " ")));
  }
}

TEST_CASE("Every field of a released report is still written, with the same type") {
  const Json before = json_in(released + "report.json");
  std::string command = "verify --quick";
  for (const Json& claim : before["claims"]) {
    command += " " + claim["id"].get<std::string>();
  }
  const ScratchFolder folder;
  REQUIRE(shell(folder, command).status == 0);
  const Json now = json_in(folder / "report/report.json");
  check_fields(before, now, "report");
  REQUIRE(now["claims"].size() == before["claims"].size());
  for (std::size_t i = 0; i < before["claims"].size(); ++i) {
    check_fields(before["claims"][i], now["claims"][i], before["claims"][i]["id"]);
  }
}

TEST_CASE("A released experiment file is simulated with all its settings") {
  const ScratchFolder folder;
  const Finished run =
      shell(folder, "reachlab simulate '" + released +
                        "experiment.toml' --tolerance 8.74 --realizations 2000 --out out");
  REQUIRE(run.status == 0);
  const Json summary = json_in(folder / "out/summary.json");
  CHECK(summary["settings"] == json_in(released + "sweep/checkpoint/settings.json")["experiment"]);
  CHECK(summary["trials"] == 20 + 225 + 35);
  // The release, whose tolerance that was, gives 0.36, and the standard error here is 0.011.
  CHECK_THAT(summary["success_rate"].get<double>(), within(0.36, 0.06));
}

TEST_CASE("A released fit folder gives its learners to design") {
  const std::vector<study::PilotPerson> learners = study::read_pilot(released + "fit").people;
  REQUIRE(learners.size() == 2);
  std::map<std::string, double> estimates;
  for (const auto& row : csv_rows(read_file(released + "fit/parameters.csv"))) {
    if (row.at("model") == "reward-motor-noise") {
      estimates[row.at("parameter") + row.at("subject")] = std::stod(row.at("estimate"));
    }
  }
  for (std::size_t i = 0; i < learners.size(); ++i) {
    const std::string subject = std::to_string(i + 1);
    CHECK(learners[i].learner.learning_rate == estimates.at("learning_rate" + subject));
    CHECK(learners[i].learner.noise == to_radians(estimates.at("noise" + subject)));
    CHECK(learners[i].learner.motor_noise == to_radians(estimates.at("motor_noise" + subject)));
  }
  const ScratchFolder folder;
  REQUIRE(shell(folder, "reachlab design --learners '" + released +
                            "fit' --target-radius 3 --rotation 5 --trials 80 --out out")
              .status == 0);
  CHECK(json_in(folder / "out/summary.json")["works"] == true);
}

TEST_CASE("Design warns of a released fit to several targets, whose rule was wrong") {
  const study::Pilot pilot = study::read_pilot(released + "fit-two-targets");
  CHECK(pilot.people.size() == 2);
  CHECK(contains(pilot.warnings.at(0), "run 'reachlab fit' again"));
}

TEST_CASE("A released sweep resumes, and all its rows have one definition of success") {
  const ScratchFolder folder;
  const std::string command = json_in(released + "sweep/checkpoint/settings.json")["command"];
  const Finished run =
      shell(folder, "cp '" + released + "experiment.toml' settings.toml && " + command +
                        " && mv DIR fresh && cp -r '" + released + "sweep' DIR && " + command);
  REQUIRE(run.status == 0);
  CHECK(contains(run.out, "2 points from an earlier release"));
  CHECK(read_file(folder / "DIR/sweep.csv") == read_file(folder / "fresh/sweep.csv"));
  const std::string before = read_file(released + "sweep/checkpoint/rank-0.jsonl");
  CHECK(read_file(folder / "DIR/checkpoint/rank-0.jsonl").starts_with(before));
  const Finished again = shell(folder, command);
  CHECK((contains(again.out, "4 of 4 points are done") && !contains(again.out, "earlier release")));

  // The other measures are what they were, in another sample.
  const auto rows = csv_rows(read_file(folder / "DIR/sweep.csv"));
  for (std::size_t point = 0; point < 2; ++point) {
    const Json record = Json::parse(split(before, '\n').at(point + 1));
    for (const Json& metric : record.at("metrics")) {
      const std::string name = metric[0];
      const double error =
          std::hypot(metric[3].get<double>(), std::stod(rows.at(point).at(name + "_se")));
      CAPTURE(point, name);
      if (name != "success_rate") {
        CHECK_THAT(std::stod(rows.at(point).at(name)), within(metric[2].get<double>(), 4 * error));
      }
    }
  }
}

TEST_CASE(
    "A released sweep whose measures are unchanged keeps its points, and says whose they are") {
  const ScratchFolder folder;
  const std::string command = json_in(released + "bci-sweep/checkpoint/settings.json")["command"];
  const Finished whole = shell(
      folder, "cp -r '" + released + "bci-sweep' DIR && mv DIR/settings.toml . && " + command);
  REQUIRE(whole.status == 0);
  CHECK(contains(whole.out, "2 of 2 points are done"));
  CHECK(contains(read_file(folder / "DIR/index.html"), "All its points come from version 0.1.0"));

  // As if the release had been killed after its first point. The second run has nothing left to do.
  const std::string journal = read_file(released + "bci-sweep/checkpoint/rank-0.jsonl");
  plots::write_file(folder / "DIR/checkpoint/rank-0.jsonl",
                    journal.substr(0, journal.rfind("{\"point\"")));
  for (const char* note : {"1 of 2 points are done", "2 of 2 points are done"}) {
    const Finished mixed = shell(folder, command);
    CHECK((contains(mixed.out, note) && contains(mixed.out, "Its points come from two versions")));
    CHECK(contains(read_file(folder / "DIR/index.html"),
                   "(1 from 0.1.0, 1 from " + std::string(version())));
    const auto rows = csv_rows(read_file(folder / "DIR/sweep.csv"));
    CHECK(json_in(folder / "DIR/summary.json")["points_by_version"] ==
          Json{{"0.1.0", 1}, {std::string(version()), 1}});
    CHECK(rows.at(0).at("mean_steps") == "55.375");
    CHECK(rows.at(0).at("version") == "0.1.0");
    CHECK(rows.at(1).at("version") == version());
  }
  CHECK_FALSE(contains(shell(folder, "rm -r DIR && " + command).out, "version"));
}

TEST_CASE("A sweep that 0.2.0 began is finished, with its points as they were") {
  const ScratchFolder folder;
  const std::string begun = released + "0.2.0-sweep";
  const std::string command = json_in(begun + "/checkpoint/settings.json")["command"];
  const Finished rest =
      shell(folder, "cp -r '" + begun + "' DIR && mv DIR/settings.toml . && " + command);
  REQUIRE(rest.status == 0);
  CHECK(json_in(folder / "DIR/summary.json")["points_by_version"] ==
        Json{{"0.2.0", 1}, {std::string(version()), 1}});
  CHECK(csv_rows(read_file(folder / "DIR/sweep.csv")).at(0).at("mean_noiseless_error") ==
        "0.17851386149196008");
}

TEST_CASE("Released results are replaced as before, unless they were edited since") {
  const auto [name, command, file] = GENERATE(table<std::string, std::string, std::string>(
      {{"simulation", "reachlab simulate x.toml --out out", "trials.csv"},
       {"plot", "reachlab eval p1 --noise 0.1,0.3 --plot out/q.svg", "q.plot.gp"}}));
  const ScratchFolder folder;
  const std::string copy = "rm -rf out && cp -r '" + released + name + "' out && ";
  plots::write_file(folder / "x.toml", "format = 1\n[[phase]]\ntrials = 9\n");
  CHECK(shell(folder, copy + command + " && " + command).status == 0);
  CHECK(read_file(folder / "out" / file) != read_file(released + name + "/" + file));
  CHECK(shell(folder, copy + "find out -type f -exec touch -t 202601010000 {} + && echo >> out/" +
                          file + " && " + command)
            .status == 2);
}

}  // namespace reachlab::test::released_formats
