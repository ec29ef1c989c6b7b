#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/names.hpp>
#include <reachlab/core/internal/values.hpp>

#include "tests/support/catch.hpp"

namespace reachlab::test::core_values {

TEST_CASE("Lists and ranges give the numbers that one would type") {
  CHECK(parse_values("x", "0.1:0.5:5") == std::vector{0.1, 0.2, 0.3, 0.4, 0.5});
  CHECK(parse_values("x", "-90:90:3, +1e3") == std::vector<double>{-90, 0, 90, 1000});
  CHECK(parse_values("x", "2:1:2") == std::vector<double>{2, 1});
  CHECK(parse_values("x", "1e308:1.6e308:4") == std::vector{1e308, 1.2e308, 1.4e308, 1.6e308});
  CHECK(parse_values("x", ".5,5.,-1E-2,1e-310") == std::vector{0.5, 5.0, -0.01, 1e-310});
}

TEST_CASE("What is not a number, a list or a range is refused") {
  const std::string text =
      GENERATE("", "abc", "1x", "nan", "inf", "1e999", "1,,2", "1:2", "1:2:0", "1:2:1", "1:2:2.5",
               "1:2:1e9", "+-1", "0x10", "1e-999", "\t1", "1e", "-", "++1");
  CAPTURE(text);
  CHECK_THROWS_AS(parse_values("x", text), InvalidArgument);
}

TEST_CASE("The nearest name is suggested") {
  const std::vector<std::string> known{"p1", "generalization", "interference.critical-width"};
  CHECK(nearest("generalisation", known) == "generalization");
  CHECK(nearest("P1", known) == "p1");
  CHECK(nearest("critical", known) == "interference.critical-width");
}

}  // namespace reachlab::test::core_values
