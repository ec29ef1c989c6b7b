// What every figure gets without asking.
#include <reachlab/plots/internal/draw.hpp>
#include <reachlab/plots/internal/files.hpp>
#include <reachlab/plots/internal/page.hpp>
#include <regex>

#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace reachlab::test::plots_layout {

using namespace plots;

struct Drawn {
  std::string script;
  std::string svg;
  std::string table;
};

Drawn drawn(const Figure& figure) {
  const ScratchFolder folder;
  write_sources(figure, folder.path(), "figure");
  return {read_file(folder / "figure.gp"), read_file(draw(folder.path(), "figure", "svg")),
          read_file(folder / "figure.csv")};
}

std::vector<std::string> matches(const std::string& text, const std::string& pattern) {
  const std::regex expression(pattern);
  return {std::sregex_token_iterator(text.begin(), text.end(), expression), {}};
}

Panel rising_to(double top, const std::string& label = "learners") {
  return {
      .x = {"trial"}, .y = {"error"}, .series = {{label, Style::points, 0, {{0, 0}, {1, top}}}}};
}

TEST_CASE("Panels are lettered, unless there is one or it is a strip") {
  CHECK_FALSE(contains(drawn({.panels = {rising_to(1)}}).script, "label \"A\""));
  Panel strip = rising_to(1);
  strip.strip = true;
  const std::string script = drawn({.panels = {rising_to(1), strip, rising_to(2)}}).script;
  CHECK(matches(script, "label \"[A-Z]\"") ==
        std::vector<std::string>{"label \"A\"", "label \"B\""});
}

TEST_CASE("A legend entry is shown once, unless its look means something else in another panel") {
  CHECK(matches(drawn({.panels = {rising_to(1), rising_to(2)}}).svg, ">learners<").size() == 1);
  const Figure mixed{.panels = {rising_to(1), rising_to(2), rising_to(3, "monkeys")}};
  CHECK(matches(drawn(mixed).svg, ">learners<").size() == 2);
}

TEST_CASE("Panels of one quantity have one scale, unless one asks for its own") {
  Figure figure{.panels = {rising_to(1), rising_to(50)}};
  const std::string range = R"(yrange \[[^\]]*\])";
  CHECK(matches(drawn(figure).script, range) == std::vector<std::string>(2, "yrange [-2:52]"));
  figure.panels[0].y.own_scale = true;
  CHECK(matches(drawn(figure).script, range).front() == "yrange [-0.04:1.04]");
}

TEST_CASE("A point off the scale is marked at the edge, and keeps its value in the table") {
  Panel panel = rising_to(77);
  CHECK_FALSE(contains(drawn({.panels = {panel}}).svg, "off the scale"));
  panel.y.to = 5;
  const Drawn cut = drawn({.panels = {panel}});
  CHECK((contains(cut.svg, "△") && contains(cut.svg, "off the scale") &&
         contains(cut.table, ",77,")));
  panel.y = {.label = "error", .log = true};
  CHECK(contains(drawn({.panels = {panel}}).svg, "▽"));
}

TEST_CASE("Ordered colours get lighter with their rank") {
  Panel panel{.x = {"x"}, .y = {"y"}};
  constexpr std::size_t count = 12;
  for (std::size_t rank = 0; rank < count; ++rank) {
    panel.series.push_back({.colour = ordered_colour(rank, count), .data = {{0, 0}, {1, 1}}});
  }
  std::vector<double> lightness;
  for (const std::string& line : matches(drawn({.panels = {panel}}).script, "lines[^#]*#......")) {
    const unsigned long rgb = std::stoul(line.substr(line.size() - 6), nullptr, 16);
    const auto channel = [&](int shift) { return static_cast<double>((rgb >> shift) & 0xff); };
    lightness.push_back(0.21 * channel(16) + 0.72 * channel(8) + 0.07 * channel(0));
  }
  REQUIRE(lightness.size() == count);
  CHECK(std::ranges::adjacent_find(lightness, std::greater_equal()) == lightness.end());
}

TEST_CASE("A page's menu leads to its neighbours and to each heading") {
  const std::string html =
      page("title", "<h2>First</h2><h2 id=\"own\">Second</h2>", {{"A <b>", "a.html"}});
  CHECK(contains(html, "<a href=\"a.html\">A &#60;b&#62;</a>"));
  CHECK((contains(html, "<a href=\"#part-1\">First</a>") && contains(html, "<h2 id=\"part-1\">")));
  CHECK(contains(html, "<a href=\"#own\">Second</a>"));
}

}  // namespace reachlab::test::plots_layout
