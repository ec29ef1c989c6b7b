// Stray reaches are found, and real changes of the hand angle are not taken for them.
#include <fmt/format.h>

#include <reachlab/plots/internal/files.hpp>

#include "study/table/strays.hpp"
#include "tests/support/numbers.hpp"
#include "tests/support/tables.hpp"

namespace reachlab::test::study_table_strays {

constexpr int people = 200;
constexpr int length = 200;

// The aim on a trial, which may also set what the trial presents.
using Behaviour = std::function<double(int, fit::Trial&)>;

std::vector<fit::Trial> act(const Behaviour& behaviour, double noise, Draws& draws) {
  std::vector<fit::Trial> trials(length);
  for (int k = 0; k < length; ++k) {
    const double normal =
        std::sqrt(-2 * std::log(1 - draws.between(0, 1))) * std::cos(draws.between(0, 2 * pi));
    trials[k].hand_angle = wrap_degrees(behaviour(k, trials[k]) + noise * normal);
  }
  return trials;
}

const std::vector<std::pair<std::string, Behaviour>> real_changes{
    {"a new strategy", [](int k, fit::Trial&) { return k < 100 ? 0 : -90; }},
    {"a reversal", [](int k, fit::Trial&) { return k < 100 ? -60 : 60; }},
    {"a turn to the far side", [](int k, fit::Trial&) { return k < 100 ? 0 : 180; }},
    {"a strategy tried for four trials",
     [](int k, fit::Trial&) { return k >= 100 && k < 104 ? 100 : 0; }},
    {"a strategy found four trials before the end",
     [](int k, fit::Trial&) { return k < length - 4 ? 0 : 100; }},
    {"a strategy tried for four trials, each at another target",
     [](int k, fit::Trial& trial) {
       trial.target = 45 * (k % 8);
       return k >= 100 && k < 104 ? 100 : 0;
     }},
    {"a fast washout",
     [](int k, fit::Trial&) { return k < 100 ? 0 : 120 * std::pow(0.5, k - 100); }},
    {"one rare target that is rotated",
     [](int k, fit::Trial& trial) {
       trial.target = 45 * (k % 8);
       return k % 8 == 0 ? 90 : 0;
     }},
    {"probes without the strategy",
     [](int k, fit::Trial& trial) {
       trial.feedback = k % 10 != 5;
       return trial.feedback ? -90 : -15;
     }},
    {"one cued trial at another rotation",
     [](int k, fit::Trial& trial) {
       trial.rotation = k == 100 ? 90 : 0;
       return -trial.rotation;
     }},
};

TEST_CASE("A real jump is kept", "[property]") {
  Draws draws(7);
  for (const auto& change : real_changes) {
    std::size_t dropped = 0;
    for (int person = 0; person < people; ++person) {
      dropped += study::table::find_strays(act(change.second, 4, draws)).size();
    }
    CAPTURE(change.first);
    CHECK(dropped == 0);
  }
}

TEST_CASE("Someone who searches widely loses almost no reach", "[property]") {
  Draws draws(8);
  std::size_t dropped = 0;
  for (int person = 0; person < people; ++person) {
    dropped += study::table::find_strays(act([](int, fit::Trial&) { return 0; }, 30, draws)).size();
  }
  CHECK(dropped < people * length / 200);
}

TEST_CASE("A stray reach is found anywhere, alone or in a pair", "[property]") {
  Draws draws(9);
  for (int person = 0; person < people; ++person) {
    std::vector<fit::Trial> trials = act([](int k, fit::Trial&) { return -0.2 * k; }, 4, draws);
    const std::size_t first = person;
    const std::size_t count = person % 2 == 0 && person + 1 < length ? 2 : 1;
    const double turn = draws.between(75, 285);
    for (std::size_t k = first; k < first + count; ++k) {
      trials[k].hand_angle = wrap_degrees(-0.2 * static_cast<double>(k) + turn);
    }
    const auto strays = study::table::find_strays(trials);
    CAPTURE(person, turn);
    REQUIRE(strays.size() == count);
    CHECK(strays[0].first == first);
  }
}

TEST_CASE("Strays on every other trial are found, and a run of backward reaches is told of") {
  const auto table_with = [](int step) {
    std::string text = "subject,hand_angle\n";
    for (int k = 0; k < 40; ++k) {
      const bool stray = k >= 20 && k < 20 + 4 * step && k % step == 0;
      text += fmt::format("a,{}\n", (stray ? 170 : 0) + 3 * std::sin(k));
    }
    return parsed(text);
  };
  CHECK(table_with(2).strays.size() == 4);
  CHECK((table_with(1).strays.empty() && warns(table_with(1), "t.csv lines 22, 23, 24, 25")));
}

TEST_CASE("Strays are listed by their lines, and scored only if that is asked for") {
  const ScratchFolder folder;
  std::string text = "A title\n\nsubject,trial,hand_angle\n";
  for (int k = 20; k > 0; --k) {
    text += fmt::format("a,{},{}\n", k, k == 7 ? 165.5 : 3 * std::sin(k));
  }
  plots::write_file(folder / "t.csv", text);
  const Finished dropped = shell(folder, "reachlab fit t.csv --model static --out out");
  CHECK(contains(dropped.errors, "t.csv line 17"));
  CHECK(contains(plots::read_file(folder / "out/strays.csv"), "\nt.csv,17,a,7,165.5,"));
  CHECK(csv_rows(plots::read_file(folder / "out/fits.csv")).at(0).at("trials") == "19");
  CHECK(
      shell(folder, "reachlab fit t.csv --model static --outliers keep --out out").errors.empty());
  CHECK(csv_rows(plots::read_file(folder / "out/fits.csv")).at(0).at("trials") == "20");
}

}  // namespace reachlab::test::study_table_strays
