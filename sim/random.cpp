#include "random.hpp"

#include <Random123/philox.h>

#include <cmath>
#include <numbers>

#include "vector/noise.hpp"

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

Streams::Streams(std::uint64_t seed, std::string_view purpose) : key_{seed, stable_hash(purpose)} {
  apply_simd_cap();
}

GeneratorState Streams::state(std::uint64_t realization, std::uint64_t phase, Use use) const {
  const auto words = r123::Philox4x64()({{realization, phase, static_cast<std::uint64_t>(use), 0}},
                                        {{key_[0], key_[1]}});
  return {words[0], words[1], words[2], words[3]};
}

Generator::Generator(std::uint64_t seed) : state_(Streams(seed, "").state(0, 0, Use::noise)) {}

NormalSeed refined(std::uint64_t word, double uniform) {
  int exponent = 0;
  const double fraction =
      std::frexp((static_cast<double>(word >> 32) + uniform) * 0x1p-32, &exponent);
  return {.upper = static_cast<std::int32_t>(static_cast<std::uint32_t>(fraction * 0x1p32)),
          .turn = static_cast<std::int32_t>(word),
          .added_square = static_cast<float>(-2 * std::numbers::ln2 * exponent)};
}

// By the vector engine's own kernel, so that all engines get the very same noise.
Vector2 Generator::normal_pair() { return normal_pair_from(draw_normal_seed(*this)); }

}  // namespace reachlab::sim
