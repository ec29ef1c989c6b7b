#include <reachlab/plots/internal/csv.hpp>
#include <reachlab/plots/internal/draw.hpp>
#include <reachlab/plots/internal/files.hpp>
#include <reachlab/plots/internal/page.hpp>
#include <reachlab/plots/internal/text.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace reachlab::test::plots_figures {

using namespace plots;

Figure labelled_figure(const std::string& text) {
  return {text,
          {{text,
            {text},
            {.label = text, .log = true},
            {{text, Style::points, 0, {{1, 2, 1, 3}, {2, 4, 3, 5}}},
             {text, Style::line, 1, {{1, 1}, {2, missing}, {3, 0}}}}}}};
}

TEST_CASE("Text in a figure is shown, never run or substituted") {
  const ScratchFolder folder;
  const std::string text = "a_b `touch ran` @x \"; system('touch ran') \\ <i>\n!touch ran";
  write_sources(labelled_figure(text), folder.path(), "it's `a` figure");
  const std::string svg = read_file(draw(folder.path(), "it's `a` figure", "svg"));
  CHECK_FALSE(std::filesystem::exists(folder / "ran"));
  CHECK(contains(svg, "a_b `touch ran` @x \"; system('touch ran') \\ &lt;i> !touch ran"));
}

TEST_CASE("A figure's script redraws it from its data, in every format") {
  const ScratchFolder folder;
  write_sources(labelled_figure("label"), folder.path(), "figure", "png");
  CHECK(csv_rows(read_file(folder / "figure.csv")).size() == 5);
  CHECK(shell(folder, "gnuplot figure.gp").status == 0);
  CHECK(read_file(folder / "figure.png").substr(1, 3) == "PNG");
  CHECK(read_file(draw(folder.path(), "figure", "pdf")).starts_with("%PDF"));
}

TEST_CASE("A panel with nothing finite in it still draws") {
  const ScratchFolder folder;
  write_sources({"", {{.x = {"x"}, .y = {"y"}, .series = {{.data = {{1, missing}}}}}}},
                folder.path(), "empty");
  CHECK(contains(read_file(draw(folder.path(), "empty", "svg")), "nothing to draw"));
}

TEST_CASE("A failing script is an error, and leaves no picture") {
  const ScratchFolder folder;
  write_file(folder / "bad.gp", "set terminal svg; set output 'bad.svg'; plot x; plot nonsense(\n");
  CHECK_THROWS_AS(draw(folder.path(), "bad", "svg"), GnuplotError);
  CHECK_FALSE(std::filesystem::exists(folder / "bad.svg"));
}

TEST_CASE("Text stays text in pages and in spreadsheets") {
  CHECK(escape_html("<a b='c'>&") == "&#60;a b=&#39;c&#39;&#62;&#38;");
  CHECK_FALSE(contains(page("<script>", formula_html("a<b")), "<title><script>"));
  CHECK(csv_cell("=1+1") == "'=1+1");
  CHECK(csv_cell("a,\"b\"") == "\"a,\"\"b\"\"\"");
  CHECK(display_width("η̄ = 1") == 5);
}

TEST_CASE("A write that does not fit is an error") {
  CHECK_THROWS_AS(write_file("/dev/full", "bytes"), std::system_error);
}

}  // namespace reachlab::test::plots_figures
