// Tanaka's and Legenstein's theory claims at the user's parameters, as a user runs them.
#include <nlohmann/json.hpp>
#include <reachlab/plots/internal/files.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace reachlab::test::apps_papers {

nlohmann::json verified(const std::string& arguments) {
  const ScratchFolder folder;
  const Finished run = shell(folder, "verify --quick " + arguments);
  CAPTURE(arguments, run.out, run.errors);
  REQUIRE(run.status == 0);
  return nlohmann::json::parse(plots::read_file(folder / "report/report.json"));
}

TEST_CASE("Every theory claim of a paper runs at the values given") {
  const auto [arguments, claims, name, value] =
      GENERATE(table<std::string, std::size_t, std::string, double>({
          {"population --units 20 --unit-width 19 --rotation -50 --targets 5 --corrected-share 0.4",
           8, "unit_width", 19},
          {"population --unit-tuning mixed --units 30 --targets 3 --separation 10,400", 7,
           "unit_width", 34},
          {"bci --exploration 0.05 --noise-growth 0.3 --drive 0,7 --memory 0.5", 4, "noise_growth",
           0.3},
      }));
  const nlohmann::json report = verified(arguments);
  CHECK(report["claims"].size() == claims);
  for (const nlohmann::json& claim : report["claims"]) {
    CAPTURE(arguments, claim["id"]);
    CHECK(claim["verdict"] == "pass");
    CHECK(claim["parameters"][name] == value);
  }
}

TEST_CASE("Outside a formula's range its claim is inconclusive, and says why") {
  const auto [arguments, why] = GENERATE(table<std::string, std::string>({
      {"population.visit-factor --units 4", "few units"},
      {"population.many-targets --targets 1000", "at most 32"},
      {"population.mean-curve --trials 1000000", "it would take"},
      {"bci.mean-update --exploration 0.05,10", "small noise"},
      {"bci.spike-variance --drive -9.99", "fires on only"},
  }));
  const nlohmann::json claim = verified(arguments)["claims"][0];
  CAPTURE(arguments, claim["doubt"]);
  CHECK(claim["verdict"] == "inconclusive");
  CHECK(contains(claim["doubt"], why));
}

TEST_CASE("A claim, point or flag that is left out is named") {
  const auto [arguments, line] = GENERATE(table<std::string, std::string>({
      {"p1.probability population.overlap --units 20 --rotation 40",
       "p1.probability: --units is a parameter of Tanaka"},
      {"population.single-target --units 5,15", "1 of 2 points, first at N = 5"},
      {"population.overlap --units 20 --trials 3", "--trials: no claim that ran"},
  }));
  CHECK(contains(verified(arguments)["left_out"].dump(), line));
}

}  // namespace reachlab::test::apps_papers
