// What the pages and the terminal tell a reader.
#include <cmath>
#include <reachlab/core/angles.hpp>
#include <reachlab/plots/internal/files.hpp>
#include <reachlab/verify/catalogue.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"
#include "verify/papers/papers.hpp"
#include "verify/readings_figure.hpp"
#include "verify/report/html.hpp"

namespace reachlab::test::verify_report {

using namespace verify;
using plots::read_file;

const Catalogue& ours() {
  static const Catalogue catalogue = published_catalogue();
  return catalogue;
}

// As if the claim had run and come out as on record.
Result as_recorded(const std::string& id) {
  const Claim* const claim = ours().select({id}).at(0);
  const Finding finding = claim->record.value_or(Record{Finding::undecided}).finding;
  return {.claim = claim, .verdict = verdict_of(finding), .finding = finding};
}

TEST_CASE("A conclusion is told only if all its claims ran and came out as on record") {
  for (const Paper* paper : ours().papers()) {
    for (const Highlight& highlight : paper->highlights) {
      CAPTURE(highlight.id);
      std::vector<Result> results(highlight.claims.size());
      std::ranges::transform(highlight.claims, results.begin(), as_recorded);
      const auto told = [&] {
        return std::ranges::count(conclusions_of({.catalogue = ours(), .results = results}),
                                  &highlight, &Conclusion::highlight) == 1;
      };
      CHECK(told());
      results.back().finding = Finding::undecided;
      CHECK_FALSE(told());
      results.pop_back();
      CHECK_FALSE(told());
    }
  }
}

TEST_CASE("The summary does not say that the main results stand when one does not") {
  Result main = as_recorded("two-targets.independent");
  CHECK(summary_text({&main}).starts_with("No main result is contradicted"));
  main.finding = GENERATE(Finding::contradicted, Finding::undecided);
  CHECK_FALSE(contains(summary_text({&main}), "No main result"));
}

TEST_CASE("A figure's tile takes its least favourable claim, and answers only if all of them ran") {
  std::vector<Result> results;
  for (const Claim* claim : ours().claims()) {
    if (claim->published()) {
      results.push_back(as_recorded(claim->id));
    }
  }
  const std::string whole =
      figure_grid_html(results_about(*ours().papers().front(), results), ours());
  CHECK(contains(whole, "tile holds\"><b>Fig 6</b><span>yes<"));
  CHECK(contains(whole,
                 "tile depends-on-reading\"><b>Fig 7</b><span>partly depends on the reading<"));
  const Result one = as_recorded("two-targets.noise");
  CHECK(contains(figure_grid_html({&one}, ours()), "<b>Fig 7</b><span>1 of "));
  const Result untested = as_recorded("population.human-curves");
  const std::string grid = figure_grid_html({&untested}, ours());
  CHECK((contains(grid, "Fig 3<") && contains(grid, "Fig 4<") && contains(grid, "Fig 5<")));
}

TEST_CASE("An erratum's dot plot has the printed value, the corrected one and ours") {
  const Report report = run(ours(), {}, {"p1.target-radius"});
  const plots::Figure figure = readings_figure(report.results.at(0));
  const auto place = [&](std::size_t panel, plots::Style style) {
    const std::vector<plots::Series>& all = figure.panels.at(panel).series;
    const auto series = std::ranges::find(all, style, &plots::Series::style);
    return series == all.end() ? plots::missing : series->data.at(0).x;
  };
  CHECK(place(0, plots::Style::rings) == 0.027);
  CHECK_THAT(place(0, plots::Style::sideways_points), near(2 - 2 * std::cos(to_radians(3)), 1e-5));
  CHECK(place(1, plots::Style::rings) == 0.0027);
}

TEST_CASE("The command under a claim repeats its run") {
  const ScratchFolder folder;
  REQUIRE(shell(folder, "verify p1.probability --noise-deg 11,17 --seed 3 --quick").status == 0);
  const std::string page = read_file(folder / "report/papers/darshan2014.html");
  const std::string start = "Rerun: <code>./run ";
  const std::size_t at = page.find(start) + start.size();
  REQUIRE(shell(folder, page.substr(at, page.find('<', at) - at)).status == 0);
  CHECK(read_file(folder / "rerun/figures/p1.probability.csv") ==
        read_file(folder / "report/figures/p1.probability.csv"));
}

TEST_CASE("A new report leaves no page of a paper that it did not check") {
  const ScratchFolder folder;
  REQUIRE(shell(folder, "verify p1.target-radius && verify population.human-fits").status == 0);
  CHECK(std::filesystem::exists(folder / "report/papers/tanaka2009.html"));
  CHECK_FALSE(std::filesystem::exists(folder / "report/papers/darshan2014.html"));
}

TEST_CASE("A terminal gets sentences, and the table only if asked") {
  const ScratchFolder folder;
  const auto on_terminal = [&](const std::string& command) {
#ifdef __APPLE__
    return shell(folder, "script -q /dev/null " + command).out;
#else
    return shell(folder, "script -qec '" + command + "' /dev/null </dev/null").out;
#endif
  };
  const std::string command = "verify p1.target-radius";
  const std::string told = on_terminal(command);
  CHECK(contains(told, "as printed, it would be 0.027"));
  CHECK(contains(told, "Darshan et al. 2014\r\n  Published claims: 1 erratum."));
  CHECK_FALSE(contains(told, "quantity"));
  CHECK(contains(on_terminal(command + " --table"), "quantity"));
  CHECK(contains(shell(folder, command).out, "quantity"));
}

}  // namespace reachlab::test::verify_report
