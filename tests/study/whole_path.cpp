// From learners whose parameters are known, through simulate, fit and design, back to the same
// learners: do the intervals hold the truth, and do the learners do as well as was promised?
#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <reachlab/plots/internal/files.hpp>

#include "tests/support/files.hpp"
#include "tests/support/numbers.hpp"

namespace reachlab::test::study_whole_path {

using plots::read_file;
using plots::write_file;

const std::string learner = "[learner]\nnoise_deg = 4\nlearning_rate = 0.3\ntuning_width = 1\n";

void fit_pilot(const ScratchFolder& folder, const std::string& targets, int people) {
  write_file(folder / "pilot.toml",
             fmt::format("format = 1\n{}[task]\ntargets = [{}]\ntarget_radius = 6\n"
                         "target_shape = 'wedge'\n[[phase]]\ntrials = 400\n"
                         "rotation = {{ from = 0, to = 15, step = 1, every = 25 }}\n",
                         learner, targets));
  REQUIRE(shell(folder, fmt::format("reachlab simulate pilot.toml --keep {0} --realizations {0} "
                                    "--out pilot && reachlab fit pilot/trials.csv --model reward "
                                    "--show 0 --out fit",
                                    people))
              .status == 0);
}

// With 600 people a true coverage of 95% has a standard error of 0.9 points.
TEST_CASE("The intervals of a fit hold the parameters that simulate was given") {
  const std::string targets = GENERATE("0", "0,180", "0,90,180,270");
  const ScratchFolder folder;
  constexpr int people = 600;
  fit_pilot(folder, targets, people);
  const std::map<std::string, double> truth{
      {"initial_aim", 0}, {"learning_rate", 0.3}, {"noise", 4}, {"tuning_width", 1}};
  std::map<std::string, double> coverage;
  for (const auto& row : csv_rows(read_file(folder / "fit/parameters.csv"))) {
    const double value = truth.at(row.at("parameter"));
    const bool held = !row.at("estimate").empty() && std::stod(row.at("low")) <= value &&
                      value <= std::stod(row.at("high"));
    coverage[row.at("parameter")] += held ? 100.0 / people : 0;
  }
  CHECK(coverage.size() == (targets == "0" ? 3 : 4));
  for (const auto& each : coverage) {
    CAPTURE(targets, each.first);
    CHECK_THAT(each.second, within(95, 3));
  }
}

TEST_CASE("The true learners reach the success that design promises from their fits") {
  // Budgets so tight that some fail, and a wrong model would show.
  const auto [targets, rotation, trials] = GENERATE(
      table<std::string, int, int>({{"0", 30, 70}, {"0,180", 30, 280}, {"0,90,180,270", 15, 400}}));
  CAPTURE(targets);
  const ScratchFolder folder;
  fit_pilot(folder, targets, 20);
  REQUIRE(shell(folder, fmt::format("reachlab design --learners fit --targets {} --target-radius 6 "
                                    "--target-shape wedge --rotation {} --trials {} --out design",
                                    targets, rotation, trials))
              .status == 0);
  std::string experiment = read_file(folder / "design/experiment.toml");
  const std::size_t start = experiment.find("[learner]");
  write_file(folder / "true.toml",
             experiment.replace(start, experiment.find("[task]") - start, learner));
  REQUIRE(shell(folder,
                "reachlab simulate true.toml --out true && "
                "reachlab simulate design/experiment.toml --out exported")
              .status == 0);
  const auto summary = [&](const std::string& name) {
    return nlohmann::json::parse(read_file(folder / name / "summary.json"));
  };
  const double promised = summary("design")["success_rate"];
  const double reached = summary("true")["success_rate"];
  CAPTURE(promised, reached);
  CHECK((promised > 0.3 && promised < 0.97));
  CHECK(reached > summary("design")["interval"][0].get<double>());
  CHECK(reached < summary("design")["interval"][1].get<double>());
  // Two samples of 20,000 differ by a standard error of at most 0.005.
  CHECK_THAT(summary("exported")["success_rate"].get<double>(), within(promised, 0.02));
}

}  // namespace reachlab::test::study_whole_path
