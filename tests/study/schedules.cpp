// Clamps, lists, repeats and tables of trials.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <reachlab/study/design.hpp>

#include "tests/support/experiments.hpp"

namespace reachlab::test::study_schedules {

using plots::write_file;

const std::string quiet = "[learner]\nmodel = 'two-rate'\nnoise_deg = 0\n";
const std::string from_table = "[[phase]]\nschedule = 't.csv'\n";

study::Simulation with_table(const std::string& table,
                             const std::string& text = quiet + from_table) {
  const ScratchFolder folder;
  write_file(folder / "t.csv", table);
  return simulated(experiment_of(text, folder.path()), 2);
}

void check_same(const std::vector<double>& found, const std::vector<double>& expected,
                double rounding = 1e-9) {
  REQUIRE(found.size() == expected.size());
  for (std::size_t trial = 0; trial < found.size(); ++trial) {
    CHECK_THAT(found[trial], within(expected[trial], rounding));
  }
}

TEST_CASE("A table gives what the same phases give, however it is written") {
  const std::vector<double> expected = hand_curve(simulated(
      experiment_of(
          quiet + "[[phase]]\ntrials = 2\nrotation = 30\n[[phase]]\ntrials = 1\nclamp = 5\nbreak = "
                  "4\n[[phase]]\ntrials = 1\nfeedback = false\n[[phase]]\ntrials = 2\nclamp = 0\n"),
      2));
  CHECK_THAT(expected[1], near(-30 * 0.23));
  check_same(hand_curve(with_table(GENERATE(
                 "rotation,clamp,feedback,break\n30,,1,\n30,,1,\n,5,1,4\n,,0,\n0,0,1,\n0,0,1,\n",
                 "Rotation;Clamped;FB "
                 "visible;Break\r\n30,0;no;online;0\r\n30;no;online;0\r\n5;yes;online;4\r\n0;no;"
                 "none;0\r\n0;yes;online;0\r\n0;yes;online;0\r\n",
                 "trial\tclamp\trotation\tfb_visible\tbreak\n1\t0\t30\t1\t0\n2\t0\t-"
                 "330\t1\t0\n3\t1\t5\t1\t4\n4\t0\tNA\t0\t0\n5\t1\t0\t1\t0\n6\t1\t0\t1\t0\n"))),
             expected);
}

TEST_CASE("Each model's own trials.csv is a schedule that gives the same run") {
  const std::string learner = GENERATE(
      "[learner]\nmodel = 'two-rate-noise'\nprocess_noise_deg = 1\n", "[learner]\nnoise = 0.3\n",
      "[learner]\nmodel = 'population'\n", "[learner]\nmodel = 'gradient'\n");
  const ScratchFolder folder;
  const study::Simulation first = simulated(
      experiment_of(
          learner +
          "[[phase]]\ntrials = 30\ntargets = [0, 90, 45]\nrotation = [20, -10, 0]\nfeedback = "
          "[true, true, false]\n[[phase]]\ntrials = 9\nclamp = 3\nbreak = 5\n"),
      20);
  REQUIRE(save(first.report, folder / "first").empty());
  const study::Simulation again =
      simulated(experiment_of(learner + "[[phase]]\nschedule = 'first/trials.csv'\nsubject = 2\n",
                              folder.path()),
                20);
  check_same(hand_curve(again), hand_curve(first));
}

TEST_CASE("Lists that treat all targets alike change nothing, for the network too") {
  const std::string start =
      "[learner]\nnoise = 0.2\n[task]\ntargets = [0, 120]\norder = 'shuffle'\n[[phase]]\ntrials = "
      "200\n";
  const std::string ramp = "rotation = { from = 0, to = 30, step = 5, reward_level = 0.3 }\n";
  const auto curve_of = [&](const std::string& rest) {
    return hand_curve(simulated(experiment_of(start + rest), 20));
  };
  // A list runs in doubles, and a single value in floats.
  check_same(curve_of("rotation = [20, 20]\n"), curve_of("rotation = 20\n"), 1e-5);
  check_same(curve_of(ramp + "feedback = [true, true]\n"), curve_of(ramp), 1e-5);
}

TEST_CASE("Probes neither hold up a ramp on reward nor lower the reward rate") {
  const nlohmann::json summary = summary_of(
      simulated(experiment_of(quiet + "[[phase]]\ntrials = 300\ntargets = [0, 180]\nfeedback = "
                                      "[true, false]\ntarget_radius = 20\nrotation = { from = 0, "
                                      "to = 20, step = 5, reward_level = 0.5 }\n"),
                2)
          .report);
  CHECK(summary["reward_rate"] == 1);
  CHECK(summary["share_learned"] > 0.5);
}

TEST_CASE("A clamp moves every model that sees the cursor, whatever its hand does") {
  const std::string model = GENERATE("two-rate", "state-space", "population", "gradient");
  const std::vector<double> curve = hand_curve(
      simulated(experiment_of(fmt::format(
                    "[learner]\nmodel = '{}'\n[[phase]]\ntrials = 20\nclamp = 4\n", model)),
                200));
  CAPTURE(model);
  CHECK(curve.back() < -2.5);
  CHECK(curve.back() < curve[5] - 0.5);
}

TEST_CASE("An aim that a clamp drives around the circle is refused, and not wrapped") {
  CHECK_THROWS_WITH(
      simulated(experiment_of(quiet + "slow_retention = 1\n[[phase]]\ntrials = 400\nclamp = 45\n"),
                2),
      says("past 180°"));
  CHECK_THROWS_WITH(
      simulated(
          experiment_of(quiet + "slow_retention = [0.9, 1]\n[[phase]]\ntrials = 400\nclamp = 45\n"),
          2),
      says("person 2 of 2"));
}

TEST_CASE("A bad schedule is refused with its file, its line and the rule") {
  const auto [table, message] = GENERATE(Catch::Generators::table<std::string, std::string>(
      {{"rotation\n0\nabc\n", "t.csv:3: rotation is 'abc'; it must be a number from -360 to 360"},
       {"trial,rotation\n1,0\n2,\n",
        "t.csv:3: rotation is empty; it must be a number on a trial with"},
       {"trial,rotation\n2,0\n1,0\n", "t.csv:3: trial is '1'; it must be above the 2 before it"},
       {"rotation,clamp\n0,\n30,4\n", "t.csv:3: clamp is '4'; it must be empty on a rotated trial"},
       {"rotation,clamp\n0,\n30,0\n", "t.csv:3: clamp is '0'; it must be empty on a rotated trial"},
       {"rotation,clamp,trial\n0,,1\n0,,2\n30\n",
        "t.csv:4: the row has 1 cell; it must have the header's 3"},
       {"rotation,feedback\n0,maybe\n", "t.csv:2: feedback is 'maybe'"},
       {"rotation,target_angle\n0,999\n", "t.csv:2: target_angle is '999'"},
       {"rotation,break\n0,-1\n", "t.csv:2: break is '-1'"},
       {"rotation;break\n0;1,000\n", "t.csv:2: break is '1,000'; it must be a whole number"},
       {"rotation,feedback\n0,clamp\n", "t.csv:2: feedback is 'clamp'; it must be 1 or 0"},
       {"rotation,group\n30,a\n-30,b\n", "t.csv:3: group is 'b'; it must be the same on every row"},
       {"rotation,Rotation\n0,1\n", "t.csv:1: two columns are named rotation"},
       {"0,30\n0,30\n", "t.csv:1: the header has"},
       {"trial,rot\n1,30\n", "x.toml:6: 't.csv' has no column 'rotation' or 'clamp'"},
       {"trial,rotation\n", "t.csv has no trials below its header"},
       {"", "t.csv is empty"}}));
  CHECK_THROWS_WITH(with_table(table), says(message));
}

TEST_CASE("Bad keys of a protocol are refused with their line") {
  const auto [phase, message] = GENERATE(Catch::Generators::table<std::string, std::string>(
      {{"rotation = [30, -30]",
        "x.toml:4: phase.1.rotation has 2 entries; it must have one for each target"},
       {"feedback = [1]", "x.toml:4: phase.1.feedback.1 is 1; it must be true or false"},
       {"clamp = true", "x.toml:4: phase.1.clamp is true; it must be the cursor's error"},
       {"rotation = 30\nclamp = 0", "x.toml:4: phase.1.rotation has no effect under a clamp"},
       {"recent_reaches = 5", "x.toml:4: phase.1.recent_reaches has no effect without reward"},
       {"clamp = { from = 0, to = 5 }", "x.toml:4: phase.1.clamp cannot be a ramp"},
       {"break = -1", "x.toml:4: phase.1.break is -1"},
       {"repeat = 2\nrepeat_from = 'later'", "x.toml:5: phase.1.repeat_from is 'later'"},
       {"repeat = 1000", "x.toml:4: the phases so far have 1002000 trials"},
       {"reward_angles = [3, 1]\nreward = 'landscape'",
        "x.toml:4: phase.1.reward_angles is [3, 1]"},
       {"reward_chances = [0, 2]\nreward_angles = [1, 3]\nreward = 'landscape'",
        "x.toml:4: phase.1.reward_chances is [0, 2]"},
       {"schedule = 'absent.csv'",
        "x.toml:4: phase.1.schedule is 'absent.csv', which is neither"}}));
  CHECK_THROWS_WITH(simulated(experiment_of("[[phase]]\ntrials = 2000\n" + phase), 1),
                    says(message));
}

TEST_CASE("What may not be meant gets a warning") {
  const auto warns = [](const study::Simulation& simulation, const std::string& part) {
    return contains(fmt::to_string(fmt::join(simulation.report.warnings, " ")), part);
  };
  CHECK(warns(with_table("rotation,fedback\n30,0\n"), "no use is made of 'fedback'"));
  CHECK(warns(with_table("rotation\n30\n30\n0\n"), "has several stages"));
  CHECK(warns(with_table("clamp\n0\n15\n"), "every trial is clamped"));
  CHECK(warns(with_table("subject,rotation\na,30\nb,30\n"), "its first subject, 'a'"));
  CHECK(warns(with_table("rotation\n30\n", quiet + "[task]\nrotation = 10\n" + from_table),
              "task.rotation does not reach"));
  CHECK(warns(with_table("rotation\n0.5236\n"), "look like radians"));
  CHECK(warns(with_table("trial,rotation\n1,0\n41,30\n"), "have gaps"));
  CHECK(warns(with_table("rotation,trial_kind\n0,probe\n"), "other kinds than reach"));
  CHECK(with_table("rotation\n0\n10\n30\n").report.warnings.empty());
  CHECK(
      warns(simulated(experiment_of("[[phase]]\ntrials = 5\nbreak = 9\n"), 2), "does not forget"));
  CHECK(warns(simulated(experiment_of("[[phase]]\ntrials = 5\nclamp = 9\n"), 2), "sees no cursor"));
}

TEST_CASE("A table that ends unrotated after a perturbation has no success to count") {
  CHECK_FALSE(with_table("phase,rotation\na,30\na,30\na,0\n").metrics[0].applies);
  CHECK_FALSE(with_table("rotation,clamp\n0,\n0,12\n0,\n").metrics[0].applies);
}

TEST_CASE("A sweep says when a key changes nothing, and can switch a clamp off") {
  const study::ExperimentFile file =
      experiment_of(quiet + "[[phase]]\nname = 'rotation'\ntrials = 9\n");
  const study::Sweep swept = study::sweep(
      file, {"learner.width=10,90", "phase.rotation.clamp=5,false"}, {.realizations = 2});
  CHECK(contains(swept.report.answer, "No number changes at all with learner.width"));
  CHECK_FALSE(contains(swept.report.answer, "at all with phase"));
  CHECK(swept.points[0][4].value < -1);
  CHECK(swept.points[1][4].value == 0);
}

TEST_CASE("A schedule is never replaced by the results, and an edited one is not resumed") {
  const ScratchFolder folder;
  write_file(folder / "trials.csv", "rotation\n30\n30\n");
  write_file(folder / "x.toml", "format = 1\n" + quiet + "[[phase]]\nschedule = 'trials.csv'\n");
  CHECK(contains(shell(folder, "reachlab simulate x.toml --out . --force").errors,
                 "would be overwritten"));
  const std::string sweep = "reachlab sweep x.toml --vary learner.fast_rate=0.1,0.2 --out s";
  REQUIRE(shell(folder, sweep).status == 0);
  write_file(folder / "trials.csv", "rotation\n30\n20\n");
  CHECK(contains(shell(folder, sweep).errors, "inputs differs"));
}

TEST_CASE("A sweep of a new key gives at each point what the file with that value gives") {
  const std::string before =
      "[learner]\nmodel = 'two-rate-noise'\nfast_rate = { mean = 0.3, sd = 0.05 }\n[[phase]]\nname "
      "= 'a'\ntrials = 20\ntargets = [0, 40]\nrotation = [30, 10]\nbreak = 1\nrepeat = "
      "2\n[[phase]]\ntrials = 5\nclamp = 2\n";
  const auto [vary, was, is] =
      GENERATE(Catch::Generators::table<std::string, std::string, std::string>(
          {{"learner.fast_rate.sd=0.1", "sd = 0.05", "sd = 0.1"},
           {"phase.1.rotation.2=-20", "10]", "-20]"},
           {"phase.a.break=50", "break = 1", "break = 50"},
           {"phase.1.repeat=4", "repeat = 2", "repeat = 4"},
           {"phase.2.clamp=-6", "clamp = 2", "clamp = -6"}}));
  std::string after = before;
  after.replace(after.find(was), was.size(), is);
  const double swept =
      study::sweep(experiment_of(before), {vary}, {.realizations = 20}).points[0][4].value;
  CHECK(swept == simulated(experiment_of(after), 20).metrics[4].value);
  CHECK(swept != simulated(experiment_of(before), 20).metrics[4].value);
}

TEST_CASE("The table that design exports has the success that it states") {
  const ScratchFolder folder;
  const study::Design found = study::design({.learners = {{.noise = 0.07}},
                                             .trials = 36,
                                             .rotation = 20,
                                             .target_size = squared_chord(5),
                                             .target_shape = sim::TargetShape::wedge});
  REQUIRE(save(found.report, folder / "d").empty());
  const nlohmann::json designed = summary_of(found.report);
  REQUIRE(designed["schedule_csv"] == "fixed");
  const double stated = designed["schedules"][1]["success_rate"];
  const study::Simulation run =
      simulated(experiment_of("[learner]\nnoise = 0.07\n[[phase]]\nschedule = 'd/schedule.csv'\n",
                              folder.path()),
                4000);
  CHECK(run.report.warnings.empty());
  CHECK((stated > 0.1 && stated < 0.9));
  check_close(run.metrics[0].value, std::sqrt(1.2) * run.metrics[0].standard_error, stated, 0.05);
}

}  // namespace reachlab::test::study_schedules
