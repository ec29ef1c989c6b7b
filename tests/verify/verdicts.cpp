// The rules of docs/verdicts.md, each on a claim made to meet or to break it.
#include <reachlab/verify/result.hpp>

#include "tests/support/numbers.hpp"
#include "tests/verify/made_up.hpp"
#include "verify/papers/darshan2014/darshan.hpp"
#include "verify/runner.hpp"

namespace reachlab::test::verify_verdicts {

using namespace verify;
using namespace verify::darshan2014;

Result examined(const std::function<void(Examination&)>& check) {
  static Claim claim;
  claim = {.id = "p1.made-up", .examine = check};
  return made_up::report_of({claim}, {.resolution = 0.02}).results.at(0);
}

// The mean trial of the first reward, against the formula times a factor.
std::function<void(Examination&)> first_reward_times(double factor) {
  return [factor](Examination& exam) {
    const Parameters p{.noise = 0.3};
    compare_means(
        exam, one_target(p, {{.rewards = 1}}),
        {{"mean", {factor * analytics::mean_first_reward(reach_of(p))}, [](const sim::Run& each) {
            return each.phases[0].trials;
          }}});
  };
}

TEST_CASE("A right formula passes, and one that is off by the resolution fails") {
  const Result right = examined(first_reward_times(1));
  CHECK(right.verdict == Verdict::pass);
  CHECK(right.resolution() <= 0.02);
  CHECK(right.control_rejected());
  for (const double factor : {0.98, 1.02}) {
    const Result wrong = examined(first_reward_times(factor));
    CHECK(wrong.verdict == Verdict::fail);
    CHECK_FALSE(alarm_about(wrong, {}).empty());
  }
}

TEST_CASE("Agreement alone is not a pass") {
  SECTION("a formula whose own error is too large") {
    const Result result = examined([](Examination& exam) {
      exam.compare("mean", {.value = 10, .allowance = 0.25}, measure_exactly(10, 0.1, "made up"));
    });
    CHECK(result.verdict == Verdict::inconclusive);
    CHECK(result.doubt.find("no samples can resolve it to less than 5% here") != std::string::npos);
  }
  SECTION("too few samples") {
    CHECK(examined([](Examination& exam) {
            exam.compare("p", {0.5}, measure_proportion(50, 100, exam.false_alarm_among(1)));
          }).verdict == Verdict::inconclusive);
  }
  SECTION("a control that survives") {
    CHECK(examined([](Examination& exam) {
            exam.compare_exactly("x", {1}, measure_exactly(1, 1e-4));
          }).verdict == Verdict::inconclusive);
  }
  SECTION("no control") {
    CHECK(examined([](Examination& exam) {
            exam.add(compare_range("x", positive, measure_exactly(1, 0)));
          }).verdict == Verdict::inconclusive);
  }
  SECTION("a point that costs too much") {
    const Result result = examined([](Examination& exam) {
      exam.compare_exactly("x", {1}, measure_exactly(1, 0));
      throw Unaffordable("too slow");
    });
    CHECK(result.verdict == Verdict::inconclusive);
    CHECK(result.doubt == "Not checked: too slow.");
  }
}

TEST_CASE("A claim cannot spend more than its share of the budget") {
  const Result result = examined([](Examination& exam) {
    for (int i = 0; i < 2; ++i) {
      exam.compare("p", {0.5}, measure_proportion(50, 100, exam.false_alarm_among(1)));
    }
  });
  CHECK(result.verdict == Verdict::fail);
  CHECK(result.failure == "It spends 2 times its share of the false-alarm budget.");
}

TEST_CASE("A published number is judged with its rounding and its sampling error") {
  const auto verdict = [](const Printed& printed, double value, double error) {
    return judge(compare_printed("x", printed, measure_exactly(value, error)), true, 0.01);
  };
  CHECK(verdict({0.73, 0.005}, 0.734, 0) == Verdict::reproduced);
  CHECK(verdict({0.73, 0.005}, 0.736, 0) == Verdict::differs);
  CHECK(verdict({0.73, 0.005, 0.001}, 0.736, 0) == Verdict::reproduced);
  CHECK(verdict({0.73, 0.005}, 0.736, 0.002) == Verdict::inconclusive);
  CHECK(verdict({0.73, 0.005}, 0.73, 0.5) == Verdict::inconclusive);
}

TEST_CASE("A trend needs its whole interval on one side") {
  const auto verdict = [](double value) {
    return judge(compare_range("x", positive, measure_exactly(value, 1)), true, 0.01);
  };
  CHECK(verdict(2) == Verdict::reproduced);
  CHECK(verdict(0.5) == Verdict::inconclusive);
  CHECK(verdict(-2) == Verdict::differs);
}

TEST_CASE("A rival must be rejected somewhere on a claim's own grid") {
  const auto with_rival = [](double value) {
    return examined([=](Examination& exam) {
      exam.compare_exactly("x", {.value = 1, .rivals = {{"a misprint", 1}}}, measure_exactly(1, 0));
      exam.compare_exactly("x", {.value = 2, .rivals = {{"a misprint", value}}},
                           measure_exactly(2, 0));
    });
  };
  const Result told_apart = with_rival(3);
  CHECK(told_apart.verdict == Verdict::pass);
  CHECK(told_apart.rivals().at(0).rejections == 1);
  CHECK(told_apart.rivals().at(0).comparisons == 2);
  CHECK(with_rival(2).verdict == Verdict::inconclusive);
}

TEST_CASE("A comparison that a check holds stays in place while it adds others") {
  const Result result = examined([](Examination& exam) {
    Comparison& first = exam.compare_exactly("x", {1}, measure_exactly(1, 0));
    for (int i = 0; i < 1000; ++i) {
      exam.compare_exactly("x", {1}, measure_exactly(1, 0));
    }
    first.at(setting(&Parameters::noise, 0.7));
  });
  CHECK(result.evidence.comparisons.front().value_of("noise") == 0.7);
}

}  // namespace reachlab::test::verify_verdicts
