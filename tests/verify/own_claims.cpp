// The installed interface: a user's formula, parameters and paper.
#include <atomic>
#include <cmath>
#include <reachlab/plots/internal/files.hpp>
#include <reachlab/verify/formula.hpp>
#include <reachlab/verify/sampling.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace reachlab::test::verify_own_claims {

using namespace verify;

// The squared length of two normals has the mean 2σ².
FormulaClaim squares(double factor) {
  return {.id = "mine.squares",
          .quantity = "mean squared length",
          .grid = {{Parameter{.name = "noise"}, {0.1, 0.2}}},
          .formula = [factor](const Point& at) { return factor * 2 * std::pow(at["noise"], 2); },
          .sampler =
              [](const Point& at, sim::Generator& random) {
                return std::norm(at["noise"] * random.normal_pair());
              }};
}

Report report_on(const FormulaClaim& formula, const Settings& settings = {.resolution = 0.02}) {
  Catalogue catalogue;
  catalogue.add(claim_of(formula));
  return run(catalogue, settings);
}

TEST_CASE("A user's formula passes if it is right, and fails if it is off by the resolution") {
  CHECK(report_on(squares(1)).results.at(0).verdict == Verdict::pass);
  const Report wrong = report_on(squares(GENERATE(0.98, 1.02)));
  CHECK((wrong.results.at(0).verdict == Verdict::fail && !wrong.calm()));
  CHECK(verdicts_text(wrong).starts_with("mine.squares: fail. mean squared length: the formula"));
}

TEST_CASE("A user's formula is set against our simulator") {
  const bool traced = GENERATE(false, true);
  const auto verdict = [=](double factor) {
    FormulaClaim claim = squares(factor);
    claim.sampler = {};
    claim.experiment = [](const Point& at) {
      return sim::Experiment{.learner = {.noise = at["noise"]},
                             .phases = {{.rotation = 0, .stop = {.trials = 1}}}};
    };
    claim.traced = traced;
    claim.measure = [=](const sim::Run& run) {
      return traced ? run.trials[0].error : run.phases[0].error_sum;
    };
    return report_on(claim).results.at(0).verdict;
  };
  CHECK(verdict(1) == Verdict::pass);
  CHECK(verdict(1.02) == Verdict::fail);
}

TEST_CASE("An approximation passes within its accuracy, and only at a resolution that has room") {
  FormulaClaim claim = squares(1.025);
  claim.accuracy = 0.03;
  CHECK(report_on(claim, {.resolution = 0.09}).results.at(0).verdict == Verdict::pass);
  CHECK_THROWS_WITH(report_on(claim), says("at least 0.063"));
  claim.formula = squares(1.1).formula;
  CHECK(report_on(claim, {.resolution = 0.09}).results.at(0).verdict == Verdict::fail);
}

TEST_CASE("A formula that fails in places is given the stretches in which it holds") {
  FormulaClaim claim = squares(1);
  claim.grid = {{Parameter{.name = "noise"}, {0.5, 0.1, 0.2, 0.3, 0.4}}};
  claim.formula = [](const Point& at) { return squares(at["noise"] == 0.3 ? 1.1 : 1).formula(at); };
  const Report report = report_on(claim);
  const std::vector<Stretch> stretches = where_it_holds(claim.grid, report.results.at(0).evidence);
  REQUIRE(stretches.size() == 2);
  CHECK((stretches[0].range.low == 0.1 && stretches[0].range.high == 0.2));
  CHECK((stretches[1].range.low == 0.4 && stretches[1].points == 2));
  CHECK(stretches[0].largest_error < 0.01);
  CHECK(contains(verdicts_text(report), "noise = 0.1 to 0.2; noise = 0.4 to 0.5."));
}

TEST_CASE("Batches decide nothing if their samples are not independent") {
  const double memory = GENERATE(0.0, 0.05);
  FormulaClaim claim = squares(1);
  claim.sampler = {};
  claim.batches = [memory](const Point& at, std::uint64_t seed) {
    return Batches{.draw = [=, sampler = squares(1).sampler,
                            random = sim::Generator(seed)](std::size_t count) mutable {
      std::vector<double> samples;
      while (samples.size() < count) {
        const bool repeats = !samples.empty() && random.uniform() < memory;
        samples.push_back(repeats ? samples.back() : sampler(at, random));
      }
      return samples;
    }};
  };
  CHECK(report_on(claim).results.at(0).verdict ==
        (memory == 0 ? Verdict::pass : Verdict::inconclusive));
}

TEST_CASE("An event too rare to have occurred does not fail a right formula") {
  FormulaClaim claim = squares(1);
  claim.formula = [](const Point&) { return 1e-7; };
  claim.sampler = [](const Point&, sim::Generator& random) {
    return random.uniform() < 1e-7 ? 1 : 0;
  };
  claim.most_samples = 1e5;
  claim.is_share = GENERATE(false, true);
  const Report report = report_on(claim);
  CHECK(report.results.at(0).verdict == Verdict::inconclusive);
  CHECK(contains(report.results.at(0).doubt, claim.is_share ? "resolved to" : "is_share"));
}

TEST_CASE("A lapse in a thousand neither fails the right formula nor passes the wrong one") {
  FormulaClaim claim = squares(1);
  claim.grid[0].values = {GENERATE(0.0, 0.05)};
  claim.sampler = [](const Point& at, sim::Generator& random) {
    return 1 + at["noise"] * random.normal() + (random.uniform() < 1e-3 ? 100 : 0);
  };
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    const double mean = seed % 2 == 0 ? 1.1 : 1;
    claim.formula = [mean](const Point&) { return mean; };
    CHECK(report_on(claim, {.seed = seed, .resolution = 0.05}).results.at(0).verdict ==
          (mean == 1 ? Verdict::fail : Verdict::pass));
  }
}

TEST_CASE("Samples that are all alike decide only if nothing is random") {
  FormulaClaim claim = squares(GENERATE(1.0, 2.0));
  claim.sampler = [](const Point& at, sim::Generator&) { return squares(1).formula(at); };
  claim.most_samples = 1e4;
  CHECK(report_on(claim).results.at(0).verdict == Verdict::inconclusive);
  claim.deterministic = true;
  const bool right = claim.formula({{"noise", 1}}) == 2;
  CHECK(report_on(claim).results.at(0).verdict == (right ? Verdict::pass : Verdict::fail));
}

TEST_CASE("A range that nothing could meet, or miss, is refused") {
  CHECK_THROWS_AS(compare_range("x", {1, 0.5}, {}), InvalidArgument);
  CHECK_THROWS_AS(compare_range("x", {-infinity, infinity}, {}), InvalidArgument);
}

TEST_CASE("A broken formula or sampler fails its claim, and says why") {
  FormulaClaim claim = squares(1);
  std::string words;
  SECTION("a NaN from the formula") {
    claim.formula = [](const Point&) { return std::nan(""); };
    words = "the formula gives nan";
  }
  SECTION("a NaN from the sampler") {
    claim.sampler = [](const Point&, sim::Generator&) { return std::nan(""); };
    words = "a sample is nan";
  }
  SECTION("a share in percent") {
    claim.sampler = [](const Point&, sim::Generator&) { return 100; };
    claim.is_share = true;
    words = "a sample is 100; it must be from 0 to 1";
  }
  SECTION("a misspelt parameter") {
    claim.formula = [](const Point& at) { return at["nosie"]; };
    words = "did you mean 'noise'";
  }
  const Report report = report_on(claim);
  CHECK(report.results.at(0).verdict == Verdict::fail);
  CHECK_THAT(report.results.at(0).failure, says(words));
}

TEST_CASE("A claim that is incomplete, or whose id could leave its folder, is refused") {
  FormulaClaim claim = squares(1);
  SECTION("no source of samples") { claim.sampler = {}; }
  SECTION("two sources") {
    claim.measure = [](const sim::Run&) { return 0.0; };
  }
  SECTION("no values") { claim.grid[0].values.clear(); }
  SECTION("a bad id") { claim.id = GENERATE("squares", "mine.", "../up.x", "mine.a/b", "Mine.x"); }
  CHECK_THROWS_AS(report_on(claim), InvalidArgument);
}

TEST_CASE("A user's report names no paper of ours, and keeps the user's text as text") {
  FormulaClaim claim = squares(1);
  claim.title = "<b>`date`</b>";
  const ScratchFolder folder;
  REQUIRE(save(report_on(claim), folder.path()).empty());
  for (const char* name : {"index.html", "papers/own.html"}) {
    const std::string page = plots::read_file(folder / name);
    CHECK(contains(page, "&#60;b&#62;`date`"));
    for (const char* foreign : {"<b>`date", "Darshan", "./run verify", "transcription", "doi:"}) {
      CHECK_FALSE(contains(page, foreign));
    }
  }
  CHECK(contains(plots::read_file(folder / "figures/mine.squares.svg"), "mean squared length"));
}

TEST_CASE("Given values replace a claim's grid") {
  const Report report =
      report_on(squares(1), {.resolution = 0.05, .given = {{Parameter{.name = "noise"}, {3}}}});
  const Comparisons& all = report.results.at(0).evidence.comparisons;
  CHECK((all.size() == 1 && all[0].expected == 18));
}

TEST_CASE("Progress is told, and an exception from it cancels the run") {
  std::vector<double> shares;
  report_on(squares(1), {.resolution = 0.1, .progress = [&](std::string_view, double share) {
                           shares.push_back(share);
                         }});
  CHECK(shares == std::vector{0.0, 0.5, 1.0});
  const auto cancel = [](std::string_view, double share) {
    if (share > 0) {
      throw std::domain_error("enough");
    }
  };
  CHECK_THROWS_AS(report_on(squares(1), {.resolution = 0.1, .progress = cancel}),
                  std::domain_error);
}

TEST_CASE("A cache serves one run, and not the next") {
  std::atomic<int> computed = 0;
  Catalogue catalogue;
  catalogue.add(
      {.id = "mine.cached", .grid = {Point(), Point()}, .examine = [&](Examination& exam) {
         exam.cache()->get(1, [&] { return ++computed; });
       }});
  run(catalogue);
  CHECK(computed == 1);
  run(catalogue);
  CHECK(computed == 2);
}

struct Spring {
  enum class Kind { soft, hard };
  double stiffness = 2;
  Kind kind = Kind::soft;

  static const std::vector<Field<Spring>>& fields() {
    static const std::vector<Field<Spring>> all{
        {&Spring::stiffness, {.name = "stiffness"}},
        {&Spring::kind, {.name = "kind", .words = {"soft", "hard"}}}};
    return all;
  }
};

TEST_CASE("A struct of parameters converts to a point and back") {
  const Point point = Spring{.stiffness = 5, .kind = Spring::Kind::hard};
  CHECK((point["stiffness"] == 5 && point["kind"] == 1));
  const Spring back = Point{{"kind", 1}};
  CHECK((back.stiffness == 2 && back.kind == Spring::Kind::hard));
  CHECK(Input(&Spring::stiffness)->usual == 2);
}

TEST_CASE("A grid holds every combination, with the last axis fastest") {
  const std::vector<ValuesOf> axes{{&Spring::stiffness, {1, 2, 3}}, {&Spring::kind, {0, 1}}};
  const Points points = every_combination(axes, {{"other", 7}}, 6);
  REQUIRE(points.size() == 6);
  CHECK((points[3]["stiffness"] == 2 && points[3]["kind"] == 1 && points[3]["other"] == 7));
  CHECK_THROWS_AS(every_combination(axes, {}, 5), InvalidArgument);
}

}  // namespace reachlab::test::verify_own_claims
