// What every claim must declare, and what the docs must say of it.
#include <fmt/ranges.h>
#include <filesystem>
#include <reachlab/plots/internal/files.hpp>
#include <reachlab/verify/catalogue.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"
#include "verify/finding.hpp"
#include "verify/papers/darshan2014/darshan.hpp"
#include "verify/papers/darshan2014/experiment_key.hpp"
#include "verify/papers/papers.hpp"

namespace reachlab::test::verify_catalogue {

using namespace verify;
using namespace verify::darshan2014;

const Catalogue& ours() {
  static const Catalogue catalogue = published_catalogue();
  return catalogue;
}

std::vector<const Claim*> published_claims() {
  std::vector<const Claim*> claims = ours().claims();
  std::erase_if(claims, [](const Claim* claim) { return !claim->published(); });
  return claims;
}

TEST_CASE("Every claim is complete") {
  std::set<std::string> ids;
  std::set<std::string> titles;
  for (const Claim* claim : ours().claims()) {
    CAPTURE(claim->id);
    CHECK(ids.insert(claim->id).second);
    CHECK((!claim->title.empty() && titles.insert(claim->title).second));
    CHECK((!claim->figure || !claim->caption.empty()));
    CHECK(std::ranges::count(ours().groups(), claim->group(), &Group::name) == 1);
    CHECK_FALSE((claim->source.empty() || claim->statement.empty() || claim->method.empty()));
    if (!claim->published()) {
      CHECK_FALSE((claim->control.empty() || claim->formula.empty() || claim->derivation.empty()));
      CHECK((claim->figure || !claim->figure_of.empty()));
    }
    if (!claim->figure_of.empty()) {
      CHECK(ours().select({claim->figure_of}).at(0)->figure);
    }
  }
}

TEST_CASE("Every published claim has a criterion and a record, and explains what does not hold") {
  std::size_t records = 0;
  for (const Paper* paper : ours().papers()) {
    records += csv_rows(paper->records).size();
  }
  CHECK(records == published_claims().size());
  for (const Claim* claim : published_claims()) {
    CAPTURE(claim->id);
    CHECK_FALSE(claim->criterion.empty());
    REQUIRE(claim->record);
    const Finding finding = claim->record->finding;
    CHECK(finding != Finding::undecided);
    CHECK((claim->record->range || finding == Finding::not_testable));
    CHECK((verdict_of(finding) == Verdict::reproduced || !(claim->reason + claim->needs).empty()));
    for (const Choice& choice : claim->readings.choices) {
      CHECK((choice.options.size() > 1 && !choice.why.empty()));
    }
  }
}

TEST_CASE("The claims of one figure have the same readings") {
  std::map<std::string, std::vector<std::string>> by_figure;
  for (const Claim* claim : published_claims()) {
    Readings shared = claim->readings;
    if (shared.shared_by.empty()) {
      continue;
    }
    shared.choices.resize(shared.choices.size() - shared.own);
    std::vector<std::string> names;
    std::ranges::transform(each_reading(shared), std::back_inserter(names), &Reading::name);
    CAPTURE(claim->id);
    CHECK(by_figure.try_emplace(shared.shared_by, names).first->second == names);
  }
  CHECK(by_figure.size() >= 4);
}

TEST_CASE("The findings pages name every published claim that does not simply hold") {
  std::string pages;
  for (const auto& entry : std::filesystem::directory_iterator(SOURCE_FOLDER "/docs")) {
    if (entry.path().filename().string().starts_with("findings")) {
      pages += plots::read_file(entry.path());
    }
  }
  for (const Claim* claim : published_claims()) {
    CAPTURE(claim->id);
    CHECK((claim->record->finding == Finding::holds || contains(pages, "`" + claim->id + "`")));
  }
}

TEST_CASE("The README counts the findings on record, paper by paper") {
  const std::string readme = plots::read_file(SOURCE_FOLDER "/README.md");
  for (const Finding finding : all_findings) {
    std::vector<std::ptrdiff_t> counts;
    for (const Paper* paper : ours().papers()) {
      counts.push_back(std::ranges::count_if(published_claims(), [&](const Claim* claim) {
        return claim->paper.get() == paper && claim->record->finding == finding;
      }));
    }
    const std::string row =
        fmt::format("| `{}` | {} |", name_of(finding), fmt::join(counts, " | "));
    CAPTURE(row);
    CHECK((finding == Finding::undecided || contains(readme, row)));
  }
}

TEST_CASE("Experiments that differ in any setting do not share samples") {
  using Change = void (*)(sim::Experiment&);
  const sim::Experiment base = one_target({}, {{.trials = 10}});
  std::set<std::string> keys{key_of(base)};
  for (const Change change : std::initializer_list<Change>{
           [](sim::Experiment& each) { each.learner.motor_noise = 0.1; },
           [](sim::Experiment& each) { each.learner.tuning.neurons = 7; },
           [](sim::Experiment& each) { each.learner.tuning.activity = 1; },
           [](sim::Experiment& each) { each.learner.learning_rate += 1e-15; },
           [](sim::Experiment& each) {
             each.targets = {0, 90};
           },
           [](sim::Experiment& each) {
             each.phases[0].shaping.rotation = {0, 1};
           },
           [](sim::Experiment& each) { each.phases[0].stop.trials = 11; }}) {
    sim::Experiment changed = base;
    change(changed);
    CHECK(keys.insert(key_of(changed)).second);
  }
}

}  // namespace reachlab::test::verify_catalogue
