// Each finding of docs/verdicts.md, on a claim made to have it.
#include <mutex>

#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"
#include "tests/verify/made_up.hpp"
#include "verify/joint_fit.hpp"

namespace reachlab::test::verify_findings {

using namespace made_up;

Finding finding(const Claim& claim) { return *result_of(claim).finding; }

TEST_CASE("A claim is contradicted only if it fails under every reading") {
  CHECK(finding(positive_under({1, 2, 3})) == Finding::holds);
  CHECK(finding(positive_under({-1, -1, 1})) == Finding::depends_on_reading);
  CHECK(finding(positive_under({1, 0, -1})) == Finding::depends_on_reading);
  CHECK(finding(positive_under({-1, -2, -3})) == Finding::contradicted);
  CHECK(finding(positive_under({-1, 0, -3})) == Finding::undecided);
  CHECK(finding(positive_under({1, 0})) == Finding::undecided);
}

TEST_CASE("A reading that could not be checked leaves the others undecided") {
  Claim claim = positive_under({-1, -1});
  claim.examine = [check = claim.examine](Examination& exam) {
    if (!exam.likeliest_reading()) {
      throw Unaffordable("too slow");
    }
    check(exam);
  };
  CHECK(finding(claim) == Finding::undecided);
}

TEST_CASE("Readings cross their choices, and set the parameters") {
  std::mutex mutex;
  std::set<std::pair<double, double>> seen;
  Claim claim = checking([&](Examination& exam) {
    const std::scoped_lock lock(mutex);
    seen.emplace(exam.at()["noise"], exam.chosen("the filter"));
  });
  claim.readings.choices = {choice_of(Parameter{.name = "noise", .symbol = "σ"}, {0.2, 0.3}, ""),
                            choice_among("the filter", {"centred", "causal"}, "")};
  const Result result = result_of(claim);
  CHECK(seen == std::set<std::pair<double, double>>{{0.2, 0}, {0.2, 1}, {0.3, 0}, {0.3, 1}});
  CHECK(result.readings.at(1).reading.name() == "σ = 0.2, causal");
}

TEST_CASE("A claim that chose an assumption never simply holds") {
  const auto calibrating = [](const std::vector<double>& values) {
    Claim claim = positive_under(values);
    claim.calibration = "k";
    return finding(claim);
  };
  CHECK(calibrating({1, 1}) == Finding::calibrated);
  CHECK(calibrating({1, -1}) == Finding::calibrated);
  CHECK(calibrating({-1, 1}) == Finding::depends_on_reading);
  CHECK(calibrating({-1, -1}) == Finding::contradicted);
}

TEST_CASE("A claim that needs a correction says so") {
  Claim claim = positive_under({1});
  claim.correction = "the sign";
  CHECK(finding(claim) == Finding::holds_corrected);
}

TEST_CASE("Our limit for a vague word can neither refute a paper nor confirm it") {
  const auto with = [](std::optional<double> sharp, double vague) {
    return finding(checking([=](Examination& exam) {
      exam.add(compare_range("y", positive, exactly(vague))).vague("almost");
      if (sharp) {
        exam.add(compare_range("x", positive, exactly(*sharp)));
      }
    }));
  };
  CHECK(with({}, -1e9) == Finding::approximate);
  CHECK(with({}, 1) == Finding::approximate);
  CHECK(with(1, -1) == Finding::approximate);
  CHECK(with(1, 1) == Finding::holds);
  CHECK(with(-1, 1) == Finding::contradicted);
}

TEST_CASE("A misprint is an erratum only if the corrected form agrees") {
  const auto with = [](double printed, double corrected) {
    return finding(checking([=](Examination& exam) {
      exam.add(compare_printed("x", {printed}, exactly(1)));
      exam.add(compare_printed("x", {corrected}, exactly(1))).corrected();
    }));
  };
  CHECK(with(2, 1) == Finding::erratum);
  CHECK(with(2, 3) == Finding::contradicted);
  CHECK(with(1, 3) == Finding::holds);
}

TEST_CASE("A claim that needs what we lack is not testable, whatever we measure") {
  Claim claim = positive_under({-1});
  claim.needs = "people";
  CHECK(finding(claim) == Finding::not_testable);
  CHECK(finding(checking([](Examination&) {})) == Finding::undecided);
}

TEST_CASE("Three findings are reproduced, four inconclusive, and two differ") {
  std::string verdicts;
  for (const Finding each : all_findings) {
    verdicts += name_of(verdict_of(each)).front();
  }
  CHECK(verdicts == "rrriiiidd");
}

TEST_CASE("Claims that each agree somewhere need not agree anywhere together") {
  const auto fit_of = [](const std::vector<double>& first, const std::vector<double>& second) {
    std::vector claims{positive_under(first, "p1.first"), positive_under(second, "p1.second")};
    for (Claim& claim : claims) {
      claim.readings.shared_by = "Author et al. 2000, Fig 4B";
    }
    return joint_fits(report_of(claims)).at(0);
  };
  const JointFit apart = fit_of({1, -1, -1}, {-1, -1, 1});
  CHECK(apart.id() == "author-fig-4b");
  CHECK(apart.fitting().empty());
  CHECK(contains(apart.conclusion(), "None of 3 readings"));

  const JointFit overlapping = fit_of({1, 1, 0}, {-1, 1, 1});
  REQUIRE(overlapping.fitting().size() == 1);
  CHECK(overlapping.fitting()[0].name() == "k = 1");
  CHECK(overlapping.undecided().at(0).name() == "k = 2");
  CHECK(overlapping.figure().panels.at(0).series.back().data.at(0).x == 0.5);

  CHECK(contains(fit_of({0, -1}, {1, 1}).conclusion(), "cannot tell"));
}

TEST_CASE("A claim fits a shared reading if it agrees under any choice of its own") {
  std::vector claims{positive_under({1, 1}, "p1.first"), positive_under({0, 0}, "p1.second")};
  claims[0].readings.shared_by = "Author et al. 2000, Fig 1";
  claims[1].readings = claims[0].readings.with(choice_of("own", {0, 1}, ""));
  claims[1].examine = [](Examination& exam) {
    const bool right = exam.chosen("k") == 1 && exam.chosen("own") == 1;
    exam.add(compare_range("x", positive, exactly(right ? 1 : -1)));
  };
  std::ranges::reverse(claims);
  const std::vector<Reading> fitting = joint_fits(report_of(claims)).at(0).fitting();
  REQUIRE(fitting.size() == 1);
  CHECK(fitting[0].name() == "k = 1");
}

}  // namespace reachlab::test::verify_findings
