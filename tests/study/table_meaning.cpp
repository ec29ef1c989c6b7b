// What a lab's columns mean: read where that is certain, and asked about where it is not.
#include <fmt/format.h>

#include "study/table/schedule.hpp"
#include "tests/support/numbers.hpp"
#include "tests/support/tables.hpp"

namespace reachlab::test::study_table_meaning {

const Options cursor =
    with(&Options::add_constant, "subject=a target_angle=0", {.needs_cursor = true});
const Options rewards = with(&Options::add_constant, "subject=a", {.needs_reward = true});

// A column of these cells beside hand angles of 7.5°.
std::string column_of(const std::string& name, std::string_view cells) {
  std::string text = "trial;hand_angle;" + name + '\n';
  int trial = 0;
  for (const std::string_view cell : split(cells, '|')) {
    text += fmt::format("{};7.5;{}\n", ++trial, cell);
  }
  return text;
}

// 30 trials at 0°, and 60 in which each person's hand goes to the angle given.
std::string people_turning(double rotation, const Numbers& turns) {
  std::string text = "subject,target_angle,rotation,hand_angle\n";
  for (std::size_t person = 0; person < turns.size(); ++person) {
    for (int k = 0; k < 90; ++k) {
      text += fmt::format("p{},0,{},{}\n", person + 1, k < 30 ? 0 : rotation,
                          (k < 30 ? 0 : turns[person]) + 2 * std::sin(k * k));
    }
  }
  return text;
}

TEST_CASE("A true cursor, a rotation and a clamp read alike however the clamp is written") {
  const auto [columns, cells] = GENERATE(table<std::string, std::string>({
      {"rotation;clamp", "0;|30;|;12"},
      {"rotation;clamp", "0;0|30;0|12;1"},
      {"rotation;Clamp", "0;FALSE|30;FALSE|12;TRUE"},
      {"rotation;clamp", "0;no|30;no|12;yes"},
      {"rotation;clamp", "0;|30;|12;1"},
      {"rotation;clamp", "0;0|30;0|0;12"},
      {"rotation;clamp", "0;999|30;999|0;12"},
      {"rotation;clamped", "0;veridical|30;rotation|12;clamp"},
      {"rotation;clamped", "0;0|30;0|0;12"},
      {"rotation;clamped;clamp", "0;0;0|30;0;0|0;1;12"},
      {"rotation;clamped;clamp", "0;0;0|30;0;0|0;12;1"},
      {"rotation;clamped;clamp", "0;0;0|30;0;0|12;1;1"},
      {"rotation;clamp", "0;|30;|999;12"},
      {"rotation;clamp;fb_mode", "0;0;veridical|30;0;rotated|12;1;clamped"},
      {"rotation;clamp;fb_mode", "0;;veridical|30;;rotated|;12;clamped"},
  }));
  CAPTURE(columns, cells);
  const TrialTable read = parsed(column_of(columns, cells), cursor);
  CHECK(errors_seen(read) == Numbers{7.5, 37.5, 12});
  CHECK(read.warnings.empty());
}

TEST_CASE(
    "A clamp's flag keeps its meaning under other units and signs, and when it is never set") {
  CHECK(errors_seen(parsed(column_of("rotation;clamp", "0;0|12;1"),
                           with(&Options::add_flip, "all", cursor))) == Numbers{-7.5, -12});
  CHECK(errors_seen(parsed(column_of("rotation;clamp", "0;0|30;0"), cursor)) == Numbers{7.5, 37.5});
  CHECK(errors_seen(parsed(column_of("rotation;clamp", "30;0|;1|0;1"), cursor)) ==
        Numbers{37.5, 0, 0});
  CHECK(contains(refusal(column_of("clamp", "0|1"), cursor),
                 "--column clamped=clamp --constant clamp=DEG"));
  CHECK(errors_seen(parsed(column_of("clamp", "0|1"),
                           with(&Options::add_constant, "clamp=4",
                                with(&Options::add_column, "clamped=clamp", cursor)))) ==
        Numbers{7.5, 4});
}

TEST_CASE("A clamp or a rotation that may mean two things draws a warning, whose flags settle it") {
  const std::string sizes = column_of("clamp", "0|12");
  CHECK(warns(parsed(sizes, cursor), "give --column clamped=clamp"));
  const TrialTable none = parsed(sizes, with(&Options::add_column, "clamped=clamp", cursor));
  const TrialTable zero = parsed(sizes, with(&Options::add_constant, "clamped=1", cursor));
  CHECK((errors_seen(none) == Numbers{7.5, 12} && errors_seen(zero) == Numbers{0, 12}));

  const std::string empty = column_of("rotation;other", "30;x|NA;x");
  CHECK(warns(parsed(column_of("rotation;clamp", "0;|30;0|0;12"), cursor), "if 0 means no clamp"));
  CHECK(errors_seen(parsed(column_of("rotation;clamp;fb_mode", "0;0;none|30;0;A|12;1;B"),
                           cursor)) == Numbers{gap, 37.5, 12});
  CHECK(warns(parsed(empty, cursor), "--empty-rotation clamp"));
  const TrialTable clamp = parsed(empty, with(&Options::set_empty_rotation, "clamp", cursor));
  const TrialTable veridical = parsed(empty, with(&Options::set_empty_rotation, "zero", cursor));
  CHECK((errors_seen(clamp) == Numbers{37.5, 0} && errors_seen(veridical) == Numbers{37.5, 7.5}));
  for (const TrialTable* settled : {&none, &zero, &clamp, &veridical}) {
    CHECK(settled->warnings.empty());
  }
  CHECK(
      warns(parsed(column_of("rotation;clamp", "0;1|30;2"), cursor), "their rotation is ignored"));
}

TEST_CASE("Any codes or words can be named as clamps, as trials without a cursor, or as no clamp") {
  const std::string words = column_of("rotation;type", "30;train|12;EC|0;no_feedback");
  const TrialTable unasked = parsed(words, cursor);
  CHECK((warns(unasked, "--column clamped=type --clamped EC") &&
         warns(unasked, "--column fb_visible=type --no-cursor no_feedback")));
  const TrialTable told =
      parsed(words, with(&Options::add_column, "clamped=type fb_visible=type",
                         with(&Options::add_clamped, "EC",
                              with(&Options::add_no_cursor, "no_feedback", cursor))));
  CHECK((errors_seen(told) == Numbers{37.5, 12, gap} && told.warnings.empty()));
  CHECK(errors_seen(parsed(column_of("rotation;clamp", "30;1|12;2"),
                           with(&Options::add_clamped, "2", cursor))) == Numbers{37.5, 12});
  const std::string coded = column_of("clamp", "7.5|12");
  CHECK(warns(parsed(coded, cursor), "--missing clamp=VALUE"));
  const TrialTable none = parsed(coded, with(&Options::add_missing, "clamp=7.5", cursor));
  CHECK((hands(none) == Numbers{7.5, 7.5} &&
         each_trials(none, &fit::Trial::clamp) == Numbers{gap, 12}));
  CHECK(warns(parsed(column_of("rotation;clamp;clamp_angle", "0;0;0|0;1;12"), cursor),
              "--column clamped=clamp --column clamp=clamp_angle"));
}

TEST_CASE("A code in the rotation teaches nothing, and one for the trial's number moves no trial") {
  CHECK(errors_seen(parsed(column_of("rotation", "30|999|30"), cursor)) ==
        Numbers{37.5, gap, 37.5});
  CHECK(errors_seen(parsed(column_of("rotation", "30|999"),
                           with(&Options::set_empty_rotation, "clamp", cursor))) ==
        Numbers{37.5, 0});
  CHECK(hands(parsed("trial,hand_angle\n1,10\n999,20\n3,30")) == Numbers{10, 20, 30});
  CHECK(hands(parsed("trial,hand_angle\n1000,10\n999,20\n998,30")) == Numbers{30, 20, 10});
}

TEST_CASE("Absolute directions are noticed at a target near 0°") {
  std::string text = "subject,target_angle,hand_angle\n";
  for (int k = 0; k < 20; ++k) {
    text += fmt::format("a,20,{}\n", 20 + 3 * std::sin(k));
  }
  CHECK(warns(parsed(text), "--hand absolute"));
  CHECK(parsed(text, with(&Options::set_hand, "absolute")).warnings.empty());
}

TEST_CASE("A hand that goes far past the rotation points to a clamp") {
  const Options options{.needs_cursor = true};
  CHECK(warns(parsed(people_turning(3, {-15, -12}), options), "--column clamped=rotation"));
  CHECK(
      parsed(people_turning(3, {-15, -12}), with(&Options::add_column, "clamped=rotation", options))
          .warnings.empty());
  CHECK(parsed(people_turning(3, {-4, -2}), options).warnings.empty());
}

TEST_CASE("People whose sign is the other one are named, and can be flipped alone") {
  const std::string text = people_turning(20, {-15, 15, -15, -15, -15, 15});
  const Options options{.needs_cursor = true};
  CHECK(parsed(text, options).warnings.at(0).ends_with("give --flip rotation:p2,p6"));
  const TrialTable mended = parsed(text, with(&Options::add_flip, "rotation:p2,p6", options));
  CHECK(mended.warnings.empty());
  CHECK((mended.people[0].trials.back().rotation == 20 &&
         mended.people[1].trials.back().rotation == -20));
  CHECK(contains(refusal(text, with(&Options::add_flip, "rotation:p7", options)),
                 "the person in --flip is 'p7'"));
}

TEST_CASE("Block numbers that are codes do not change the order") {
  const auto blocks = [](const std::vector<int>& codes) {
    std::string text = "subject,block,trial,hand_angle\n";
    for (const int code : codes) {
      text += fmt::format("a,{0},1,{0}0\na,{0},2,{0}0\n", code);
    }
    return text;
  };
  const TrialTable coded = parsed(blocks({2, 1, 3}));
  CHECK(hands(coded) == Numbers{20, 20, 10, 10, 30, 30});
  CHECK(warns(coded, "column 'block'"));
  CHECK(hands(parsed(blocks({2, 1, 3}), {.sort_blocks = true})) == Numbers{10, 10, 20, 20, 30, 30});
  CHECK(parsed(blocks({1, 2, 3})).warnings.empty());
  // A spreadsheet has sorted these as text.
  CHECK(std::ranges::is_sorted(hands(parsed(blocks({1, 10, 2, 3, 4, 5, 6, 7, 8, 9})))));
}

TEST_CASE("Rewards read alike as words, points, signs and money") {
  const std::string cells = GENERATE("1|0|1|", "Hit|MISS|hit|NA", "success|failure|success|",
                                     "rewarded|no reward|rewarded|", "100|0|100|", "1|-1|+1|",
                                     "0,05|0|0.05|", "$0.25|$0.00|0,25 €|", "10 pts|0 pts|10|",
                                     "1|0|1|999", "5|0|5|-99", "1|0|1|#N/A", "1|0|1|#DIV/0!");
  CAPTURE(cells);
  const TrialTable read = parsed(column_of("reward", cells), rewards);
  CHECK(each_trials(read, &fit::Trial::reward) == Numbers{1, 0, 1, gap});
  CHECK(read.warnings.empty());
}

TEST_CASE("Rewards whose scale is not certain name the flag that settles it") {
  const auto read = [](std::string_view cells, const Options& options) {
    return each_trials(parsed(column_of("reward", cells), options), &fit::Trial::reward);
  };
  CHECK(warns(parsed(column_of("reward", "1|2"), rewards), "--rewarded 1"));
  CHECK(read("1|2|", with(&Options::add_rewarded, "1", rewards)) == Numbers{1, 0, gap});
  CHECK(contains(refusal(column_of("reward", "0|25|100"), rewards), "--reward-range 0:100"));
  CHECK(read("0|25|100", with(&Options::set_reward_range, "0:100", rewards)) ==
        Numbers{0, 0.25, 1});
  CHECK(contains(refusal(column_of("reward", "0|1|-1"), rewards), "--missing"));
  CHECK(read("0|1|-1", with(&Options::add_missing, "-1", rewards)) == Numbers{0, 1, gap});
  CHECK(warns(parsed(column_of("reward", "0|0.05|0.1"), rewards), "--reward-range 0:0.1"));
  const TrialTable groups =
      parsed("subject,hand_angle,reward\na,9,0\na,9,1\nb,9,0\nb,9,0.05", {.needs_reward = true});
  CHECK(each_trials(groups, &fit::Trial::reward, 1) == Numbers{0, 1});
  CHECK(read("0|0.4|1", rewards) == Numbers{0, 0.4, 1});
  CHECK(contains(refusal(column_of("reward", "boom|0|boom|boom|0|0|0|0"), rewards), "--rewarded"));
}

TEST_CASE("Errors and codes for no value cost a trial, however many there are") {
  const TrialTable read = parsed(
      "hand_angle\n2\n999\n-9999.0\n#DIV/0!\n#WERT!\nErr:502\nInf\n[]\n1000\n999.9\n-99\n[3]\n",
      with(&Options::add_missing, "-99", with(&Options::add_constant, "subject=a")));
  CHECK(hands(read) == Numbers{2, gap, gap, gap, gap, gap, gap, gap, gap, gap, gap, 3});
  CHECK(read.warnings.empty());
  CHECK(errors_seen(parsed(column_of("rotation", "30|#REF!|30"), cursor)) ==
        Numbers{37.5, gap, 37.5});

  std::string coded = "subject,hand_angle\n";
  for (int k = 1; k < 40; ++k) {
    coded += fmt::format("a,{}\n", k < 10 ? -99 : 3 * std::sin(k));
  }
  CHECK(warns(parsed(coded), "9 hand angles are exactly -99"));
}

TEST_CASE("An ignored column that bears on the error draws a warning, until it is confirmed") {
  const auto [name, cells, words] = GENERATE(table<std::string, std::string, std::string>({
      {"isClamp", "0;0|9;1", "--column clamped=isClamp"},
      {"show_feedback", "0;1|9;0", "--column fb_visible=show_feedback"},
      {"jump_deg", "0;0|9;15", "--column target_jump=jump_deg"},
      {"rot_direction", "9;CW|9;CCW", "--flip rotation"},
      {"cursor_gain", "0;1|9;1.3", "no model here has a mirror, a gain"},
      {"type", "0;baseline|9;ErrorClamp", "holds 'ErrorClamp'"},
      {"cursor_error", "0;7.5|9;9", "is not the hand angle plus the rotation"},
  }));
  CAPTURE(name);
  const std::string text = column_of("rotation;" + name, cells);
  CHECK(warns(parsed(text, cursor), words));
  CHECK(parsed(text, with(&Options::add_ignore, name, cursor)).warnings.empty());
}

TEST_CASE("Ignored columns that change nothing draw no warning") {
  CHECK(parsed(column_of("rotation;is_clamp;gain;feedback;rt;rot_sign",
                         "9;0;1;1;0.3;1|-9;0;1;1;0.4;-1"),
               cursor)
            .warnings.empty());
  CHECK(warns(parsed(column_of("rot", "0|9"), with(&Options::add_constant, "rotation=9", cursor)),
              "--column rotation=rot"));
  CHECK(warns(parsed(column_of("reward;tgt_deg", "0;0|1;90"), rewards),
              "--column target_angle=tgt_deg"));
  CHECK(warns(parsed(column_of("reward;fb_visible", "0;online|1;none"), rewards),
              "these models ignore it"));
}

TEST_CASE("Every trial keeps its line, in whatever order the rows come", "[property]") {
  Draws draws(3);
  std::vector<study::table::Place> lines{1000};
  study::table::Places places;
  for (int k = 0; k < 500; ++k) {
    places.push_back(lines.back());
    lines.push_back(draws.between(0, 1) < 0.7 ? lines.back() + 2
                                              : static_cast<unsigned>(draws.between(1, 2000)));
  }
  for (std::size_t k = 0; k < places.size(); ++k) {
    CHECK(places[k] == lines[k]);
  }
}

TEST_CASE("The schedule is told in a line") {
  std::vector<fit::Trial> trials(30);
  trials.insert(trials.end(), 100, {.clamp = 12});
  for (int step = 1; step <= 5; ++step) {
    trials.insert(trials.end(), 4, {.rotation = -2.0 * step});
  }
  trials.insert(trials.end(), 1, {.feedback = false});
  CHECK(study::table::schedule_text(trials, cursor) ==
        "30 trials at 0°, 100 clamped at 12°, 20 in steps from -2° to -10°, 1 without a cursor");
  trials.resize(30);
  for (int k = 0; k < 90; ++k) {
    trials.push_back({.rotation = k % 3 == 0 ? -5.0 : 15.0, .feedback = k % 3 != 2});
  }
  CHECK(study::table::schedule_text(trials, cursor) ==
        "30 trials at 0°, 90 mixed (from -5° to 15°; 30 without a cursor)");
}

}  // namespace reachlab::test::study_table_meaning
