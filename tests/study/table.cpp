// Trial tables as labs save them.
#include <reachlab/plots/internal/files.hpp>

#include "fuzz/table_invariants.hpp"
#include "tests/support/numbers.hpp"
#include "tests/support/tables.hpp"

namespace reachlab::test::study_table {

using namespace std::string_literals;

TEST_CASE("One table reads the same in many spellings") {
  const std::string text = GENERATE(
      as<std::string>(), "subject,trial,hand_angle\na,1,1.5\na,2,-2\na,3,\n",
      "subject;trial;hand_angle\na;1;1,5\na;2;-2,0\na;3;NA",
      "Subject\tTRIAL\tHand Angle\t\na\t1\t+1.5\t\na\t2\t−2\t\na\t3\tNaN\t\n",
      "subject  trial  handAngle\n  a  1  1.5\n  a  2  -2e0\n  a  3  nan\n",
      "\"subject\", \"trial\", \"hand_angle\"\n\"a\", 1, \"1,5\"\n\"a\", 2, -2°\n\"a\", 3, #N/A\n",
      "Hand angle, by subject\n\n,,\nsubject,trial,hand_angle\n\na,1,1.5\n,,\na,2,-2\na,3\n# end\n",
      "subject,trial,hand_angle\nid,#,deg\na,1,1.5\na,2,-2\na,3,\n",
      "sep=|\nsubject|trial|hand_angle\na|3|\na|1|1.5\nsubject|trial|hand_angle\na|2|-2\n",
      "note,subject,trial,hand_angle\n\"two\nlines\",a,1,1.5\n5\" off,a,2,-2\n\"open,a,3,\n");
  CAPTURE(text);
  const TrialTable read = parsed(text);
  REQUIRE(read.people.size() == 1);
  CHECK(read.people[0].name == "a");
  CHECK(hands(read) == Numbers{1.5, -2, 99});
  CHECK(read.warnings.empty());
}

TEST_CASE("Flags say what a table cannot") {
  const std::string head = "subject,target_angle,hand_angle,rotation\n";
  CHECK(hands(parsed(head + "a,180,-175,0\na,360,2,0", with(&Options::set_hand, "absolute"))) ==
        Numbers{5, 2});
  CHECK(hands(parsed(head + "a,0,4,30", with(&Options::set_hand, "cursor-error"))) == Numbers{-26});
  CHECK(hands(parsed(head + "a,0,4,30", with(&Options::add_flip, "hand_angle"))) == Numbers{-4});
  const TrialTable mixed =
      parsed(head + "a,270,0.785398163397,30", with(&Options::add_radians, "hand_angle"));
  CHECK(hands(mixed) == Numbers{45});
  CHECK(mixed.people[0].trials[0].target == -90);
  CHECK(parsed("hand_angle\n1", with(&Options::add_constant, "rotation=30"))
            .people[0]
            .trials[0]
            .rotation == 30);
  for (const char* text :
       {"Pilot 3\n7;1,5\n7;2\n", "7,1.5\n7,2\n", "7 1.5\n7 2", "7\t1,5\t\n7\t2\t"}) {
    CHECK(hands(parsed(text, with(&Options::add_column, "subject=1 hand_angle=2",
                                  {.no_header = true}))) == Numbers{1.5, 2});
  }
}

TEST_CASE("People may be interleaved, and share numbers across groups") {
  const std::string text = "group,id,trial,hand_angle\nA,1,1,1\nB,1,1,5\nA,1,2,2\nB,1,2,6\n";
  const TrialTable read = parsed(text, with(&Options::add_column, "subject=group+id"));
  CHECK(read.people.at(1).name == "B/1");
  CHECK(hands(read, 1) == Numbers{5, 6});
  CHECK(warns(parsed(text, with(&Options::add_column, "subject=id")), "subject=GROUP+ID"));
  CHECK(warns(parsed(text), "no column 'subject'"));
  CHECK(hands(parsed(text, with(&Options::add_where, "group=b trial=1.0,2"))) == Numbers{5, 6});
  CHECK(hands(parsed(text, with(&Options::add_where, "group!=B"))) == Numbers{1, 2});
}

TEST_CASE("Trial numbers that restart do not shuffle the blocks") {
  const std::string rows = "a,2,1,3\na,2,2,4\na,1,2,2\na,1,1,1\n";
  CHECK(hands(parsed("subject,block,trial,hand_angle\n" + rows)) == Numbers{1, 2, 3, 4});
  CHECK(hands(parsed("subject,other,trial,hand_angle\n" + rows)) == Numbers{3, 4, 2, 1});
  CHECK(hands(parsed("subject,block,trial,hand_angle\n" + rows, {.file_order = true})) ==
        Numbers{3, 4, 2, 1});
  CHECK(hands(parsed("trial;hand_angle\n999;1\n1.000;2\n1.001;3")) == Numbers{1, 2, 3});
}

TEST_CASE("Clamps, feedback and exclusions") {
  const TrialTable read = parsed(
      "target_angle,hand_angle,rotation,clamped,fb_visible,reward,trial_kind,excluded_by_authors\n"
      "0,1,3.5,1,online,1,reach,False\n0,2,30,0,none,,reach,False\n"
      "0,3,30,0,Endpoint,0,reach,True\n0,4,30,0,0,TRUE,report,False\n,5,30,0,1,1,reach,False\n",
      {.needs_reward = true, .needs_cursor = true});
  const std::vector<fit::Trial>& trials = read.people[0].trials;
  CHECK(hands(read) == Numbers{1, 2, 99, 99});
  CHECK((trials[0].clamp == 3.5 && !trials[1].clamp));
  CHECK((trials[0].feedback && !trials[1].feedback && trials[2].feedback && !trials[3].feedback));
  CHECK((trials[0].reward == 1 && !trials[1].reward && trials[3].reward == 1));
  CHECK(read.counts == study::table::RowCounts{{"Left out: no target", 1},
                                               {"Not scored: excluded by the authors", 1},
                                               {"Not scored: trial_kind is not reach", 1}});
}

TEST_CASE("A bad cell costs its trial and is named, but mostly bad ones cost their person") {
  const TrialTable read = parsed("subject,hand_angle\na,1\na,slow\na,2\nb,812.3\nc,1,5\n");
  CHECK(hands(read) == Numbers{1, gap, 2});
  CHECK(warns(read, "t.csv:3: hand_angle is 'slow'"));
  CHECK(read.people[1].problem ==
        "t.csv:5: hand_angle is '812.3'; it must be a number of degrees within ±720, or empty");
  CHECK(contains(read.people[2].problem, "the number of cells is 3"));
  for (const char* cell : {"1.2.3", "1e999", "0x10", "--1", "[1]2"}) {
    CHECK(contains(refusal("hand_angle\n"s + cell), cell));
  }
}

TEST_CASE("A table that cannot be used says what to do") {
  CHECK(refusal("id,deg\n1,2") ==
        "t.csv has no column 'hand_angle'; its columns are id, deg; name it with --column "
        "hand_angle=NAME");
  CHECK(contains(refusal("1,2.5\n1,3.5"), "--no-header"));
  CHECK(contains(refusal("hand_angle\n1", {.needs_reward = true}), "--column reward=NAME"));
  CHECK(contains(refusal("hand_angle,target_angle\n1,0", {.needs_cursor = true}), "'rotation'"));
  CHECK(contains(refusal("hand_angle,hand_angle\n1,2"), "columns 1 and 2"));
  CHECK(contains(refusal("hand_angle\n"), "only a header"));
  CHECK(contains(refusal(" \n"), "is empty"));
  CHECK(contains(refusal("hand_angle,c\n1,A", with(&Options::add_where, "c=B")), "--where c=B"));
}

TEST_CASE("A filter that cannot mean what it seems to is refused, or draws a warning") {
  CHECK_THROWS_WITH(with(&Options::add_where, "c>=2"), says("cannot compare"));
  const auto warnings = [](const std::string& filter) {
    const TrialTable read =
        parse_table({"t.csv", "subject,hand_angle,c\na,1,old\na,2,\"new,left\"\n"},
                    with(&Options::add_where, filter));
    return std::ranges::count_if(
        read.warnings, [](const std::string& text) { return contains(text, "no row has"); });
  };
  CHECK(warnings("c=old") + warnings("c=new,left") + warnings("c!=OLD") == 0);
  CHECK(warnings("c=old,yuong") == 1);
  CHECK(warnings("c!='old'") == 1);
}

TEST_CASE("Tables that are probably misread draw a warning") {
  const auto table_with = [](const auto& hand_for) {
    std::string text = "subject,target_angle,rotation,hand_angle\n";
    for (int k = 0; k < 40; ++k) {
      const int target = 90 * (k % 4);
      const double hand = -30 * (1 - std::pow(0.9, k)) + 3 * std::sin(2.0 * k);
      text += "a," + to_text(target) + ",30," + to_text(hand_for(hand, target)) + '\n';
    }
    return parsed(text);
  };
  CHECK(table_with([](double hand, int) { return hand; }).warnings.empty());
  CHECK(
      warns(table_with([](double hand, int) { return to_radians(hand); }), "--radians hand_angle"));
  CHECK(warns(table_with([](double hand, int) { return -hand; }), "follows the rotation"));
  CHECK(warns(table_with([](double hand, int) { return hand + 30; }), "--hand cursor-error"));
  CHECK(warns(table_with([](double hand, int at) { return hand + at; }), "--hand absolute"));
  CHECK(warns(parsed("target_angle,rotation,hand_angle\n1.57,0.52,3\n3.14,0.52,-3"),
              "--radians target_angle,rotation"));
}

TEST_CASE("Files: encodings, names, and what is not text") {
  const ScratchFolder folder;
  const auto read = [&](const std::string& bytes, const Options& options = {}) {
    plots::write_file(folder / "s1.csv", bytes);
    return read_table(std::vector{(folder / "s1.csv").string()}, options);
  };
  const std::string latin = "subject,hand_angle\r\nZo\xeb,1\r\n";
  std::string wide = "\xff\xfe";
  for (const char letter : latin) {
    wide += {letter, '\0'};
  }
  CHECK(read(wide).people[0].name == "Zoë");
  CHECK(warns(read(latin), "'Zoë' is misspelt"));
  CHECK(read(latin, {.encoding = "CP1251"}).people[0].name == "Zoл");
  CHECK(read(latin, {.subject_from_file = true}).people[0].name == "s1");
  CHECK_THROWS_AS(read(latin, {.encoding = "no such"}), InvalidArgument);
  CHECK_THROWS_WITH(read("PK\x03\x04\0\0"s), says("cannot be read as a workbook"));
}

TEST_CASE("Mutated tables are refused or read soundly") {
  const std::string original =
      "subject,trial,target_angle,hand_angle,rotation,reward,block,clamp,fb_visible\n"
      "a,1,45,1.5,30,1,1,,online\n\"b "
      "\"\"c\"\"\",1,0,NaN,0,,x,3.5,none\na,2,360,\"-2,5\",30,0,1,,1\n";
  const std::vector<std::string> pieces{"\"",   ",",          ";",     "\n",  "\t", " ",
                                        "−",    "\xc2",       "1e308", "nan", "-",  "\0"s,
                                        "\"\"", "hand_angle", "(",     "=\""};
  std::mt19937 random(1);
  std::map<fuzz::Reading, int> outcomes;
  for (int round = 0; round < 4000; ++round) {
    std::string text = original;
    for (auto edits = 1 + random() % 6; edits > 0; --edits) {
      const std::size_t at = random() % (text.size() + 1);
      const std::size_t cut = random() % 3 == 0 ? random() % 12 : 0;
      text.replace(at, cut, random() % 4 == 0 ? "" : pieces[random() % pieces.size()]);
    }
    const fuzz::Reading outcome = fuzz::read_anything(text, random());
    if (outcome == fuzz::Reading::unsound) {
      FAIL(text);
    }
    ++outcomes[outcome];
  }
  CHECK(outcomes[fuzz::Reading::sound] > 400);
  CHECK(outcomes[fuzz::Reading::refused] > 400);
}

}  // namespace reachlab::test::study_table
