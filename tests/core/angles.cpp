#include <reachlab/core/checks.hpp>

#include "tests/support/numbers.hpp"

namespace reachlab::test::core_angles {

TEST_CASE("Angles may have any sign and size") {
  CHECK(wrap_degrees(-180) == 180);
  CHECK(wrap_degrees(750) == 30);
  CHECK(direction(360e12 + 90) == Vector2(0, 1));
  CHECK(direction(-180) == Vector2(-1, 0));
  CHECK(squared_chord(-330) == squared_chord(30));
  Draws draws(9);
  for (int i = 0; i < 200; ++i) {
    const double angle = draws.between(-720, 720);
    CHECK(std::abs(direction(angle) - std::polar(1.0, to_radians(angle))) < 1e-14);
    CHECK_THAT(chord_angle(squared_chord(angle)), within(std::abs(wrap_degrees(angle)), 1e-9));
  }
  CHECK_THAT(squared_chord(1e-9), near(std::pow(to_radians(1e-9), 2)));
}

TEST_CASE("Numbers print with digits that read back") {
  CHECK(to_text(0.1) == "0.1");
  CHECK(to_text(-0.0) == "0");
  CHECK(to_text(1e6) == "1000000");
  CHECK(to_text(std::numeric_limits<double>::infinity()) == "inf");
  CHECK(std::stod(to_text(pi * 1e-200)) == pi * 1e-200);
}

}  // namespace reachlab::test::core_angles
