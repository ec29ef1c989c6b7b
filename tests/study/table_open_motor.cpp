// Tables in the format of the OpenMotor collection.
#include <fmt/format.h>

#include <reachlab/fit/models.hpp>

#include "tests/support/numbers.hpp"
#include "tests/support/tables.hpp"

namespace reachlab::test::study_table_open_motor {

const std::string header =
    "subject,target_angle,hand_angle,hand_angle_fb,fb_visible,fb_mode,rotation,clamp,target_jump,"
    "cursor_error";

TEST_CASE("The error is the one that OpenMotor's columns say was seen") {
  const auto [row, error] = GENERATE(table<std::string, double>({
      {"2,2,online,rotated,30,,0,32", 32},
      {"2,-5,endpoint,rotated,30,,0,25", 25},
      {"2,2,online,veridical,,,-15,2", 17},
      {"2,2,online,clamped,,0,0,0", 0},
      {"2,2,online,clamped,,1,1,1", 0},
      {"2,2,none,none,,,0,", gap},
      {"2,2,unknown,unknown,30,,0,32", 32},
      {"2,2,online,unknown,,,0,-7", -7},
      {"2,2,unknown,unknown,,,0,", gap},
      {"2,2,online,rotated,,,0,", gap},
  }));
  CAPTURE(row);
  const TrialTable read = parsed(header + "\na,90," + row, {.needs_cursor = true});
  CHECK(errors_seen(read) == Numbers{error});
  CHECK(hands(read) == Numbers{2});
  CHECK(read.warnings.empty() == (error != gap || contains(row, "none")));
}

TEST_CASE("What no model covers is refused by name, for that person alone") {
  const auto [column, cells, words] = GENERATE(table<std::string, std::string, std::string>({
      {"x", "mirror,,,0,1,", "fb_mode is 'mirror', and no model here has a mirror"},
      {"x", "gain,,,0,1,", "no model here has a gain"},
      {"x", "other,,,0,1,", "fb_mode is 'other'"},
      {"mirror_axis_deg", "unknown,,,0,1,90", "mirror_axis_deg is '90'"},
      {"gain", "rotated,0,,0,2,1.3", "gain is '1.3'"},
      {"translation_xy", "veridical,0,,0,2,\"0.1,0\"", "a shifted cursor"},
      {"n_cursors", "clamped,,4,0,4,3", "several cursors"},
  }));
  const TrialTable read =
      parsed(fmt::format("{},{}\na,90,2,2,online,{}\nb,90,2,2,online,veridical,0,,0,2,\n", header,
                         column, cells),
             {.needs_cursor = true});
  CHECK_THAT(read.people.at(0).problem, says(words));
  CHECK(read.people.at(1).problem.empty());
}

TEST_CASE("Instructions, delays and a second hand are told of") {
  const TrialTable read = parsed(header +
                                     ",instr_strategy,fb_delay_ms,hand_used\na,90,2,2,online,"
                                     "veridical,0,,0,2,given_with_angle,0,right\n"
                                     "a,90,2,2,online,veridical,0,,0,2,allowed,800,left\n",
                                 {.needs_cursor = true});
  CHECK(warns(read, "an instructed aim"));
  CHECK(warns(read, "--where hand_used"));
  CHECK(warns(parsed(header + ",target_event\na,90,2,2,online,veridical,0,,,2,jump",
                     {.needs_cursor = true}),
              "size is not in target_jump"));
  CHECK(any_has(read.notes, "By fb_delay_ms, 1 trials"));
}

TEST_CASE("People whom the authors excluded are left out, unless that column is ignored") {
  const std::string text = "subject,subject_excluded_by_authors,hand_angle\na,True,1\nb,False,2\n";
  CHECK((parsed(text).people.size() == 1 && parsed(text).people[0].name == "b"));
  CHECK(any_has(parsed(text).notes, "the authors excluded them: 1 person ('a')"));
  CHECK(parsed(text, with(&Options::add_ignore, "subject_excluded_by_authors")).people.size() == 2);
}

TEST_CASE("Simulated rewards follow the table's own reward zone, wherever it moves") {
  const bool on_hand = GENERATE(true, false);
  std::string text =
      "subject,hand_angle,rotation,reward,reward_space,reward_center_deg,reward_halfwidth_deg\n";
  const auto centre_on = [](std::size_t trial) { return trial < 150 ? -2.0 : 3.0; };
  for (std::size_t k = 0; k < 300; ++k) {
    const double hand = 6 * std::sin(static_cast<double>(k * k + 1));
    text += fmt::format("a,{},7,{},{},{},2\n", hand, std::abs(hand - centre_on(k)) < 2 ? 1 : 0,
                        on_hand ? "hand" : "cursor", centre_on(k) + (on_hand ? 0 : 7));
  }
  const study::table::Person person = parsed(text, {.needs_reward = true}).people.at(0);
  const fit::Fit still{.parameters = {{"initial_aim", {0}}, {"noise", {4}}}};
  const std::vector<fit::Trial> replayed = simulate(still, person.trials, 1, person.reward_zones());
  for (std::size_t k = 0; k < replayed.size(); ++k) {
    CHECK((replayed[k].reward == 1) ==
          (std::abs(replayed[k].hand_angle.value_or(gap) - centre_on(k)) < 2));
  }
}

}  // namespace reachlab::test::study_table_open_motor
