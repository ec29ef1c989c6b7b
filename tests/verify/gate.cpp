// What makes `verify` exit with 1, with and without --strict.
#include <cmath>
#include <reachlab/verify/result.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"
#include "tests/verify/made_up.hpp"
#include "verify/papers/darshan2014/parameters.hpp"
#include "verify/records.hpp"

namespace reachlab::test::verify_gate {

using namespace made_up;
using namespace verify::darshan2014;

const Settings strict{.strict = true};

Result recorded_as(Finding finding, Interval range, const std::vector<double>& values) {
  Claim claim = positive_under(values);
  claim.record = {finding, range};
  return result_of(claim);
}

TEST_CASE("A NaN or a failed solver is a failure, and never a finding against a paper") {
  using Check = std::function<void(Examination&)>;
  const Check check = GENERATE(
      Check([](Examination& exam) { exam.add(compare_printed("x", {1}, exactly(std::nan("")))); }),
      Check([](Examination& exam) { exam.add(compare_printed("x", {std::nan("")}, exactly(1))); }),
      Check([](Examination& exam) { exam.add(compare_range("x", positive, exactly(infinity))); }),
      Check([](Examination& exam) {
        exam.add(compare_range("x", positive, exactly(std::nan("")))).vague("some");
      }),
      Check([](Examination&) { throw OutOfReach("it does not converge"); }),
      Check([](Examination&) { check_positive("p1", std::nan("")); }));
  Claim claim = checking(check);
  claim.record = {Finding::contradicted};
  const Result published = result_of(claim);
  CHECK(published.verdict == Verdict::fail);
  CHECK(published.finding == Finding::undecided);
  CHECK_FALSE(alarm_about(published, {}).empty());

  claim.weight.reset();
  const Result theory = result_of(claim);
  CHECK(theory.verdict == Verdict::fail);
  CHECK_FALSE(alarm_about(theory, {}).empty());
}

TEST_CASE("At the user's parameters a solver may give up, which only --strict minds") {
  Settings settings;
  settings.given = {{&Parameters::noise, {0.3}}};
  const Result result =
      report_of({{.id = "p1.made-up",
                  .inputs = {&Parameters::noise},
                  .examine = [](Examination&) { throw OutOfReach("it does not converge"); }}},
                settings)
          .results.at(0);
  CHECK(result.verdict == Verdict::inconclusive);
  CHECK(alarm_about(result, settings).empty());
  CHECK(contains(alarm_about(result, strict), "does not converge"));
}

TEST_CASE("A difference on record is a finding; overturning the record is an alarm") {
  CHECK(alarm_about(recorded_as(Finding::contradicted, {-2, 0}, {-1}), strict).empty());
  CHECK_FALSE(alarm_about(recorded_as(Finding::holds, {-2, 0}, {-1}), {}).empty());
  CHECK_FALSE(alarm_about(recorded_as(Finding::depends_on_reading, {-2, 0}, {-1}), {}).empty());
}

TEST_CASE("A strict run refuses a claim that is less decided than its record, or has none") {
  const Result undecided = recorded_as(Finding::holds, {-1, 1}, {0});
  CHECK(alarm_about(undecided, {}).empty());
  CHECK(contains(alarm_about(undecided, strict), "'undecided', and 'holds' is on record"));
  CHECK(contains(alarm_about(result_of(positive_under({1})), strict), "no record"));
}

TEST_CASE(
    "A strict run refuses a value outside its recorded range, though the finding is the same") {
  for (const auto& [finding, value] :
       {std::pair{Finding::holds, 1e9}, {Finding::contradicted, -1e9}}) {
    const Result result = recorded_as(finding, {-2, 2}, {value});
    CHECK(alarm_about(result, {}).empty());
    CHECK(contains(alarm_about(result, strict), "outside its recorded range"));
  }
}

TEST_CASE("Records are read from their table") {
  const std::string table =
      "claim,finding,low,high\nab,holds,,\na,erratum,-1,2e3\nb,not-testable,,\n";
  CHECK(find_record(table, "a").value().finding == Finding::erratum);
  CHECK(find_record(table, "a").value().range->high == 2000);
  CHECK_FALSE(find_record(table, "b").value().range);
  CHECK_FALSE(find_record(table, "c"));
  CHECK_THROWS_AS(find_record("header\na,true,1,2\n", "a"), InvalidArgument);
}

}  // namespace reachlab::test::verify_gate
