// The theory of slow learning that `simulate` draws is that of the very experiment.
#include "study/simulate/slow_curve.hpp"

#include "tests/support/files.hpp"
#include "tests/support/numbers.hpp"

namespace reachlab::test::study_slow_curve {

using namespace study;

const std::string learner =
    "format = 1\n[learner]\nnoise = 0.15\nlearning_rate = 0.02\ntuning_width = 0.5\n";

SlowCurve theory_of(const std::string& text) {
  return slow_curve(*read_experiment(parse_document("x.toml", text)).protocol->reaching()).value();
}

TEST_CASE("The slow theory follows a simulation through ramps, orders, probes and plans") {
  const std::string text =
      learner +
      GENERATE(
          as<std::string>(),
          "[task]\ntargets = [0, 70, 180]\n[[phase]]\ntrials = 5\nfeedback = "
          "false\n[[phase]]\ntrials = 395\nrotation = { from = 5, to = 20, step = 5, every = 70 "
          "}\n",
          "motor_noise = 0.1\n[task]\ntargets = [0, 90]\norder = 'random'\n[[phase]]\ntrials = "
          "400\nrotation = -15\ntarget_size = { from = 0.1, to = 0.05, step = 0.01, every = 50 }\n",
          "[[phase]]\ntrials = 400\norder = 'shuffle'\ntargets = [0, 180, 45]\nrotation = [15, "
          "-10, 0]\nfeedback = [true, true, false]\n");
  const SlowCurve theory = theory_of(text);
  REQUIRE((theory.trials == 400 && theory.why_it_ends.empty()));
  const Report report = simulate({.name = "x.toml", .text = text}, {.realizations = 20'000}).report;
  const plots::Table& curve = report.table("curve");
  const auto check_column = [&](const std::string& name, double SlowCurve::Point::*member,
                                double allowed) {
    const std::vector<double> means = curve.numbers(name);
    const std::vector<double> errors = curve.numbers(name + "_se");
    for (const std::size_t trial : {6, 75, 78, 213, 399}) {
      const SlowCurve::Point& point =
          *std::ranges::find(theory.points, trial, &SlowCurve::Point::trial);
      CAPTURE(name, trial);
      CHECK_THAT(
          means[trial],
          within(point.*member, verify::normal_quantile(false_alarm) * errors[trial] + allowed));
    }
  };
  check_column("mean_noiseless_error", &SlowCurve::Point::noiseless_error, 2e-5);
  check_column("mean_error", &SlowCurve::Point::error, 0);
  check_column("mean_hand_angle", &SlowCurve::Point::hand_angle, 0);
  CHECK(contains(std::ranges::find(report.figures, "curves", &NamedFigure::name)->figure.caption,
                 "dashed lines are the theory of slow learning"));
}

TEST_CASE("The slow theory leaves out what it would get wrong") {
  const std::string phase = "[[phase]]\ntrials = 12\ntargets = [0, 120, 240]\n";
  // Within a shuffled round, the target that is shown is one that has not had its turn.
  CHECK(theory_of(learner + phase + "order = 'shuffle'").points.at(1).trial == 3);
  CHECK(std::isnan(theory_of(learner + "motor_noise = 0.5\n" + phase).points.at(0).hand_angle));
  CHECK(contains(theory_of(learner + "initial_aim = 5\n" + phase).why_it_ends, "initial aim"));
}

TEST_CASE("The slow theory ends where it no longer applies, or is beyond its range") {
  const std::string start =
      learner + "[task]\ntargets = [0, 180]\n[[phase]]\ntrials = 50\nrotation = 10\n[[phase]]\n";
  const auto [rest, reason] = GENERATE(Catch::Generators::table<std::string, std::string>(
      {{"clamp = 3", "clamp"},
       {"target_shape = 'wedge'", "wedge"},
       {"reward = 'smooth'", "binary"},
       {"rotation = { from = 10, to = 20, step = 1, reward_level = 0.5 }", "waits for rewards"}}));
  const SlowCurve theory = theory_of(start + "trials = 10\n" + rest);
  CHECK((theory.trials == 50 && contains(theory.why_it_ends, reason)));
  const SlowCurve far = theory_of(start + "trials = 5000\nrotation = 30");
  CHECK((far.trials < 5000 && contains(far.why_it_ends, "scatter too far")));
}

}  // namespace reachlab::test::study_slow_curve
