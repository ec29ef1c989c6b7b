// Claim: the generator's pairs are independent standard normals, far into their tails. Then the
// squared length is exponential, Pr(|ξ| > r) = exp(-r²/2), and the angle is uniform.

#include "random.hpp"
#include "tests/support/numbers.hpp"
#include "tests/support/simd.hpp"
#include "vector/noise.hpp"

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

// The method as a textbook has it, in double precision.
Vector2 box_muller(Generator random) {
  const std::uint64_t word = random.bits();
  auto upper = static_cast<double>(word >> 32);
  upper += upper < 4096 ? random.uniform() : 0;
  const double angle = static_cast<std::int32_t>(word) * 0x1p-32 * pi;
  return std::polar(std::sqrt(-2 * std::log(upper * 0x1p-32)), angle) *
         (word % 2 == 0 ? 1.0 : -1.0);
}

// A generator whose first two words are these.
GeneratorState starting_with(std::uint64_t first, std::uint64_t second, Generator& random) {
  // A word is rotl(a + d, 23) + a, and a step makes a ^ b ^ d of a and rotl(b ^ d, 45) of d.
  const std::uint64_t next_a = random.bits();
  const std::uint64_t b_xor_d = std::rotr(std::rotr(second - next_a, 23) - next_a, 45);
  const std::uint64_t a = next_a ^ b_xor_d;
  const std::uint64_t d = std::rotr(first - a, 23) - a;
  return {a, b_xor_d ^ d, random.bits(), d};
}

TEST_CASE("Single precision keeps its digits at every length, and has no bias to speak of") {
  on_every_simd_target([](std::int64_t) {
    Generator random(1);
    // Uniforms down to 2^-80, which no sample reaches, and up to 2^-32 below 1.
    for (int power = -31; power < 80; ++power) {
      double worst = 0;
      Moments stretch;
      for (int draw = 0; draw < 1000; ++draw) {
        const std::uint64_t small = power < 32 ? random.bits() >> 32 >> std::abs(power) << 32 : 0;
        const std::uint64_t first = power < 0 ? ~small : small;
        const GeneratorState state = starting_with(
            first ^ random.bits() >> 32, ~(random.bits() >> std::max(power - 32, 0)), random);
        const Vector2 ratio = Generator(state).normal_pair() / box_muller(Generator(state));
        worst = std::max(worst, std::abs(ratio - 1.0));
        stretch.add(std::abs(ratio) - 1);
      }
      CAPTURE(power);
      CHECK(worst < 4 * std::numeric_limits<float>::epsilon());
      CHECK(std::abs(stretch.mean()) < std::numeric_limits<float>::epsilon());
    }
    CHECK_THAT(std::abs(Generator(starting_with(5, UINT64_MAX, random)).normal_pair()),
               near(std::sqrt(2 * 84 * std::numbers::ln2), 1e-6));
  });
}

TEST_CASE("From 7σ to past 8σ, lengths follow the Gaussian tail") {
  // Given that the first 32 bits are 0, which has the chance 2^-32, r²/2 - 32 log 2 is exponential.
  Generator random(2);
  constexpr int draws = 2'000'000;
  std::array<double, 4> longer{};
  constexpr std::array<double, 4> lengths{7, 7.5, 8, 8.25};
  for (int draw = 0; draw < draws; ++draw) {
    const std::uint64_t first = random.bits() >> 32;
    const double length =
        std::abs(Generator(starting_with(first, random.bits(), random)).normal_pair());
    for (std::size_t i = 0; i < lengths.size(); ++i) {
      longer[i] += length > lengths[i] ? 1 : 0;
    }
  }
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    check_count_of(longer[i], draws, std::exp(-lengths[i] * lengths[i] / 2) * 0x1p32);
  }
  CHECK(longer[2] > 0);
}

TEST_CASE("Each lane draws what a generator of its own would, in the far tail too") {
  const std::size_t rows = GENERATE(std::size_t{5}, tile_rows);
  const bool far = GENERATE(false, true);
  on_every_simd_target([&](std::int64_t) {
    Generator random(3);
    LaneGenerators source = seeded_lanes();
    if (far) {
      source.seed(13, starting_with(7, ~std::uint64_t{1} << 40, random));
    }
    std::vector<Generator> own;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      own.emplace_back(source.state(lane));
    }
    LaneGenerators same_source = source;
    PointTile<double> noise{};
    PointTile<float> singles{};
    for (int tile = 0; tile < 2; ++tile) {
      draw_normals(source, 0.3, std::span(noise).first(rows));
      draw_normals(same_source, 0.3, std::span(singles).first(rows));
      CHECK((std::abs(noise[0].get(13)) > 0.3 * 8) == (far && tile == 0));
      for (std::size_t i = 0; i < rows * lanes; ++i) {
        const Vector2 pair = noise[i / lanes].get(i % lanes);
        REQUIRE(0.3 * own[i % lanes].normal_pair() == pair);
        REQUIRE(std::abs(singles[i / lanes].get(i % lanes) / pair - 1.0) < 4e-7);
      }
    }
  });
}

TEST_CASE("A hundred million pairs have Gaussian tails") {
  constexpr int tiles = 150'000;
  constexpr double total = static_cast<double>(tiles) * tile_rows * lanes;
  LaneGenerators source = seeded_lanes();
  PointTile<float> noise;
  std::array<double, 13> longer{};  // than 0, 0.5, … 6
  std::array<std::array<double, 13>, 4> farther{};
  const auto count = [](std::array<double, 13>& counts, double value) {
    for (std::size_t i = 6; i < counts.size() && 2 * value > static_cast<double>(i); ++i) {
      counts[i] += 1;
    }
  };
  for (int tile = 0; tile < tiles; ++tile) {
    draw_normals(source, 1, noise);
    for (std::size_t i = 0; i < tile_rows * lanes; ++i) {
      const Vector2 pair = noise[i / lanes].get(i % lanes);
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
    PointTile<float> noise;
    // The sum of independent uniforms, modulo 1, is uniform.
    std::array<verify::Uniformity, 5> tests;
    for (int tile = 0; tile < 1000; ++tile) {
      draw_normals(source, 1, noise);
      const auto length = [&](std::size_t row, std::size_t lane) {
        return std::exp(-std::norm(noise[row].get(lane)) / 2);
      };
      for (std::size_t row = 0; row < tile_rows; row += 2) {
        for (std::size_t lane = 0; lane < lanes; lane += 2) {
          const double own = length(row, lane);
          const double angle = std::arg(noise[row].get(lane)) / (2 * pi) + 0.5;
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

TEST_CASE("A word's four coarse uniforms are uniform, centred and independent") {
  on_every_simd_target([](std::int64_t) {
    LaneGenerators source = seeded_lanes();
    Generator own(source.state(5));
    std::vector<Lanes<float>> rows(20'000);
    draw_coarse_uniforms(source, rows);
    CHECK(rows[0][5] == (static_cast<std::int16_t>(own.bits() >> 48) + 0.5) / 32'768);
    std::array<verify::Uniformity, 4> tests;
    for (std::size_t row = 0; row < rows.size(); row += 4) {
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        tests[0].add((1 + rows[row + lane % 4][lane]) / 2);
        for (std::size_t other = 1; other < 4; ++other) {
          tests[other].add(std::fmod(2 + (rows[row][lane] - rows[row + other][lane]) / 2, 1));
        }
      }
    }
    for (const verify::Uniformity& each : tests) {
      CHECK(each.measure(false_alarm).interval.low == 0);
    }
  });
}

}  // namespace reachlab::test::sim_gaussian
