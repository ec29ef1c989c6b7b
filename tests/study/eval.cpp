// `reachlab eval`, as a user runs it.
#include <nlohmann/json.hpp>
#include <reachlab/analytics/reward_probability.hpp>
#include <reachlab/plots/internal/files.hpp>

#include "tests/support/files.hpp"
#include "tests/support/numbers.hpp"

namespace reachlab::test::study_eval {

TEST_CASE("Each formula gives its known value") {
  const auto [arguments, expected] = GENERATE(table<std::string, double>({
      {"p1", 1.01645039128e-3},
      {"p1 --error 0 --noise-deg 3 --target-radius 3", 0.39343},
      {"log-p1 --sigma 0.008 --epsilon 0.02 --gamma -330", -1111.19},
      {"first-reward", 983.816},
      {"slow-learning-time --noise 0.2 --target-size 0.1 --rho 0.4 --eta 0.003 --targets 3",
       3 * 4.021 / (0.003 * 0.8792)},
      {"best-noise --target-size 0.1", 0.32380},
      {"half-width --rho 0.1", 21.458},
      {"overlap", 0.438676},
      {"overlap --neurons 4 --separation 90", 0.648054},
      {"noiseless-error --rewards 2", 0.0643346},
      {"e-max --eta 1.5", 0.45},
      {"generalization --separation 45", 0.4624},
      {"interference", -0.280525},
      {"extremum --rho 0.7", 159.636},
      {"critical-width", 0.733658},
      {"performance", 0.82767},
      {"performance --reward stochastic", 0.73675},
      {"noiseless-performance --eta 1.5 --noise 0.2 --target-size 0.1", 0.53054},
      {"final-error --noise 0.2", 0.05918},
      {"trials-to-target --noise 0.05 --target-size 0.02", 7.3594e13},
      // From a sum over strips of the plane, and from training 100 neurons.
      {"wedge-p1 --noise 0.2 --target-radius 10", 0.0429690},
      {"generalization-from-many --targets 3 --separation 40", 0.991071},
      // From a separate network, summed unit by unit and trained trial by trial.
      {"unit-overlap --units 6 --unit-width 15 --separation 30", 0.314369},
      {"unit-overlap --unit-tuning two-gaussian", 2.96021},
      {"unit-overlap --unit-tuning mixed --units 20 --cosine-share 0.25 --separation 60", 2.93280},
      {"mean-unit-overlap --units 6 --unit-width 15 --separation 30", 0.378533},
      {"initial-weight", 0.454025},
      {"single-target-turn --separation 45", 6.84657},
      {"single-target-length --separation 405", 0.833786},
      {"trained-turn --targets 4 --rotation 60 --separation 30", 42.6575},
      {"trained-length --targets 4 --rotation 60 --separation 30", 0.713739},
      {"hyper-adapted-turn --separation -45", 36.3757},
      {"hyper-adapted-length --separation -45", 0.886318},
      {"visit-factor", 1.54286},
      {"mean-curve-error --units 24 --corrected-share 0.3 --trials 10", 16.5661},
      {"mean-curve-length --units 24 --corrected-share 0.3 --trials 10", 0.966287},
      // By hand: 15(1/4 + 1/4), 0.4 cos² 60°, and twice g(180°) times (g(0) + N/2π).
      {"mean-unit-overlap --unit-tuning cosine --cosine-offset 0.5 --separation 60", 7.5},
      {"trial-gain --unit-tuning cosine --corrected-share 0.4 --separation 60", 0.1},
      {"overlap-tail-bound --unit-width 60", 0.0234312},
      // At a drive of 25 Hz the noise reaches 10(1 + 1.4). At 0 half the rates are uniform to ν.
      {"noise-half-width --drive 25", 24},
      {"unclipped-drive --exploration 2 --noise-growth 0.25", 4},
      {"mean-rate --drive 0 --exploration 8", 2},
      {"rate-variance --drive 0 --exploration 12", 15},
      {"rate-variance --drive 25", 192},
      {"eh-share --memory 0.6", 0.45},
      {"one-mean-share --memory 0.6", 0.6},
  }));
  CAPTURE(arguments);
  const Finished run = shell(ScratchFolder(), "reachlab eval " + arguments + " --format csv");
  REQUIRE(run.status == 0);
  CHECK_THAT(std::stod(csv_rows(run.out).at(0).at("value")), near(expected, 1e-4));
}

TEST_CASE("CSV has a column for each input, and digits that read back") {
  const Finished run =
      shell(ScratchFolder(), "reachlab eval p1 --noise 0.1:0.3:3 --error 0.25,1 --format csv");
  CHECK(run.out.starts_with("noise,target_size,error,value\n0.1,0.05,0.25,"));
  const auto rows = csv_rows(run.out);
  REQUIRE(rows.size() == 6);
  CHECK(std::stod(rows[5].at("value")) == analytics::reward_probability({1, 0.05, 0.3}));
}

TEST_CASE("A population's columns are those of its kind of tuning, which goes by its name") {
  const ScratchFolder folder;
  const std::string command = "reachlab eval visit-factor --unit-tuning ";
  CHECK(shell(folder, command + "cosine --format csv")
            .out.starts_with("units,unit_tuning,cosine_offset,targets,value\n15,cosine,0,8,"));
  const auto row = nlohmann::json::parse(shell(folder, command + "mixed --format json").out)[0];
  CHECK(row["unit_tuning"] == "mixed");
  CHECK(row["unit_width"] == 34);
  CHECK(row["cosine_share"] == 0.2);
}

TEST_CASE("A population's formula gives no value outside its range") {
  const auto [arguments, why] = GENERATE(table<std::string, std::string>({
      {"single-target-turn --units 5", "too few or too narrow"},
      {"single-target-turn --unit-tuning cosine --rotation 90 --separation 45", "no length"},
  }));
  const Finished run = shell(ScratchFolder(), "reachlab eval " + arguments + " --format csv");
  CHECK(run.status == 0);
  CHECK(run.out.ends_with(",\n"));
  CHECK(contains(run.errors, why));
}

TEST_CASE("Infinite and missing values are said so") {
  const ScratchFolder folder;
  CHECK(shell(folder, "reachlab eval e-max --eta 2 --format csv").out.ends_with(",inf\n"));
  CHECK(nlohmann::json::parse(
            shell(folder, "reachlab eval e-max --eta 2 --format json").out)[0]["value"] == "inf");
  const Finished none = shell(folder, "reachlab eval best-noise --rotation 1 --format csv");
  CHECK(none.status == 0);
  CHECK(none.out.ends_with(",\n"));
  CHECK(contains(none.errors, "inside the target"));
  const Finished unsolved = shell(folder, "reachlab eval performance --eta 1e-9,0.3 --format json");
  CHECK(unsolved.status == 1);
  CHECK(contains(unsolved.errors, "does not converge"));
  CHECK(nlohmann::json::parse(unsolved.out)[1]["numerical_error"] < 1e-4);
}

TEST_CASE("A plot comes with its script and data, and leaves the user's table alone") {
  const ScratchFolder folder;
  REQUIRE(shell(folder,
                "reachlab eval interference --separation 0:180:19 --rho 0.2,1 --format csv --plot "
                "q.svg > q.csv")
              .status == 0);
  CHECK(contains(plots::read_file(folder / "q.svg"), "ρ = 0.2"));
  CHECK(plots::read_file(folder / "q.csv").starts_with("learning_rate,"));
  CHECK(csv_rows(plots::read_file(folder / "q.plot.csv")).size() == 38);
  CHECK(shell(folder, "gnuplot q.plot.gp").status == 0);
}

TEST_CASE("An approximation says in each row whether it is within its range") {
  const std::string command =
      "reachlab eval slow-learning-time --noise 0.2 --target-size 0.1 --targets 2 --eta 0.003";
  const Finished both = shell(ScratchFolder(), command + ",0.3 --format csv");
  const auto rows = csv_rows(both.out);
  CHECK((rows.at(0).at("in_range") == "true" && rows.at(1).at("in_range") == "false"));
  CHECK((both.status == 0 && contains(both.errors, "beyond its range in 1 of 2 rows")));
  const Finished within = shell(ScratchFolder(), command + " --format json");
  CHECK((within.errors.empty() && nlohmann::json::parse(within.out)[0]["in_range"] == true));
}

}  // namespace reachlab::test::study_eval
