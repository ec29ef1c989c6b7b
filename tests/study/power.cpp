// `reachlab power`, against the exact power of its tests.
#include <fmt/format.h>

#include <boost/math/distributions/binomial.hpp>
#include <boost/math/distributions/hypergeometric.hpp>
#include <boost/math/distributions/non_central_t.hpp>
#include <reachlab/study/power.hpp>

#include "study/power/two_sample_test.hpp"
#include "tests/support/experiments.hpp"

namespace reachlab::test::study_power {

double exact_t_power(double effect, double people, double alpha) {
  const double freedom = 2 * people - 2;
  const double critical = quantile(boost::math::students_t(freedom), 1 - alpha / 2);
  const boost::math::non_central_t law(freedom, effect * std::sqrt(people / 2));
  return 1 - cdf(law, critical) + cdf(law, -critical);
}

bool fisher_rejects(unsigned one, unsigned other, unsigned people) {
  const boost::math::hypergeometric law(one + other, people, 2 * people);
  return 2 * cdf(law, std::min(one, other)) <= 0.05;
}

void check_point(const study::PowerPoint& point, double exact, double studies) {
  CAPTURE(point.people);
  check_close(point.power, std::sqrt(exact * (1 - exact) / studies), exact, 0.05);
}

// People's aims have an SD of 3°, and four reaches of 8° add 4°: the measure is normal, with 5°.
study::ExperimentFile static_groups(double gap) {
  return experiment_of(fmt::format(
      "[learner]\nmodel = 'static'\nnoise_deg = 8\ninitial_aim = {{ mean = 0, sd = 3 }}\n"
      "[[phase]]\ntrials = 6\n[[group]]\nlearner.initial_aim.mean = {}\n",
      gap));
}

TEST_CASE("Power is the t-test's exact one for a normal measure, and its level for equal groups") {
  const auto [gap, alpha] =
      GENERATE(std::pair(5.0, 0.05), std::pair(0.0, 0.05), std::pair(-4.0, 0.01));
  const study::Power found = study::power(static_groups(gap), {.measure = "late_hand_angle",
                                                               .people = {2, 4, 10, 20},
                                                               .studies = 4000,
                                                               .alpha = alpha,
                                                               .window = 4});
  for (const study::PowerPoint& point : found.curve) {
    check_point(point, exact_t_power(gap / 5, static_cast<double>(point.people), alpha), 4000);
    CHECK_THAT(point.standard_error, near(std::sqrt(point.power * (1 - point.power) / 4000)));
  }
  if (gap == 5) {
    // The exact power is 78.1% for 16 people and 80.7% for 17.
    CHECK((found.people_needed == 17U || found.people_needed == 18U));
  } else {
    CHECK_FALSE(found.people_needed);
    CHECK(contains(found.report.answer, gap == 0 ? "is a false alarm" : "suggests trying"));
  }
}

TEST_CASE("Success is compared by Fisher's exact test") {
  study::TwoSampleTest test(true, 0.05);
  const auto sample = [](unsigned successes, unsigned people) {
    Moments outcomes;
    for (unsigned person = 0; person < people; ++person) {
      outcomes.add(person < successes ? 1 : 0);
    }
    return outcomes;
  };
  // Two people of the list succeed, and in the other group one; a study draws from them at random.
  constexpr unsigned people = 25;
  double exact = 0;
  for (unsigned one = 0; one <= people; ++one) {
    for (unsigned other = 0; other <= people; ++other) {
      const bool rejects = fisher_rejects(one, other, people);
      REQUIRE(test.rejects(sample(one, people), sample(other, people)) == rejects);
      exact += rejects ? pdf(boost::math::binomial(people, 2.0 / 3), one) *
                             pdf(boost::math::binomial(people, 1.0 / 3), other)
                       : 0;
    }
  }
  const study::Power found = study::power(
      experiment_of("[learner]\nmodel = 'static'\ninitial_aim = [0, 0, 40]\n[[phase]]\ntrials = "
                    "1\n[[group]]\nlearner.initial_aim = [0, 40, 40]\n"),
      {.measure = "success_rate", .people = {people}, .studies = 4000});
  check_point(found.curve[0], exact, 4000);
}

TEST_CASE("Equal groups of network learners, whose measure is far from normal, keep the level") {
  const study::Power found = study::power(
      experiment_of("[learner]\nnoise = 0.12\n[[phase]]\ntrials = 150\nrotation = 30\n[[group]]\n"),
      {.measure = "final_hand_angle", .people = {20}, .studies = 4000});
  check_point(found.curve[0], 0.05, 4000);
  CHECK(contains(found.report.summary, "everyone has the same parameters"));
  CHECK(contains(found.report.warnings.back(), "which no lab can record"));
}

TEST_CASE("Early and late hand angles are those of the right reaches and the right target") {
  const study::ExperimentFile file = experiment_of(
      "[learner]\nmodel = 'state-space'\ngain_0 = 0.5\nnoise_deg = 0.01\n"
      "[[phase]]\ntrials = 8\ntargets = [0, 180]\nrotation = [16, -32]\n[[phase]]\ntrials = "
      "3\nfeedback = false\n[[group]]\n");
  const auto mean_of = [&](const std::string& measure, double target,
                           std::optional<std::uint64_t> window) {
    return summary_of(study::power(file, {.measure = measure,
                                          .people = {3},
                                          .studies = 100,
                                          .target = target,
                                          .window = window})
                          .report)["groups"][0]["mean"]
        .get<double>();
  };
  CHECK_THAT(mean_of("early_hand_angle", 0, 2), within((0 - 8) / 2.0, 0.01));
  CHECK_THAT(mean_of("late_hand_angle", 180, 2), within((24 + 28) / 2.0, 0.01));
  CHECK_THAT(mean_of("mean_hand_angle", 0, {}), within((0 - 8 - 12 - 14) / 4.0, 0.01));
  CHECK_THROWS_WITH(study::power(file, {.measure = "late_hand_angle"}), says("with --target"));
  const study::ExperimentFile probes = experiment_of(
      "[task]\ntargets = [0, 180]\n[[phase]]\ntrials = 8\nrotation = [30, -30]\n[[phase]]\ntrials "
      "= 8\nfeedback = false\n[[group]]\nphase.2.trials = 20\n");
  CHECK_THROWS_WITH(study::power(probes, {.measure = "late_hand_angle", .run = {.phase = "2"}}),
                    says("with --target"));
  CHECK_THROWS_WITH(
      study::power(probes, {.measure = "late_hand_angle", .target = 0, .run = {.phase = "2"}}),
      says("a --window that both have"));
}

TEST_CASE("A question without an answer is refused") {
  const std::string base = "[learner]\nmodel = 'two-rate'\n[[phase]]\ntrials = 9\nrotation = 30\n";
  const study::ExperimentFile two = experiment_of(base + "[[group]]\nlearner.fast_rate = 0.1\n");
  CHECK_THROWS_WITH(study::power(two, {.measure = "final_hand_angle"}),
                    says("has the same final_hand_angle"));
  CHECK_THROWS_WITH(study::power(two, {.measure = "speed"}),
                    says("--measure is 'speed'; it must be one of"));
  CHECK_THROWS_WITH(study::power(two, {.measure = "late_hand_angle", .people = {1}}),
                    says("--people is 1"));
  CHECK_THROWS_WITH(study::power(two, {.measure = "late_hand_angle", .goal = 80}),
                    says("--goal is 80"));
  CHECK_THROWS_WITH(study::power(experiment_of(base), {.measure = "reward_rate"}),
                    says("no [[group]]"));
  CHECK_THROWS_WITH(study::power(experiment_of(base + "[[group]]\n[[group]]\n[[group]]\n"),
                                 {.measure = "reward_rate"}),
                    says("--groups is missing"));
  CHECK_THROWS_WITH(study::power(experiment_of("[[phase]]\ntrials = 9\nclamp = 3\n[[group]]\n"),
                                 {.measure = "success_rate"}),
                    says("has no success_rate"));
}

TEST_CASE(
    "The command's folder has the curve, and says how to repeat it on any number of threads") {
  const ScratchFolder folder;
  REQUIRE(shell(folder, "reachlab power " SOURCE_FOLDER
                        "/examples/patients.toml --measure final_hand_angle "
                        "--people 8:16:3 --studies 100 --threads 1 --out first")
              .status == 0);
  const auto rows = csv_rows(plots::read_file(folder / "first/power.csv"));
  REQUIRE(rows.size() == 3);
  CHECK(rows[1].at("people") == "12");
  CHECK(std::stod(rows[1].at("power_se")) > 0);
  const nlohmann::json summary =
      nlohmann::json::parse(plots::read_file(folder / "first/summary.json"));
  CHECK(shell(folder, "cd first && " + summary["command"].get<std::string>() +
                          " && cmp power.csv DIR/power.csv")
            .status == 0);
}

}  // namespace reachlab::test::study_power
