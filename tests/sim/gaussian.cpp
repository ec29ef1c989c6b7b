// Claim: the generator's pairs are independent standard normals, far into their tails. Then the
// squared length is exponential, Pr(|ξ| > r) = exp(-r²/2), and the angle is uniform.

#include "tests/support/numbers.hpp"
#include "tests/support/simd.hpp"
#include "vector/batch.hpp"

namespace reachlab::test::sim_gaussian {

using namespace sim;

LaneGenerators seeded_lanes() {
  LaneGenerators source;
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    source.seed(lane, Streams(1, "gaussian").state(lane, 0, Use::noise));
  }
  return source;
}

void check_count_of(double count, double total, double chance) {
  const Interval interval = verify::measure_proportion(count, total, false_alarm).interval;
  CAPTURE(count, total, chance);
  CHECK(interval.contains(chance));
}

TEST_CASE("xoshiro256++ gives its known first outputs") {
  Generator generator({1, 2, 3, 4});
  CHECK(generator.bits() == 41943041);
  CHECK(generator.bits() == 58720359);
  CHECK(generator.bits() == 3588806011781223);
}

TEST_CASE("The smallest uniforms map to the far tail, where no sample reaches") {
  on_every_simd_target([](std::int64_t) {
    for (int power = 1; power <= 52; ++power) {
      // A state whose first output makes the uniform 2^-power.
      const std::uint64_t word = ~std::uint64_t{0} << (64 - power);
      const GeneratorState state{0, 0x9e3779b97f4a7c15, 7, std::rotr(word, 23)};
      LaneGenerators source;
      source.seed(0, state);
      Tile x{};
      Tile y{};
      draw_normals(source, 1, 1, x, y);
      CHECK_THAT(std::hypot(x[0][0], y[0][0]),
                 near(std::sqrt(2 * power * std::numbers::ln2), 1e-14));
      CHECK(std::abs(Generator(state).normal_pair() - Vector2(x[0][0], y[0][0])) < 1e-14);
    }
  });
}

TEST_CASE("A hundred million pairs have Gaussian tails") {
  constexpr int tiles = 200'000;
  constexpr double total = static_cast<double>(tiles) * tile_rows * lanes;
  LaneGenerators source = seeded_lanes();
  Tile x;
  Tile y;
  std::array<double, 13> longer{};  // than 0, 0.5, … 6
  std::array<std::array<double, 13>, 4> farther{};
  const auto count = [](std::array<double, 13>& counts, double value) {
    for (std::size_t i = 6; i < counts.size() && 2 * value > static_cast<double>(i); ++i) {
      counts[i] += 1;
    }
  };
  for (int tile = 0; tile < tiles; ++tile) {
    draw_normals(source, 1, tile_rows, x, y);
    for (std::size_t i = 0; i < tile_rows * lanes; ++i) {
      const Vector2 pair(x[i / lanes][i % lanes], y[i / lanes][i % lanes]);
      if (std::norm(pair) > 9) {
        count(longer, std::abs(pair));
        for (int side = 0; side < 4; ++side) {
          count(farther[side], dot(pair, direction(90 * side)));
        }
      }
    }
  }
  for (std::size_t i = 6; i < longer.size(); ++i) {
    const double z = static_cast<double>(i) / 2;
    check_count_of(longer[i], total, std::exp(-z * z / 2));
    for (const auto& side : farther) {
      check_count_of(side[i], total, std::erfc(z / std::numbers::sqrt2) / 2);
    }
  }
  // The counts beyond 3 would show a variance that is off by a quarter of a percent.
  CHECK_FALSE(verify::measure_proportion(longer[6], total, false_alarm)
                  .interval.contains(std::exp(-4.5 / 1.0025)));
}

TEST_CASE(
    "Length and angle are uniform in rank, and independent of each other and of their neighbours") {
  on_every_simd_target([](std::int64_t) {
    LaneGenerators source = seeded_lanes();
    Tile x;
    Tile y;
    // The sum of independent uniforms, modulo 1, is uniform.
    std::array<verify::Uniformity, 5> tests;
    for (int tile = 0; tile < 1000; ++tile) {
      draw_normals(source, 1, tile_rows, x, y);
      const auto length = [&](std::size_t row, std::size_t lane) {
        return std::exp(-std::norm(Vector2(x[row][lane], y[row][lane])) / 2);
      };
      for (std::size_t row = 0; row < tile_rows; row += 2) {
        for (std::size_t lane = 0; lane < lanes; lane += 2) {
          const double own = length(row, lane);
          const double angle = std::atan2(y[row][lane], x[row][lane]) / (2 * pi) + 0.5;
          tests[0].add(own);
          tests[1].add(angle);
          tests[2].add(std::fmod(own + angle, 1));
          tests[3].add(std::fmod(1 + own - length(row + 1, lane), 1));
          tests[4].add(std::fmod(1 + own - length(row, lane + 1), 1));
        }
      }
    }
    for (const verify::Uniformity& each : tests) {
      CHECK(each.measure(false_alarm).interval.low == 0);
    }
  });
}

}  // namespace reachlab::test::sim_gaussian
