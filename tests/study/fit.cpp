// `reachlab fit`, as a user runs it.
#include <nlohmann/json.hpp>
#include <reachlab/plots/internal/csv.hpp>
#include <reachlab/plots/internal/files.hpp>
#include <reachlab/plots/internal/text.hpp>

#include "study/design/pilot.hpp"
#include "study/fit/results.hpp"
#include "tests/support/files.hpp"
#include "tests/support/numbers.hpp"

namespace reachlab::test::study_fit {

using plots::read_file;

void simulate_pilot(const ScratchFolder& folder, int people) {
  const std::string count = std::to_string(people);
  REQUIRE(shell(folder, "reachlab simulate '" SOURCE_FOLDER "/examples/pilot.toml' --keep " +
                            count + " --realizations " + count + " --out pilot")
              .status == 0);
}

std::string rows_of(const std::string& subject) {
  std::string rows;
  for (int k = 0; k < 30; ++k) {
    rows +=
        subject + ',' + std::to_string(3 * std::sin(k * k)) + ',' + std::to_string(k % 2) + '\n';
  }
  return rows;
}

TEST_CASE("A simulated pilot study is fitted, and leads to a schedule") {
  const ScratchFolder folder;
  simulate_pilot(folder, 18);
  const Finished run =
      shell(folder, "reachlab fit pilot/trials.csv --model static,reward --show 1 --out fitted");
  REQUIRE(run.status == 0);
  CHECK(run.errors.empty());
  const auto models = nlohmann::json::parse(read_file(folder / "fitted/summary.json"))["models"];
  CHECK(models["reward"]["best_for"] == 18);
  // One person's rate is off by about 0.08, so the median of 18 is by 0.025.
  CHECK_THAT(models["reward"]["parameters"]["learning_rate"]["median"].get<double>(),
             within(0.3, 0.1));
  CHECK_THAT(models["reward"]["parameters"]["noise"]["median"].get<double>(),
             near(to_degrees(0.05), 0.05));
  CHECK(csv_rows(read_file(folder / "fitted/predictions.csv")).size() == std::size_t{18} * 300);
  CHECK(std::filesystem::exists(folder / "fitted/figures/person-1.svg"));
  CHECK_FALSE(std::filesystem::exists(folder / "fitted/figures/person-2.svg"));

  const study::Pilot fitted = study::read_pilot(folder / "fitted");
  CHECK(fitted.people.size() == 18);
  for (const auto& row : csv_rows(read_file(folder / "fitted/parameters.csv"))) {
    if (row.at("subject") == "1" && row.at("model") == "reward" && row.at("parameter") == "noise") {
      CHECK(fitted.people[0].learner.noise == to_radians(std::stod(row.at("estimate"))));
    }
  }
  CHECK(shell(folder,
              "reachlab design --learners fitted --target-radius 3 --rotation 5 --trials 8 "
              "--out schedule")
            .status == 0);
}

TEST_CASE("Recovery tells the models apart, alike on any number of threads") {
  const ScratchFolder folder;
  simulate_pilot(folder, 3);
  const std::string command = "reachlab fit pilot/trials.csv --model static,reward --show 0 ";
  REQUIRE(shell(folder, command + "--simulations 12 --threads 1 --out one").status == 0);
  REQUIRE(shell(folder, command + "--simulations 12 --threads 3 --out three").status == 0);
  for (const std::string name : {"fits.csv", "parameters.csv", "recovery.csv", "summary.json"}) {
    CHECK(read_file(folder / "one" / name) == read_file(folder / "three" / name));
  }
  for (const auto& row : csv_rows(read_file(folder / "one/confusion.csv"))) {
    CHECK((std::stoi(row.at("count")) > 6) == (row.at("simulated") == row.at("chosen")));
  }
  CHECK(csv_rows(read_file(folder / "one/recovery.csv")).size() == std::size_t{12} * (2 + 3));
  REQUIRE(shell(folder, command + "--out one").status == 0);
  CHECK_FALSE(std::filesystem::exists(folder / "one/recovery.csv"));
}

TEST_CASE("Subject names stay text, and one unusable person stops no one") {
  const ScratchFolder folder;
  const std::string odd = "=1+1,\"`touch ran`\"\n<script>../x";
  plots::write_file(folder / "t.csv", "subject,hand_angle,reward\n" +
                                          rows_of(plots::csv_cell(odd).erase(1, 1)) +
                                          "few,1,0\nbad,oops,1\n" + rows_of("fine"));
  const Finished run = shell(folder, "reachlab fit t.csv --model reward --out out");
  REQUIRE(run.status == 0);
  CHECK(contains(run.errors, "subject 'few' is not fitted: the number of scored trials is 1"));
  CHECK(contains(run.errors, "hand_angle is 'oops'"));
  const std::string fits = read_file(folder / "out/fits.csv");
  CHECK(contains(fits, "\n\"'=1+1,"));
  CHECK(contains(fits, "\nbad,reward,,,,,,not fitted,"));
  CHECK(contains(fits, "\nfine,reward,30,"));
  CHECK_FALSE(contains(read_file(folder / "out/index.html"), "<script>"));
  CHECK(contains(read_file(folder / "out/figures/person-1.svg"), "`touch ran`"));
  CHECK(shell(folder, "find . -name ran -o -name 'x*'").out.empty());
  CHECK(study::read_pilot(folder / "out").people.size() == 2);
}

TEST_CASE(
    "A parameter that someone's trials do not touch is empty, and not in the group's median") {
  const ScratchFolder folder;
  std::string table = "subject,hand_angle,reward\n" + rows_of("rewarded");
  for (int k = 0; k < 60; ++k) {
    table += (k < 30 ? "never," : "nor,") + std::to_string(std::sin(k * k)) + ",0\n";
  }
  plots::write_file(folder / "t.csv", table);
  REQUIRE(shell(folder, "reachlab fit t.csv --model reward --recover --out out").status == 0);
  const std::string parameters = read_file(folder / "out/parameters.csv");
  CHECK(contains(parameters, "\nnever,reward,learning_rate,,,\n"));
  const auto group = nlohmann::json::parse(
      read_file(folder / "out/summary.json"))["models"]["reward"]["parameters"];
  CHECK((group["learning_rate"]["people"] == 1 && group["noise"]["people"] == 3));
  CHECK(group["learning_rate"]["median"] == std::stod(csv_rows(parameters).at(1).at("estimate")));
  CHECK_FALSE(contains(read_file(folder / "out/recovery.csv"), "nan"));
}

TEST_CASE("The answer does not rule out a model that would lose even if it were true") {
  const ScratchFolder folder;
  const std::string fit = "reachlab fit pilot/trials.csv --model static,reward,reward-motor-noise";
  REQUIRE(shell(folder, "reachlab simulate '" SOURCE_FOLDER
                        "/examples/pilot.toml' --keep 3 --realizations 3 --out pilot")
              .status == 0);
  // These learners have no motor noise, so that model's fits are all but the plain one's.
  const Finished run = shell(folder, fit + " --recover --out out");
  CHECK(contains(run.out, "These trials cannot rule out “reward-motor-noise”"));
  CHECK_FALSE(contains(run.out, "cannot rule out “static”"));
}

TEST_CASE("A fit that is not identified cannot outweigh the others in the group's mean") {
  const auto outcome = [](double gain, double deviation, bool identified) {
    return std::vector<study::fitting::Outcome>{
        {fit::Fit{.parameters = {{"gain_0", {gain, deviation}}}, .identified = identified}}};
  };
  const study::table::TrialTable table;
  const study::fitting::Results results{
      table,
      {find_model(study::Models(), "state-space", &study::KnownModel::fitted)},
      {outcome(0.2, 0.1, true), outcome(0.4, 0.1, true), outcome(0, 1e-4, false)}};
  CHECK_THAT(group_parameters(results, 0).at(0).weighted_mean().value().value, near(0.3));
}

TEST_CASE("Bad input to fit gets one line, and writes nothing") {
  const auto [arguments, words] = GENERATE(table<std::string, std::string>({
      {"--model reward", "name one or more trial tables"},
      {"t.csv", "--model"},
      {"t.csv --model rewards", "--model is 'rewards'"},
      {"absent.csv --model reward", "cannot read absent.csv"},
      {"t.csv ./t.csv --model reward", "named twice"},
      {"t.csv --model population", "no column 'target_angle'"},
      {"t.csv --model reward --column hand=x", "the role in --column is 'hand'"},
      {"t.csv --model reward --column hand_angle", "hand_angle=NAME"},
      {"t.csv --model reward --where subject=b", "no trial is left"},
      {"t.csv --model reward --radians reward", "--radians is 'reward'"},
      {"t.csv --model reward --hand left", "--hand is 'left'"},
      {"t.csv --model reward --simulations 0", "--simulations is 0"},
      {"t.csv --model reward --constant rotation=much", "rotation is 'much'"},
  }));
  CAPTURE(arguments);
  const ScratchFolder folder;
  plots::write_file(folder / "t.csv", "subject,hand_angle,reward\n" + rows_of("a"));
  const Finished run = shell(folder, "reachlab fit --out out " + arguments);
  CHECK(run.status == 2);
  CHECK(contains(run.errors, words));
  CHECK(std::ranges::count(run.errors, '\n') == 1);
  CHECK_FALSE(std::filesystem::exists(folder / "out/fits.csv"));
}

}  // namespace reachlab::test::study_fit
