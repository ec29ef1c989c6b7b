// A published claim takes more samples only while its outcome is open.
#include <mutex>

#include "tests/support/catch.hpp"
#include "tests/verify/made_up.hpp"

namespace reachlab::test::verify_looks {

using namespace made_up;

constexpr double usual = 1600;

// The interval reaches 1 to each side with the usual sample.
Measurement measured(Examination& exam, double value, double least = 1) {
  const double size = exam.sample_size(usual, least);
  Measurement result = measure_exactly(value, std::sqrt(usual / size));
  result.samples = size;
  result.false_alarm = exam.false_alarm_among(1);
  return result;
}

double samples_taken(const std::function<Comparison(Examination&)>& compare,
                     std::size_t reading = 1) {
  Claim claim = positive_under({0, 0});
  claim.examine = [=](Examination& exam) { exam.add(compare(exam)); };
  const Result result = result_of(claim);
  REQUIRE(result.evidence.comparisons.size() == 2);
  return result.evidence.comparisons[reading].measured.samples;
}

TEST_CASE("A trend is sampled until its interval is on one side") {
  const auto trend = [](double value, double least = 1) {
    return [=](Examination& exam) {
      return compare_range("x", positive, measured(exam, value, least));
    };
  };
  CHECK(samples_taken(trend(5)) == 100);
  CHECK(samples_taken(trend(-3)) == 400);
  CHECK(samples_taken(trend(1.5)) == 800);
  CHECK(samples_taken(trend(0.5)) == usual);
  CHECK(samples_taken(trend(5, 250)) == 250);
  SECTION("and the likeliest reading, which is drawn, has a quarter at least") {
    CHECK(samples_taken(trend(5), 0) == 400);
  }
}

TEST_CASE("A printed number is sampled until our estimate is well inside its range, or misses it") {
  const auto number = [](double value) {
    return [=](Examination& exam) {
      return compare_printed("x", {.value = 100, .rounding = 5}, measured(exam, value));
    };
  };
  CHECK(samples_taken(number(100)) == 100);
  CHECK(samples_taken(number(103.5)) == 400);
  CHECK(samples_taken(number(104.9)) == usual);
  CHECK(samples_taken(number(95.1)) == usual);
  CHECK(samples_taken(number(110)) == 100);
}

TEST_CASE("All the looks together stay within the budget for false alarms") {
  std::mutex mutex;
  double spent = 0;
  Claim claim = positive_under({0, 0, 0});
  claim.examine = [&](Examination& exam) {
    const Comparison& added = exam.add(compare_range("x", positive, measured(exam, 0)));
    const std::scoped_lock lock(mutex);
    spent += added.measured.false_alarm;
  };
  CHECK(result_of(claim).finding == Finding::undecided);
  CHECK(spent == Approx(false_alarm_budget));
}

TEST_CASE("Later looks and other readings extend a sample, and draw no run twice") {
  std::mutex mutex;
  std::vector<std::uint64_t> drawn;
  Claim claim = positive_under({0, 0, 0});
  claim.examine = [&](Examination& exam) {
    const auto& sample = exam.growing_sample<std::vector<std::uint64_t>>(
        0, usual, 1, [&](auto& runs, std::uint64_t first, std::uint64_t count) {
          const std::scoped_lock lock(mutex);
          for (std::uint64_t run = first; run < first + count; ++run) {
            runs.push_back(run);
            drawn.push_back(run);
          }
        });
    const bool whole = static_cast<double>(sample.size()) == exam.sample_size(usual, 1) &&
                       sample.back() + 1 == sample.size();
    exam.add(compare_range("x", positive, measured(exam, whole ? 0 : -100)));
  };
  CHECK(result_of(claim).finding == Finding::undecided);
  CHECK(static_cast<double>(drawn.size()) == usual);
}

TEST_CASE("A theory claim is never cut short") {
  double size = 0;
  report_of({{.id = "p1.made-up",
              .examine = [&](Examination& exam) { size = exam.sample_size(usual, 1); }}});
  CHECK(size == usual);
}

TEST_CASE("A paper's first claims are decided and told before the others start") {
  const double seconds = GENERATE(100.0, 1.0);
  std::vector<std::string> events;
  Catalogue catalogue;
  catalogue.add_paper({.id = "paper",
                       .name = "A paper",
                       .groups = {{.name = "p1", .title = "All"}},
                       .first_claims = {"p1.quick"}});
  for (const std::string id : {"p1.slow", "p1.quick"}) {
    Claim claim = positive_under({1}, id);
    claim.seconds = id == "p1.slow" ? seconds : 0.1;
    claim.examine = [&events, id, examine = claim.examine](Examination& exam) {
      events.push_back(id);
      examine(exam);
    };
    catalogue.add(claim);
  }
  const Report report = run(catalogue, {.early_result = [&](const Result& result) {
                              events.emplace_back(name_of(result.verdict));
                            }});
  // A short run has no need to.
  CHECK(events == (seconds > 1 ? std::vector<std::string>{"p1.quick", "reproduced", "p1.slow"}
                               : std::vector<std::string>{"p1.quick", "p1.slow"}));
  CHECK(report.results.at(0).evidence.comparisons.size() == 1);
  CHECK(report.results.at(1).evidence.comparisons.size() == 1);
}

}  // namespace reachlab::test::verify_looks
