// Eigen is compiled for the oldest instruction set, where this one product of the set-up would take
// about as long as the experiment itself.
#include <algorithm>

#include "bci/gram.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bci/gram_kernel.cpp"
#include <hwy/foreach_target.h>

#include "vector/abreast-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

// A block of the result at a time, with enough sums to keep the multipliers busy. At the edges a
// block overlaps the one before.
HWY_FLATTEN void fill_gram(std::span<const double> matrix, std::size_t columns,
                           std::span<double> gram) {
  constexpr std::size_t height = HWY_TARGET <= HWY_AVX3 ? 8 : 4;
  static_assert(height <= bci::fewest_inputs);
  constexpr std::size_t width = HWY_NAMESPACE::width<double>;
  for (std::size_t block = 0; block < columns; block += height) {
    const std::size_t j = std::min(block, columns - height);
    for (std::size_t start = j; start < columns; start += 2 * width) {
      const std::array<std::size_t, 2> k{std::min(start, columns - width),
                                         std::min(start + width, columns - width)};
      auto sums = each<2 * height>([](std::size_t) HWY_ATTR { return all<double>(0); });
      for (std::size_t row = 0; row < matrix.size(); row += columns) {
        const auto across = each<2>(
            [&](std::size_t i) HWY_ATTR { return hn::LoadU(Tag<double>(), &matrix[row + k[i]]); });
        for_each<2 * height>([&](std::size_t i) HWY_ATTR {
          sums[i] = hn::MulAdd(all<double>(matrix[row + j + i / 2]), across[i % 2], sums[i]);
        });
      }
      for_each<2 * height>([&](std::size_t i) HWY_ATTR {
        hn::StoreU(sums[i], Tag<double>(), &gram[(j + i / 2) * columns + k[i % 2]]);
      });
    }
  }
}

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reachlab::sim {

HWY_EXPORT(fill_gram);

void bci::gram_matrix(std::span<const double> matrix, std::size_t columns, std::span<double> gram) {
  HWY_DYNAMIC_DISPATCH(fill_gram)(matrix, columns, gram);
}

}  // namespace reachlab::sim
#endif
