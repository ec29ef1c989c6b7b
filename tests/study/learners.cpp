// Every fitted model can be simulated, and learners may differ.
#include <fmt/format.h>

#include <reachlab/plots/internal/csv.hpp>
#include <reachlab/study/group_fit.hpp>

#include "tests/support/experiments.hpp"

namespace reachlab::test::study_learners {

const std::string rebound =
    "[task]\ntargets = [0, 45, 90]\norder = 'shuffle'\n[[phase]]\ntrials = 30\n[[phase]]\ntrials = "
    "240\nrotation = 30\n"
    "[[phase]]\ntrials = 24\nrotation = -30\n[[phase]]\ntrials = 45\nclamp = 0\n[[phase]]\ntrials "
    "= 60\nrotation = [20, -20, 20]\n";
const std::string rewarded = "[[phase]]\ntrials = 400\ntarget_shape = 'wedge'\ntarget_radius = 3\n";

std::string learner_with(const std::string& model, const std::map<std::string, double>& values) {
  std::string text = fmt::format("[learner]\nmodel = '{}'\n", model);
  for (const auto& [name, value] : values) {
    text += fmt::format("{}{} = {}\n", name, name.ends_with("noise") ? "_deg" : "", value);
  }
  return text;
}

TEST_CASE("What is simulated under a fitted parameter's name is found again under it") {
  using Truth = std::map<std::string, double>;
  const auto [model, task, truth] =
      GENERATE(Catch::Generators::table<std::string, std::string, Truth>(
          {{"static", rewarded, {{"initial_aim", 2}, {"noise", 4}}},
           {"reward-motor-noise",
            rewarded,
            {{"initial_aim", 2}, {"learning_rate", 0.5}, {"noise", 3}, {"motor_noise", 1}}},
           {"population",
            rebound,
            {{"initial_aim", 6},
             {"learning_rate", 0.2},
             {"retention", 0.97},
             {"process_noise", 1},
             {"motor_noise", 3},
             {"width", 40},
             {"floor", 0.2}}},
           {"state-space",
            rebound,
            {{"gain_0", 0.2},
             {"gain_45", 0.08},
             {"gain_-45", 0.02},
             {"gain_90", 0.01},
             {"gain_-90", -0.02},
             {"initial_aim_0", 3},
             {"initial_aim_45", -2},
             {"initial_aim_90", 0},
             {"noise", 2}}},
           {"two-rate",
            rebound,
            {{"initial_aim", 2},
             {"slow_rate", 0.05},
             {"fast_rate", 0.3},
             {"slow_retention", 0.995},
             {"fast_retention", 0.7},
             {"noise", 3},
             {"width", 40},
             {"floor", 0.1}}},
           {"two-rate-noise",
            rebound,
            {{"initial_aim", 2},
             {"slow_rate", 0.05},
             {"fast_rate", 0.3},
             {"slow_retention", 0.995},
             {"fast_retention", 0.7},
             {"process_noise", 0.5},
             {"motor_noise", 3},
             {"width", 40},
             {"floor", 0.1}}}}));
  CAPTURE(model);
  constexpr std::uint64_t people = 6;
  const ScratchFolder folder;
  const study::Simulation simulation =
      study::simulate(experiment_of(learner_with(model, truth) + task), {.realizations = people});
  plots::write_csv(simulation.report.table("trials"), folder.path());
  const study::GroupFit fitted =
      study::fit_group({.paths = {(folder / "trials.csv").string()}}, {model});
  for (const auto& [name, value] : truth) {
    const auto covered =
        std::ranges::count_if(fitted.fits, [name = name, value = value](const auto& fits) {
          return fits[0].value()[name].low <= value && value <= fits[0].value()[name].high;
        });
    CAPTURE(name);
    CHECK(covered >= 4);
    CHECK(fitted.fits[0][0].value()[name].high - fitted.fits[0][0].value()[name].low <
          std::max(3 * std::abs(value), name.starts_with("initial") ? 12 : 0.5));
  }
}

// The plain likelihood ratio holds the retention about 70 times in 100 here.
TEST_CASE("Intervals hold the truth where the fit takes a small drift for none") {
  const ScratchFolder folder;
  const study::Simulation simulation = study::simulate(
      experiment_of(
          learner_with("population",
                       {{"learning_rate", 0.15}, {"retention", 0.99}, {"process_noise", 0.3}}) +
          "[[phase]]\ntrials = 40\n[[phase]]\ntrials = 120\nrotation = 30\n[[phase]]\ntrials = "
          "40\n"),
      {.realizations = 150, .keep = 150});
  plots::write_csv(simulation.report.table("trials"), folder.path());
  const study::GroupFit fitted =
      study::fit_group({.paths = {(folder / "trials.csv").string()}}, {"population"});
  Moments held;
  Moments widths;
  for (const auto& fits : fitted.fits) {
    const fit::Estimate& retention = fits[0].value()["retention"];
    const fit::Estimate& drift = fits[0].value()["process_noise"];
    held.add(retention.low <= 0.99 && 0.99 <= retention.high ? 1 : 0);
    held.add(drift.low <= 0.3 && 0.3 <= drift.high ? 1 : 0);
    widths.add(retention.high - retention.low);
  }
  CHECK(held.mean() > 0.88);
  CHECK(widths.mean() < 0.02);
}

// After one trial without noise the aim is the rate times the rotation, so it shows the rate.
study::Simulation with_rate(const std::string& law, std::uint64_t learners = 4000) {
  return simulated(experiment_of("[learner]\nmodel = 'two-rate'\nslow_rate = 0\nfast_rate = " +
                                 law + "\n[[phase]]\ntrials = 1\nrotation = -1\n"),
                   learners);
}

TEST_CASE("Each learner draws its own value from a distribution") {
  const study::Simulation simulation = with_rate(
      GENERATE("{ mean = 0.3, sd = 0.08 }", "{ mean = 0.3, sd = 0.08, shape = 'lognormal' }"));
  const study::Metric& aim = simulation.metrics[4];
  check_close(aim.value, aim.standard_error, 0.3, 0.008);
  CHECK_THAT(aim.standard_error * std::sqrt(4000), near(0.08, 0.08));
  CHECK(simulation.report.warnings.empty());
}

TEST_CASE("A distribution is cut at its key's range, and says what that does to its mean") {
  const study::Simulation simulation = with_rate("{ mean = 0, sd = 0.1 }");
  check_close(simulation.metrics[4].value, simulation.metrics[4].standard_error,
              0.1 * std::sqrt(2 / pi), 0.006);
  CHECK(contains(simulation.report.warnings.at(0), "50% of the draws"));
  CHECK(contains(simulation.report.warnings.at(0), "about 0.079"));
  CHECK_THROWS_WITH(with_rate("{ mean = 0.5, sd = 9 }"), says("x.toml:5: 96% of the values"));
  CHECK_THROWS_WITH(with_rate("{ mean = 2, sd = 0.1 }"), says("x.toml:5: learner.fast_rate is 2"));
  CHECK_THROWS_WITH(with_rate("{ mean = 0.3 }"), says("learner.fast_rate.sd is missing"));
}

TEST_CASE("A noise that was probably meant in degrees is not taken silently") {
  const auto with = [](const std::string& key) {
    return simulated(
        experiment_of("[learner]\nmodel = 'two-rate-noise'\n" + key + "\n[[phase]]\ntrials = 2\n"),
        2);
  };
  CHECK_THROWS_WITH(with("motor_noise = 3"), says("172°; for degrees, write motor_noise_deg"));
  CHECK(contains(with("process_noise = 0.5").report.warnings.at(0), "28.6°"));
  CHECK(with("motor_noise = 0.05").report.warnings.empty());
}

TEST_CASE("The people of a fit are simulated under its best model, each with their own values") {
  const ScratchFolder folder;
  const std::string protocol =
      "[[phase]]\ntrials = 80\nrotation = 30\n[[phase]]\ntrials = 10\nrotation = "
      "-30\n[[phase]]\ntrials = 30\nclamp = 0\n";
  const std::string truth =
      "[learner]\nmodel = 'two-rate'\nnoise_deg = 0.1\nfast_rate = [0.2, 0.5]\nslow_rate = [0.02, "
      "0.1]\n";
  plots::write_file(folder / "x.toml", "format = 1\n" + truth + protocol);
  REQUIRE(shell(folder,
                "reachlab simulate x.toml --realizations 2 --out s && "
                "reachlab fit s/trials.csv --model population,two-rate --out fit")
              .status == 0);

  // One rate can follow the reaches trial by trial, but cannot rebound on its own.
  const auto free = csv_rows(plots::read_file(folder / "fit/free_run.csv"));
  const double rebound_seen =
      std::stod(csv_rows(plots::read_file(folder / "s/trials.csv"))[119].at("hand_angle"));
  CHECK(rebound_seen < -2);
  CHECK_THAT(std::stod(free[119].at("two-rate")), within(rebound_seen, 0.4));
  CHECK(std::stod(free[119].at("population")) * std::stod(free[90].at("population")) >= 0);
  CHECK(contains(plots::read_file(folder / "fit/figures/processes-two-rate.csv"), "slow"));

  const std::string other = "[[phase]]\ntrials = 40\nrotation = -15\n";
  const auto run = [&](const std::string& learner) {
    return simulated(experiment_of(learner + other, folder.path()), 2);
  };
  const study::Simulation fitted = run("[learner]\nfrom_fit = 'fit'\n");
  CHECK(
      contains(fitted.report.answer,
               "two-rate model of Smith et al. (2006), with the parameters of the fit's 2 people"));
  CHECK_THAT(fitted.metrics[4].value, within(run(truth).metrics[4].value, 0.1));
  CHECK_THAT(fitted.metrics[4].standard_error, near(run(truth).metrics[4].standard_error, 0.05));
  CHECK_THAT(run("[learner]\nfrom_fit = 'fit'\nslow_rate = 0\nfast_rate = 0\n").metrics[4].value,
             within(0, 0.2));
  const std::string worse =
      run("[learner]\nfrom_fit = 'fit'\nmodel = 'population'\n").report.summary;
  CHECK(contains(worse, "fitted these people better"));
  CHECK(contains(worse, "“two-rate” follows these people better"));
  CHECK_THAT(
      run("[learner]\nfrom_fit = 'fit'\nslow_rate = { times = 0.5 }\n").metrics[4].value,
      within(
          run("[learner]\nmodel = 'two-rate'\nfast_rate = [0.2, 0.5]\nslow_rate = [0.01, 0.05]\n")
              .metrics[4]
              .value,
          0.1));
  CHECK(contains(
      run("[learner]\nfrom_fit = 'fit'\n[task]\ntargets = [0, 90]\n").report.warnings.back(),
      "It is assumed that width = 30"));
  CHECK_THROWS_WITH(run("[learner]\nfrom_fit = 'fit'\nmodel = 'reward'\n"),
                    says("one that the fit has: population, two-rate"));
  CHECK_THROWS_WITH(run("[learner]\nfrom_fit = 's'\n"), says("x.toml:3: learner.from_fit"));
}

TEST_CASE("A group is the file with its keys changed, and all groups share a headline") {
  const std::string learner = "[learner]\nmodel = 'two-rate'\n";
  const std::string phases =
      "[[phase]]\nname = 'on'\ntrials = 30\nrotation = 30\n[[phase]]\ntrials = 9\n";
  const study::ExperimentFile file =
      experiment_of(learner + phases +
                    "[[group]]\nname = 'none'\nphase.on.rotation = 0\n[[group]]\nname = "
                    "'slow'\nlearner.fast_rate = 0.05\nphase.trials = 12\n");
  const study::Simulation both = simulated(file, 3);
  CHECK(summary_of(both.report)["groups"][0]["phase"] == "on");
  CHECK(both.groups[0].second[4].value == 0);
  const double alone =
      simulated(
          experiment_of(learner + "fast_rate = 0.05\n[[phase]]\ntrials = 12\nrotation = 30\n"), 3)
          .metrics[4]
          .value;
  CHECK(both.groups[1].second[4].value == alone);
  CHECK(both.report.table("trials").numbers("subject").back() == 4);
  CHECK(hand_curve(both).size() == 39 + 24);

  const study::Sweep swept =
      study::sweep(file, {"group.slow.learner.fast_rate=0.05,0.2"}, {.realizations = 3});
  REQUIRE(swept.points.size() == 4);
  CHECK(swept.points[1][4].value == alone);
  CHECK(swept.points[3][4].value < alone - 1);
  CHECK_THROWS_WITH(study::sweep(file, {"learner.fast_rate=0.1,0.2"}),
                    says("would not reach the group “slow”"));
  CHECK(contains(simulated(experiment_of(learner + phases + "[[group]]\ntask.rotation = 10\n"), 1)
                     .report.warnings.at(0),
                 "task.rotation does not reach"));
  CHECK_THROWS_WITH(
      simulated(experiment_of(learner + phases + "[[group]]\nlearner.fast_rate = 7\n"), 1),
      says("x.toml:11: learner.fast_rate is 7"));
}

}  // namespace reachlab::test::study_learners
