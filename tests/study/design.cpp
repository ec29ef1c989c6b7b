// `reachlab design`, as a user runs it.
#include <nlohmann/json.hpp>
#include <reachlab/plots/internal/files.hpp>

#include "study/design/search.hpp"
#include "tests/support/files.hpp"
#include "tests/support/numbers.hpp"

namespace reachlab::test::study_design {

nlohmann::json summary_in(const std::filesystem::path& folder) {
  return nlohmann::json::parse(plots::read_file(folder / "summary.json"));
}

TEST_CASE("Design beats the paper's schedule, and simulate confirms it") {
  const study::Problem problem{
      {{.noise = 0.05}}, {0}, {.target_size = squared_chord(3), .stop = {.trials = 225}}};
  CHECK_THAT(
      score(problem, {.rotation = sim::Ramp{0, 4.2}, .every = 25}, 10'000, 1, "").success_rate(),
      within(0.31, 0.03));

  const ScratchFolder folder;
  REQUIRE(shell(folder,
                "reachlab design --noise 0.05 --target-radius 3 --rotation -30 --trials 225 --out "
                "design && "
                "reachlab simulate design/experiment.toml --realizations 4000 --out check")
              .status == 0);
  const nlohmann::json summary = summary_in(folder / "design");
  CHECK(summary["schedules"][0]["success_rate"] == 0);
  CHECK(summary["schedules"][1]["success_rate"] > 0.85);
  CHECK(summary["schedules"][1]["sensitivity"]["learning rate a third lower"] < 0.8);
  CHECK(summary["success_rate"] > 0.99);
  CHECK(summary_in(folder / "check")["success_rate"] > 0.99);
}

TEST_CASE("Design says plainly when no schedule works") {
  const ScratchFolder folder;
  const Finished run = shell(
      folder, "reachlab design --noise 0.02 --target-radius 1 --rotation 60 --trials 12 --out out");
  CHECK(run.status == 0);
  CHECK(contains(run.out, "No schedule works"));
  CHECK(summary_in(folder / "out")["works"] == false);
}

TEST_CASE("Every fixed ramp arrives within the budget", "[property]") {
  Draws draws(12);
  for (int i = 0; i < 30; ++i) {
    const int targets = 1 + i % 3;
    const study::Problem problem{
        {{.noise = draws.log_between(0.01, 0.3)}},
        sim::evenly_spaced(targets),
        {.rotation = draws.between(-180, 180),
         .stop = {.trials = std::round(draws.log_between(4 * targets, 5000))}}};
    const std::vector<sim::Shaping> ramps = fixed_ramps(problem);
    CHECK_FALSE(ramps.empty());
    CHECK(std::ranges::all_of(ramps, [&](const sim::Shaping& ramp) {
      return shaping_steps(experiment_for(problem, {}, ramp).phases[0]) * ramp.every <
             problem.task.stop.trials;
    }));
  }
}

}  // namespace reachlab::test::study_design
