// The rules of docs/verdicts.md, each on a claim made to meet or to break it.
#include <filesystem>
#include <reachlab/plots/files.hpp>

#include "tests/support/numbers.hpp"
#include "verify/catalogue.hpp"
#include "verify/claims/darshan.hpp"
#include "verify/runner.hpp"

namespace reachlab::test::verify_verdicts {

using namespace verify;

Result run(const std::function<void(Probe&)>& check, std::optional<Verdict> on_record = {}) {
  static Claim claim;
  claim = {.id = "p1.made-up", .on_record = on_record, .check = check};
  return run_claims({&claim}, {.resolution = 0.02}).results.at(0);
}

// The mean trial of the first reward, against the formula times a factor.
std::function<void(Probe&)> first_reward_times(double factor) {
  return [factor](Probe& probe) {
    const P p{.noise = 0.3};
    check_means(
        probe, one_target(p, {{.rewards = 1}}),
        {{"mean", {factor * analytics::mean_first_reward(reach_of(p))}, [](const sim::Run& each) {
            return each.phases[0].trials;
          }}});
  };
}

TEST_CASE("A right formula passes, and one that is off by the resolution fails") {
  const Result right = run(first_reward_times(1));
  CHECK(right.verdict == Verdict::pass);
  CHECK(right.resolution() <= 0.02);
  CHECK(right.control_rejected());
  for (const double factor : {0.98, 1.02}) {
    const Result wrong = run(first_reward_times(factor));
    CHECK(wrong.verdict == Verdict::fail);
    CHECK(wrong.alarming());
  }
}

TEST_CASE("Agreement alone is not a pass") {
  SECTION("too few samples") {
    CHECK(run([](Probe& probe) {
            probe.check("p", {0.5}, measure_proportion(50, 100, probe.false_alarm_among(1)));
          }).verdict == Verdict::inconclusive);
  }
  SECTION("a control that survives") {
    CHECK(run([](Probe& probe) {
            probe.check_exactly("x", {1}, measure_exactly(1, 1e-4));
          }).verdict == Verdict::inconclusive);
  }
  SECTION("no control") {
    CHECK(run([](Probe& probe) {
            probe.add(compare_range("x", positive, measure_exactly(1, 0)));
          }).verdict == Verdict::inconclusive);
  }
  SECTION("a point out of reach") {
    const Result result = run([](Probe& probe) {
      probe.check_exactly("x", {1}, measure_exactly(1, 0));
      throw OutOfReach("too slow");
    });
    CHECK(result.verdict == Verdict::inconclusive);
    CHECK(result.doubt == "Not checked: too slow.");
  }
}

TEST_CASE("A claim cannot spend more than its share of the budget") {
  CHECK_THROWS_AS(run([](Probe& probe) {
                    for (int i = 0; i < 2; ++i) {
                      probe.check("p", {0.5},
                                  measure_proportion(50, 100, probe.false_alarm_among(1)));
                    }
                  }),
                  std::logic_error);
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

TEST_CASE("A difference is a finding; contradicting the record is an alarm") {
  const auto differing = [](Probe& probe) {
    probe.add(compare_printed("x", {1}, measure_exactly(2, 0)));
  };
  CHECK_FALSE(run(differing, Verdict::differs).alarming());
  CHECK(run(differing, Verdict::reproduced).alarming());
}

TEST_CASE("Every claim is complete") {
  std::set<std::string> ids;
  for (const Claim* claim : all_claims()) {
    CAPTURE(claim->id);
    CHECK(ids.insert(claim->id).second);
    CHECK(std::ranges::count(groups(), claim->group(), &Group::name) == 1);
    CHECK_FALSE((claim->source.empty() || claim->statement.empty() || claim->method.empty()));
    if (claim->published()) {
      CHECK((claim->on_record != Verdict::differs || !claim->reason.empty()));
    } else {
      CHECK_FALSE((claim->control.empty() || claim->formula.empty() || claim->derivation.empty()));
      CHECK(claim->figure);
    }
    if (!claim->figure_of.empty()) {
      CHECK(select_claims({claim->figure_of}).at(0)->figure);
    }
  }
}

TEST_CASE("The findings pages list every published claim that differs") {
  std::string page;
  for (const auto& entry : std::filesystem::directory_iterator(SOURCE_FOLDER "/docs")) {
    page += entry.path().filename().string().starts_with("findings")
                ? plots::read_file(entry.path())
                : "";
  }
  for (const Claim* claim : all_claims()) {
    CAPTURE(claim->id);
    CHECK((claim->on_record != Verdict::differs ||
           page.find("`" + claim->id + "`") != std::string::npos));
  }
}

}  // namespace reachlab::test::verify_verdicts
