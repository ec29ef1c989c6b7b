// One NaN among the samples must fail its claim: never vanish, and never leave a mere gap.
#include "tests/support/numbers.hpp"
#include "tests/verify/made_up.hpp"
#include "verify/calibrate.hpp"
#include "verify/papers/darshan2014/darshan.hpp"
#include "verify/runner.hpp"

namespace reachlab::test::verify_spoiled_samples {

using namespace verify;
using namespace verify::darshan2014;

const sim::Experiment one_trial{.phases = {{.stop = {.trials = 1}}}};

// At the user's parameters, where an error that is thrown would leave only a gap.
Result examined(const std::function<void(Examination&)>& check) {
  static Claim claim;
  claim = {.id = "p1.made-up", .inputs = {&Parameters::noise}, .examine = check};
  Settings settings{.resolution = 0.1};
  settings.given = {{&Parameters::noise, {0.1}}};
  return made_up::report_of({claim}, settings).results.at(0);
}

// Gives 0.5, but `odd` on the hundredth call.
auto half_except(double odd) {
  return [odd, calls = std::make_shared<int>(0)](const sim::Run&) {
    return ++*calls == 100 ? odd : 0.5;
  };
}

TEST_CASE("A NaN spoils a median and a test of uniformity, wherever it comes") {
  std::vector<double> values(101, 0.5);
  values[GENERATE(0, 50, 100)] = not_a_number;
  Uniformity uniformity;
  for (const double value : values) {
    uniformity.add(value);
  }
  for (const Measurement& each :
       {measure_mean(moments_of(values), 0.1), measure_bounded_mean(moments_of(values), 0.1),
        uniformity.measure(0.1), measure_median(values, 0.1),
        transformed(measure_median(values, 0.1), [](double x) { return std::min(1.0, x); })}) {
    CHECK(std::isnan(each.value));
    CHECK(std::isnan(each.interval.low));
  }
}

TEST_CASE("An infinite sample, such as a censored duration, only has the top rank") {
  std::vector<double> values{infinity, 1, 2};
  CHECK(measure_median(values, 0.1).value == 2);
}

TEST_CASE("A NaN among the samples of a mean fails the claim") {
  const bool is_share = GENERATE(false, true);
  const auto verdict = [&](double odd) {
    return examined([&](Examination& exam) {
             compare_means(exam, one_trial, {{"x", {0.5}, half_except(odd), {}, is_share}});
           })
        .verdict;
  };
  CHECK(verdict(0.5) == Verdict::pass);
  CHECK(verdict(not_a_number) == Verdict::fail);
  // An overflow may be right at the user's parameters, but no share lies beyond 1.
  CHECK(verdict(infinity) == (is_share ? Verdict::fail : Verdict::inconclusive));
}

TEST_CASE("A NaN fails the claim when it reaches only a histogram or a control") {
  const auto histogram_of = [](double value) {
    return examined([=](Examination& exam) {
      Histogram histogram({0, 1}, 4);
      histogram.add(value);
      histogram.illustrate(exam, std::identity());
    });
  };
  CHECK(histogram_of(7).failure.empty());
  CHECK_FALSE(histogram_of(not_a_number).failure.empty());
  CHECK_FALSE(
      examined([](Examination& exam) {
        compare_law(exam, "x", one_trial, [](const sim::Run&) { return Ranks{0.5, not_a_number}; });
      }).failure.empty());
}

TEST_CASE("Calibration does not pass over a seed that gives a NaN") {
  const Claim claim{.id = "p1.made-up", .examine = [](Examination& exam) {
                      exam.compare("x", {1}, spoiled_measurement(1));
                    }};
  CHECK_FALSE(calibrate({&claim}, {}, 10).front().uniform());
}

}  // namespace reachlab::test::verify_spoiled_samples
