// Claim: the first reward removes the share Q of another target's error, and Q has a minimum before
// 180° when the tuning is narrow (Darshan et al. 2014, Eqs. 22 to 24).
#include <reachlab/analytics/interference.hpp>
#include <reachlab/sim/network.hpp>

#include "tests/support/bessel.hpp"
#include "tests/support/numbers.hpp"

namespace reachlab::test::derivations_interference {

using namespace analytics;

TEST_CASE("Eqs. 23 and 24: interference", "[derivation]") {
  const double rate = 0.3;
  const double width = 0.7;
  const auto a = [&](double separation) { return overlap({separation, width}); };
  const auto q = [&](double separation) { return interference({separation, width}, rate); };

  SECTION(
      "1. One reward moves the other output by η̄a times the error; the law of cosines gives Q") {
    sim::Network network({.learning_rate = rate, .tuning = {.width = width}});
    network.update(network.input(0), network.error(0, 30), 1);
    CHECK_THAT(1 - std::norm(network.error(110, 30)) / paper_error, near(q(110)));
    CHECK_THAT(interference({180, 1}, 0.3), within(-0.280525, 5e-7));
  }
  SECTION("2. Q = η̄a(2 cos Δθ - η̄a) changes sign with its bracket") {
    const double separation = interference_sign_change({rate, width});
    CHECK_THAT(std::cos(to_radians(separation)), near(rate * a(separation) / 2));
    CHECK(q(separation - 0.01) > 0);
    CHECK(q(separation + 0.01) < 0);
  }
  SECTION(
      "3. Since I0' = I1, the slope of Q is 2η̄a' times the left side of Eq. 24, with η̄ in its last "
      "term") {
    const double separation = 120;
    const double x = 2 * std::cos(to_radians(separation) / 2);
    const double left_side = std::cos(to_radians(separation)) +
                             width * x * bessel_i(0, x / width) / bessel_i(1, x / width) -
                             rate * a(separation);
    CHECK_THAT(slope(q, separation, 1e-3),
               near(2 * rate * slope(a, separation, 1e-3) * left_side, 1e-7));
  }
  SECTION("4. Its root is the minimum of Q") {
    const double separation = *interference_extremum({rate, width});
    CHECK(q(separation) < std::min(q(separation - 0.01), q(separation + 0.01)));
    CHECK_THAT(separation, within(159.636, 1e-3));
  }
  SECTION("5. The root reaches 180° where 2ρ² = 1 + η̄/I0(2/ρ): the critical width") {
    const double critical = critical_width(rate);
    CHECK_THAT(2 * critical * critical, near(1 + rate / bessel_i(0, 2 / critical)));
    CHECK(interference_extremum({rate, critical - 1e-6}) > 179.5);
    CHECK_FALSE(interference_extremum({rate, critical + 1e-6}));
  }
  SECTION("6. That is the text's 0.73; without η̄, as printed, it would be 0.81") {
    CHECK_THAT(critical_width(0.3), within(0.733658, 5e-7));
    CHECK_THAT(critical_width(1), within(0.809608, 5e-7));
  }
  SECTION("7. At a finite target size, average the same change over the rewarded noise") {
    const Reach reach{paper_error, 0.05, 0.2};
    const Vector2 other = std::sqrt(paper_error) * direction(110);
    const double left =
        mean_over_hits([&](Vector2 xi) { return std::norm(other - rate * a(110) * xi); },
                       reach.error, reach.target_size, reach.noise) /
        reward_probability(reach);
    CHECK_THAT(1 - left / paper_error, near(mean_interference({110, width}, rate, reach), 1e-7));
    CHECK_THAT(mean_interference({110, width}, rate, {paper_error, 1e-12, 0.2}),
               near(q(110), 1e-9));
  }
}

}  // namespace reachlab::test::derivations_interference
