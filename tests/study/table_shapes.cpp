// Workbooks, archives, wide tables and end points.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <reachlab/plots/internal/files.hpp>

#include "fuzz/workbook_invariants.hpp"
#include "tests/support/numbers.hpp"
#include "tests/support/tables.hpp"

namespace reachlab::test::study_table_shapes {

using fuzz::workbook_of;
using fuzz::zip_of;

TrialTable read_file(const std::string& bytes, const Options& options = {},
                     const std::string& name = "t.xlsx") {
  const ScratchFolder folder;
  plots::write_file(folder / name, bytes);
  return read_table(std::vector{(folder / name).string()}, options);
}

std::string sheet_of(const std::vector<std::string>& cells_of_a_column) {
  std::string xml = "<worksheet>";
  for (const std::string& cell : cells_of_a_column) {
    xml += "<row><c t='str'><v>" + cell + "</v></c></row>";
  }
  return xml + "</worksheet>";
}

const std::string strings =
    "<sst><si><t>subject</t></si><si><r><t>hand_</t></r><r><t>angle</t></r><rPh><t>x</t></rPh></si>"
    "<si><t>Zo&#235;, \"Z\"\nB</t></si></sst>";
const std::string varied_sheet =
    "<x:worksheet xmlns:x='x'><x:row r='2'><x:c r='B2' t='s'><x:v>0</x:v></x:c><x:c r='AA2' "
    "t='s'><x:v>1</x:v></x:c>"
    "<x:c t='inlineStr'><x:is><x:t>reward</x:t></x:is></x:c></x:row>"
    "<x:row r='3'><x:c r='B3' t='s'><x:v>2</x:v></x:c><x:c "
    "r='AA3'><x:f>1+1</x:f><x:v>2.5E-1</x:v></x:c><x:c t='b'><x:v>1</x:v></x:c></x:row>"
    "<x:row r='7'><x:c r='B7' t='s'><x:v>2</x:v></x:c><x:c r='AA7' "
    "t='e'><x:v>#DIV/0!</x:v></x:c></x:row>"
    "<x:row><x:c r='B8' t='s'><x:v>2</x:v></x:c><x:c r='AA8'><x:f>B1</x:f></x:c><x:c r='AB8' "
    "t='b'><x:v>0</x:v></x:c></x:row>"
    "<x:mergeCell ref='C3:C7'/></x:worksheet>";

TEST_CASE("A workbook's cells are read by their types and places") {
  const TrialTable read =
      read_file(workbook_of({{"Data", varied_sheet}}, strings), {.needs_reward = true});
  CHECK(read.people.at(0).name == "Zoë, \"Z\" B");
  CHECK(hands(read) == Numbers{0.25, gap, gap});
  CHECK(each_trials(read, &fit::Trial::reward) == Numbers{1, gap, 0});
  const study::table::Places& places = read.people[0].places;
  CHECK(
      read.places_text({places[0], places[1], places[2]}).ends_with("t.xlsx[Data] lines 3, 7, 8"));
  CHECK((warns(read, "never been calculated") && warns(read, "merged over rows")));
}

TEST_CASE("A compressed workbook from another program is read whole") {
  const TrialTable read =
      read_file(plots::read_file(SOURCE_FOLDER "/tests/data/book.xlsx"), {.needs_cursor = true});
  CHECK((read.people.size() == 3 && read.rows == 480 && read.warnings.empty()));
  CHECK(hands(read).at(58) == -9.18);
  CHECK(read.schedules.at(0).text == "30 trials at 0°, 100 at 12°, 30 at 0°");
}

TEST_CASE("The one sheet with trials is found, and several must be chosen among") {
  const std::pair notes(std::string("Notes"), sheet_of({"Pilot", "March"}));
  const std::pair ann(std::string("Ann"), sheet_of({"hand_angle", "1"}));
  const std::pair bo(std::string("Bo"), sheet_of({"hand_angle", "2"}));
  CHECK(hands(read_file(workbook_of({notes, bo}))) == Numbers{2});
  const std::string both = workbook_of({notes, ann, bo});
  CHECK_THROWS_WITH(read_file(both), says("('Ann', 'Bo'); name one with --sheet NAME"));
  CHECK(hands(read_file(both, {.sheet = "bo"})) == Numbers{2});
  CHECK(read_file(both, {.sheet = "*"}).people.at(1).name == "Bo");
  CHECK_THROWS_WITH(read_file(both, {.sheet = "Cy"}), says("'Notes', 'Ann', 'Bo'"));
}

TEST_CASE("An archive's table is found beside its description") {
  const std::string archive = zip_of({{"d/README.md", "hello"},
                                      {"d/columns.csv", "column\nhand_angle"},
                                      {"d/d.csv", "hand_angle\r\n4"}});
  CHECK(hands(read_file(archive, {}, "d.zip")) == Numbers{4});
  CHECK_THROWS_WITH(read_file(zip_of({{"content.xml", "<a/>"}})), says("CSV UTF-8"));
}

TEST_CASE("A workbook cannot unpack or expand beyond the limit") {
  const auto refused = [](const std::string& book) {
    try {
      study::table::documents_in("t.xlsx", book, {}, 100'000);
    } catch (const InvalidArgument& error) {
      return std::string(error.what());
    }
    return std::string();
  };
  const auto repeated = [](const std::string& piece, int times) {
    return fmt::format("{}", fmt::join(std::vector(times, piece), ""));
  };
  const auto sheet = [](const std::string& rows) {
    return fuzz::Entries{{"S", "<w>" + rows + "</w>"}};
  };
  CHECK_THAT(refused(workbook_of(sheet(std::string(200'000, ' ')))), says("more than the limit"));
  CHECK_THAT(refused(workbook_of(sheet(repeated("<row><c r='XFD'><v>1</v></c></row>", 10)))),
             says("more than the limit"));
  CHECK_THAT(refused(workbook_of(sheet(repeated("<row><c t='s'><v>0</v></c></row>", 200)),
                                 "<sst><si><t>" + std::string(1000, 'x') + "</t></si></sst>")),
             says("more than the limit"));
  CHECK_THAT(refused(workbook_of({{"S", "<!DOCTYPE w [<!ENTITY a 'b'>]><w/>"}})), says("DOCTYPE"));
  CHECK_THAT(refused(workbook_of(sheet(repeated("<a>", 100)))), says("nest too deeply"));
  CHECK_THAT(refused(workbook_of(sheet("<row><c t='s'><v>5</v></c></row>"))), says("not there"));
}

TEST_CASE("Mutated workbooks are refused or read soundly", "[property]") {
  const std::vector<std::string> pieces{"<",       ">",        "'",      "9", "A", "</x:c>",
                                        "<x:row>", "<x:row/>", "<x:c/>", "-", " "};
  std::mt19937 random(2);
  std::map<fuzz::Reading, int> outcomes;
  for (int round = 0; round < 1500; ++round) {
    const auto mutated = [&](std::string text) {
      return text.replace(random() % text.size(), random() % 2, pieces[random() % pieces.size()]);
    };
    const std::string book = round % 3 == 0 ? mutated(workbook_of({{"S", varied_sheet}}, strings))
                                            : workbook_of({{"S", mutated(varied_sheet)}}, strings);
    ++outcomes[fuzz::read_any_file(book, 0)];
  }
  CHECK(outcomes[fuzz::Reading::unsound] == 0);
  CHECK((outcomes[fuzz::Reading::sound] > 50 && outcomes[fuzz::Reading::refused] > 50));
}

TEST_CASE("A wide table's columns are people, and its other columns are shared") {
  const std::string text = "trial,perturbation,p1,P2,note\n1,0,1,2,x\n2,30,NA,4,y\n";
  const Options options =
      with(&Options::add_column, "rotation=perturbation", {.needs_cursor = true});
  const TrialTable read = parsed(text, with(&Options::add_wide, "p*", options));
  REQUIRE(read.people.size() == 2);
  CHECK((read.people[1].name == "P2" && hands(read) == Numbers{1, gap} &&
         errors_seen(read, 1) == Numbers{2, 34}));
  CHECK(read.warnings.empty());
  CHECK(warns(parsed("trial,p1,p2,p1_rt\n1,10,20,300", with(&Options::add_wide, "p*")),
              "'p1', 'p1_rt'"));
  CHECK(contains(refusal("trial,101,102,103\n1,1,2,3"), "--wide"));
  CHECK(contains(refusal("trial,sub01,sub02\n1,1,2"), "give --wide 'sub*'"));
  CHECK(contains(refusal("subject,trial1,trial2\na,1,2"), "transpose"));
  CHECK(contains(refusal(text, with(&Options::add_wide, "s*")), "no column like 's*'"));
  CHECK(contains(refusal(text, with(&Options::add_wide, "p*", {.needs_reward = true})),
                 "each one's rewards"));
}

TEST_CASE("End points give the hand angle, from any start and with y up or down") {
  const std::string head = "subject,hand_x,hand_y,target_x,target_y\n";
  const TrialTable plain = parsed(head + "a,-10,-10,-10,0\na,0,0,10,0\na,999,999,10,0\n");
  CHECK((hands(plain) == Numbers{45, gap, gap} && plain.people[0].trials[0].target == 180));
  const std::string screen = head + "a,90,110,90,100\na,110,100,110,100\na,100,110,100,110\n";
  CHECK(hands(parsed(screen, with(&Options::add_flip, "y",
                                  with(&Options::add_constant, "start_x=100 start_y=100")))) ==
        Numbers{45, 0, 0});
  CHECK(warns(parsed(head + "a,50,100,50,100\na,150,100,150,100\n"), "--constant start_x"));
  CHECK(warns(parsed(head + "a,970,240,960,240\n"), "a screen's pixels"));
  CHECK(warns(parsed("subject,hand_x,hand_y,target_angle\na,0,-10,90\n"), "--flip hand_y"));
  CHECK(contains(refusal("endX,endY,x_target,y_target\n1,2,3,4"),
                 "--column hand_x=endX --column hand_y=endY --column target_x=x_target --column "
                 "target_y=y_target"));
}

TEST_CASE("MATLAB and R files get the line that exports them") {
  CHECK_THROWS_WITH(read_file("MATLAB 5.0 MAT-file", {}, "d.mat"),
                    says("d.mat'); writetable(T, 'trials.csv')"));
  CHECK_THROWS_WITH(read_file("\x1f\x8b", {}, "d.rds"), says("write.csv(readRDS('"));
  CHECK_THROWS_WITH(read_file("BZh9", {}, "d.RData"), says("write.csv(get(load('"));
}

}  // namespace reachlab::test::study_table_shapes
