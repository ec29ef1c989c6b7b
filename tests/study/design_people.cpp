// What `design --learners` says about the people of a pilot, and about others like them.
#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <reachlab/plots/internal/files.hpp>

#include "study/design/interval.hpp"
#include "tests/support/files.hpp"
#include "tests/support/numbers.hpp"

namespace reachlab::test::study_design_people {

using plots::read_file;
using plots::write_file;

// Ann learns, Bo does not, and Cy was never rewarded. Only under `reward` does Bo seem to learn.
void write_fit(const ScratchFolder& folder, double static_bic) {
  std::string parameters = "subject,model,parameter,estimate,low,high\n";
  std::string fits =
      "subject,model,trials,log_likelihood,bic,sum_of_squares,r_squared,status,note\n";
  for (const auto& [name, rate, status] : {std::tuple("ann", "0.8,0,1", "ok"),
                                           std::tuple("bo", "0,0,2", "not identified and at bound"),
                                           std::tuple("cy", ",,", "not identified")}) {
    parameters += fmt::format(
        "{0},static,noise,3,2,4\n{0},reward,noise,3,2,4\n{0},reward,learning_rate,0.5,0.4,0.6\n"
        "{0},explore-after-miss,noise,3,2,4\n{0},explore-after-miss,motor_noise,1,0,2\n"
        "{0},explore-after-miss,learning_rate,{1}\n",
        name, rate);
    fits += fmt::format(
        "{0},static,9,0,{1},0,0,ok,\n{0},reward,9,0,110,0,0,ok,\n"
        "{0},explore-after-miss,9,0,100,0,0,{2},\n",
        name, static_bic, status);
  }
  write_file(folder / "parameters.csv", parameters);
  write_file(folder / "fits.csv", fits);
}

TEST_CASE("The interval over people is Clopper and Pearson's where each either succeeds or fails") {
  std::vector<double> chances(18, 0);
  std::fill_n(chances.begin(), 12, 1);
  const auto [low, high] = study::interval_over_people(chances, 1);
  const auto [exact_low, exact_high] = study::Score{.learners = 18, .successes = 12}.interval();
  CHECK_THAT(low, within(exact_low, 0.01));
  CHECK_THAT(high, within(exact_high, 0.01));
  CHECK_THAT(study::interval_over_people(std::vector<double>(18, 1), 1).first,
             within(std::pow(0.025, 1.0 / 18), 0.01));
}

TEST_CASE("The interval over people holds the mean of all people", "[property]") {
  // A share of people never learns, and the others' chances are spread evenly from `least` to 1.
  const auto [hopeless, least] =
      GENERATE(table<double, double>({{0, 0}, {0.3, 0.8}, {0.06, 0.97}}));
  Draws draws(4);
  int held = 0;
  for (int pilot = 0; pilot < 300; ++pilot) {
    std::vector<double> chances(12);
    for (double& chance : chances) {
      chance = draws.between(0, 1) < hopeless ? 0 : draws.between(least, 1);
    }
    const auto [low, high] = study::interval_over_people(chances, pilot, 1000);
    const double truth = (1 - hopeless) * (1 + least) / 2;
    held += low <= truth && truth <= high ? 1 : 0;
    CHECK(high - low < 0.7);
  }
  CHECK(held >= 280);
}

TEST_CASE("Design takes the model that fitted best, and tells each person's chance") {
  const ScratchFolder folder;
  write_fit(folder, 120);
  const Finished run = shell(
      folder,
      "reachlab design --learners . --target-radius 3 --target-shape wedge --trials 200 --out out");
  REQUIRE(run.status == 0);
  const nlohmann::json summary = nlohmann::json::parse(read_file(folder / "out/summary.json"));
  CHECK(summary["model"] == "explore-after-miss");
  CHECK((summary["people"] == 2 && summary["not_identified"] == 2));
  CHECK(summary["left_out"] == nlohmann::json::array({"cy"}));
  CHECK_THAT(summary["success_rate"].get<double>(), within(0.5, 0.03));
  CHECK((summary["interval"][0] < 0.05 && summary["interval"][1] > 0.9));
  const auto people = csv_rows(read_file(folder / "out/people.csv"));
  CHECK(std::stod(people.at(0).at("success_rate")) > 0.94);
  CHECK(people.at(0).at("success_at_low_rate") == "0");
  CHECK((people.at(1).at("subject") == "bo" && people.at(1).at("success_rate") == "0"));
  const std::string page = read_file(folder / "out/index.html");
  CHECK(contains(page, "a rotation of 30° in 200 trials"));
  CHECK(contains(page, "You gave no --rotation"));
  CHECK(contains(page, "Of its 3 fits, 2 are not identified"));
  CHECK(contains(summary["warnings"][0], "leaves out 1 of the 3 people ('cy')"));
}

TEST_CASE("Design says why it does not take the model that fitted best") {
  const ScratchFolder folder;
  write_fit(folder, 120);
  const study::Pilot asked = study::read_pilot(folder.path(), {.model = "reward"});
  CHECK(contains(asked.why_this_model, "though “explore-after-miss” fitted better, by 30.0"));
  CHECK(asked.warnings.empty());
  CHECK(contains(study::read_pilot(folder.path(), {.several_targets = true}).warnings.at(1),
                 "A tuning width of 1 is assumed"));
  write_fit(folder, 90);
  CHECK(contains(study::read_pilot(folder.path()).warnings.at(0),
                 "does not show that these people learn from reward"));
  std::filesystem::remove(folder / "fits.csv");
  CHECK(contains(study::read_pilot(folder.path()).why_this_model, "need not be the best"));
}

}  // namespace reachlab::test::study_design_people
