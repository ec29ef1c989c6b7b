// What the pages of `simulate`, `sweep`, `design` and `fit` say and draw, against known truths.
#include <nlohmann/json.hpp>
#include <reachlab/plots/figure.hpp>
#include <reachlab/plots/internal/files.hpp>

#include "study/words.hpp"
#include "tests/support/files.hpp"
#include "tests/support/numbers.hpp"

namespace reachlab::test::study_pages {

using plots::read_file;
using plots::write_file;

const std::string gradual = SOURCE_FOLDER "/examples/gradual-rotation.toml";

std::size_t count_of(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) {
    ++count;
  }
  return count;
}

// Also checks that the answer comes first, and that every picture has a caption.
std::string answer_in(const std::filesystem::path& folder) {
  const std::string page = read_file(folder / "index.html");
  const std::string opening = "</h1>\n<p class=\"answer\">";
  REQUIRE(contains(page, opening));
  CHECK(count_of(page, "<img ") == count_of(page, "<figcaption>"));
  CHECK_FALSE(contains(page, "<figcaption></figcaption>"));
  const std::size_t start = page.find(opening) + opening.size();
  return page.substr(start, page.find("</p>", start) - start);
}

std::vector<plots::Datum> series_in(const std::filesystem::path& table, const std::string& name,
                                    const std::string& panel = "1") {
  std::vector<plots::Datum> data;
  for (const auto& row : csv_rows(read_file(table))) {
    if (row.at("series") == name && row.at("panel") == panel) {
      data.push_back({std::stod(row.at("x")), std::stod(row.at("y"))});
    }
  }
  return data;
}

// Forty trials. From trial `onset` + 1 on, the hand cancels the rotation, but for a wobble of 0.1°.
std::string person_rows(const std::string& name, double rotation, int onset) {
  std::string rows;
  for (int k = 0; k < 40; ++k) {
    const double now = k < onset ? 0 : rotation;
    rows += name + ",0," + std::to_string(0.1 * std::sin(k * k) - now) + ',' + std::to_string(now) +
            '\n';
  }
  return rows;
}

const std::string header = "subject,target_angle,hand_angle,rotation\n";

TEST_CASE("A share is not rounded to all or none") {
  CHECK(study::percent(0.387) == "38.7%");
  CHECK(study::percent(1) == "100.0%");
  CHECK(study::percent(1 - 2e-7) == "99.99998%");
  CHECK(study::percent(2e-7) == "0.00002%");
}

TEST_CASE("Simulate opens with the split, names its model and marks its phases") {
  const ScratchFolder folder;
  const Finished run = shell(folder, "reachlab simulate " + gradual + " --out out");
  REQUIRE(run.status == 0);
  const double success =
      nlohmann::json::parse(read_file(folder / "out/summary.json"))["success_rate"];
  const std::string answer = answer_in(folder / "out");
  CHECK(answer.starts_with(study::percent(success) +
                           " of 1000 simulated learners succeed in phase 2"));
  CHECK(contains(answer, "within 3° (the target"));
  CHECK(contains(answer, "Darshan et al. (2014)"));

  // Each bar is in the table four times: two corners at its height, for its shading and outline.
  double followers = 0;
  for (const plots::Datum& corner :
       series_in(folder / "out/figures/split.csv", "near the goal", "2")) {
    followers += corner.y / 4;
    CHECK_THAT(corner.x, within(-30, 4));
  }
  CHECK_THAT(followers, near(100 * success, 1e-9));

  const std::string page = read_file(folder / "out/index.html");
  CHECK(contains(page, "(2) “ramp” on trial 21, (3) “probes” on trial 246"));
  CHECK(contains(page, "<td>baseline</td><td>does not apply</td><td>does not apply</td>"));
  CHECK_FALSE(contains(page, "±\u00a00<"));
  CHECK(std::isnan(series_in(folder / "out/figures/curves.csv", "mean", "2").front().y));
}

TEST_CASE("A sweep says when its settings are judged by different tolerances or phases") {
  const ScratchFolder folder;
  write_file(folder / "x.toml",
             "format = 1\n[[phase]]\ntrials = 20\nrotation = 30\n[[phase]]\ntrials = 5\n");
  const Finished run = shell(
      folder, "reachlab sweep x.toml --vary phase.1.rotation=0,4,30 --realizations 50 --out sweep");
  REQUIRE(run.status == 0);
  CHECK(contains(answer_in(folder / "sweep"), "within 2° to 12.8° of the goal"));
  CHECK(contains(answer_in(folder / "sweep"), "different phases at different settings"));
  CHECK(contains(answer_in(folder / "sweep"), "leaves out 1 setting without a rotation"));
}

TEST_CASE("Simulate says when a ramp stops short") {
  const ScratchFolder folder;
  write_file(folder / "x.toml",
             "format = 1\n[[phase]]\ntrials = 30\nrotation = { from = 0, to = 30, step = 2, every "
             "= 10 }\n");
  REQUIRE(shell(folder, "reachlab simulate x.toml --realizations 5 --out out").status == 0);
  CHECK(contains(answer_in(folder / "out"), "gets only to 4°"));
}

TEST_CASE("A sweep names its keys in words, and finds its extremes") {
  const ScratchFolder folder;
  REQUIRE(shell(folder, "reachlab sweep " + gradual +
                            " --vary phase.2.rotation.step=1,3,6 --realizations 200 --out out")
              .status == 0);
  const std::string answer = answer_in(folder / "out");
  // Steps of 3° end at 24°, where no one can succeed, and steps of 6° lose nearly everyone.
  CHECK(contains(answer, "succeed stays between 0.0% and"));
  const double least =
      std::stod(csv_rows(read_file(folder / "out/sweep.csv")).at(2).at("share_learned"));
  CHECK(contains(answer, "learned runs from " + std::to_string(std::lround(100 * least)) +
                             "% (at step of the rotation in phase 2 = 6°"));
  CHECK(contains(answer, "% (at step of the rotation in phase 2 = 3°)"));
  const std::string script = read_file(folder / "out/figures/lines-1.gp");
  CHECK(contains(script, "step of the rotation in phase 2 (°)"));
  CHECK_FALSE(contains(script, "phase.2"));
}

TEST_CASE("Design draws the schedule that it gives") {
  const ScratchFolder folder;
  REQUIRE(
      shell(folder,
            "reachlab design --noise 0.05 --target-radius 3 --rotation -12 --trials 60 --out out")
          .status == 0);
  const nlohmann::json summary = nlohmann::json::parse(read_file(folder / "out/summary.json"));
  CHECK(contains(answer_in(folder / "out"), "Start at a rotation of"));
  CHECK(contains(answer_in(folder / "out"),
                 study::percent(summary["success_rate"]) + " of model learners"));
  const nlohmann::json& ramp = summary["schedules"][1]["ramp"];
  const std::vector<plots::Datum> stairs =
      series_in(folder / "out/figures/schedule.csv", "best fixed ramp");
  REQUIRE(stairs.size() == 120);
  for (std::size_t trial = 0; trial < 60; ++trial) {
    const double steps = std::floor(static_cast<double>(trial) / ramp["every"].get<double>());
    CHECK_THAT(
        stairs[2 * trial].y,
        within(std::max(ramp["from"].get<double>() - steps * ramp["step"].get<double>(), -12.0),
               1e-9));
  }
}

TEST_CASE("Design promises nothing of noisy learners who are seldom rewarded") {
  const ScratchFolder folder;
  const std::string command =
      "reachlab design --noise-deg 10 --rotation 15 --target-radius 3 --trials 100 --out out";
  REQUIRE(shell(folder, command).status == 0);
  CHECK(answer_in(folder / "out").starts_with("No schedule works for a rotation of 15°"));
  REQUIRE(shell(folder, command + " --tolerance 23").status == 0);
  CHECK(answer_in(folder / "out").starts_with("This search cannot tell"));
  CHECK(contains(read_file(folder / "out/experiment.toml"), "\ntolerance = 23\n"));
}

TEST_CASE("Fit mirrors opposite rotations, keeps schedules apart, and draws the winner last") {
  const ScratchFolder folder;
  write_file(folder / "t.csv", header + person_rows("a", 30, 10) + person_rows("b", -30, 10) +
                                   person_rows("c", 30, 10) + person_rows("d", 10, 20) +
                                   person_rows("e", 10, 20) + person_rows("f", 5, 5) +
                                   person_rows("g", 7, 6));
  REQUIRE(shell(folder, "reachlab fit t.csv --model population,static --show 1 --out out").status ==
          0);
  CHECK(contains(answer_in(folder / "out"), "“population” fits the trials of 7 people best"));
  CHECK(contains(read_file(folder / "out/index.html"), "<dt>static</dt><dd>Nothing is learned"));

  const std::filesystem::path group = folder / "out/figures/group.csv";
  CHECK_THAT(series_in(group, "mean hand angle", "1").at(15).y, within(-30, 0.11));
  CHECK_THAT(series_in(group, "mean hand angle", "2").at(15).y, within(0, 0.11));
  CHECK_THAT(series_in(group, "mean hand angle", "3").at(15).y, within(-6, 0.11));
  CHECK_THAT(series_in(group, "static", "1").at(15).y, within(-22.5, 0.11));
  const std::string script = read_file(folder / "out/figures/group.gp");
  CHECK(contains(script, "3 people on one schedule (1 mirrored)"));
  CHECK(contains(script, "2 people on differing schedules, pooled"));
  for (const std::string name : {"group.csv", "person-1.csv"}) {
    const auto last = csv_rows(read_file(folder / "out/figures" / name)).back();
    CHECK((last.at("series") == "population" && last.at("style") == "line"));
  }
}

TEST_CASE("Fit keeps the sign where everyone has the same one") {
  const ScratchFolder folder;
  write_file(folder / "t.csv", header + person_rows("a", -30, 10) + person_rows("b", -30, 10));
  REQUIRE(shell(folder, "reachlab fit t.csv --model static --show 0 --out out").status == 0);
  CHECK(contains(answer_in(folder / "out"), "none was compared"));
  CHECK_THAT(series_in(folder / "out/figures/group.csv", "mean hand angle").at(15).y,
             within(30, 0.11));
}

TEST_CASE("A plot's colours follow the order of its values, not of the list") {
  const ScratchFolder folder;
  REQUIRE(shell(folder, "reachlab eval interference --separation 0:180:5 --rho 1,0.2 --plot q.svg")
              .status == 0);
  const std::string script = read_file(folder / "q.plot.gp");
  // The darkest colour goes to the second line, which has the least value.
  CHECK(contains(script, "::6::10 using 1:2 with lines lw 2 lc rgb '#440154'"));
}

}  // namespace reachlab::test::study_pages
