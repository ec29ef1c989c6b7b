#include "random.hpp"

#include <Random123/philox.h>

#include <cmath>
#include <numbers>

namespace reachlab::sim {
namespace {

// FNV-1a. Unlike std::hash, it is the same with every standard library.
std::uint64_t stable_hash(std::string_view text) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char letter : text) {
    hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001b3;
  }
  return hash;
}

}  // namespace

Streams::Streams(std::uint64_t seed, std::string_view purpose) : key_{seed, stable_hash(purpose)} {}

GeneratorState Streams::state(std::uint64_t realization, std::uint64_t phase, Use use) const {
  const auto words = r123::Philox4x64()({{realization, phase, static_cast<std::uint64_t>(use), 0}},
                                        {{key_[0], key_[1]}});
  return {words[0], words[1], words[2], words[3]};
}

Generator::Generator(std::uint64_t seed) : state_(Streams(seed, "").state(0, 0, Use::noise)) {}

Vector2 Generator::normal_pair() {
  const double length = std::sqrt(-2 * std::log(uniform()));
  // The top bits pick an angle within 45° of the x axis. The lowest two mirror it into one of the
  // four quarters, so that SIMD lanes need the sine and cosine of small angles only.
  const std::uint64_t word = bits();
  const double angle = (static_cast<double>(word >> 12) * 0x1p-52 - 0.5) * (std::numbers::pi / 2);
  const double along = ((word & 1) != 0 ? -length : length) * std::cos(angle);
  const double across = length * std::sin(angle);
  return (word & 2) != 0 ? Vector2(across, along) : Vector2(along, across);
}

}  // namespace reachlab::sim
