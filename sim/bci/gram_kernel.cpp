// Eigen is compiled for the oldest instruction set, where this one product of the set-up would take
// about as long as the experiment itself.
#include <algorithm>

#include "bci/gram.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bci/gram_kernel.cpp"
#include <hwy/foreach_target.h>

#include "vector/ops-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

// Four rows of the result at a time, one vector wide. At the edges a block overlaps the one before.
void fill_gram(std::span<const double> matrix, std::size_t columns, std::span<double> gram) {
  const Doubles d;
  for (std::size_t block = 0; block < columns; block += 4) {
    const std::size_t j = std::min(block, columns - 4);
    for (std::size_t start = j; start < columns; start += vector_width()) {
      const std::size_t k = std::min(start, columns - vector_width());
      Vector first = all(0);
      Vector second = all(0);
      Vector third = all(0);
      Vector fourth = all(0);
      for (std::size_t row = 0; row < matrix.size(); row += columns) {
        const Vector across = hn::LoadU(d, &matrix[row + k]);
        first = hn::MulAdd(all(matrix[row + j]), across, first);
        second = hn::MulAdd(all(matrix[row + j + 1]), across, second);
        third = hn::MulAdd(all(matrix[row + j + 2]), across, third);
        fourth = hn::MulAdd(all(matrix[row + j + 3]), across, fourth);
      }
      hn::StoreU(first, d, &gram[j * columns + k]);
      hn::StoreU(second, d, &gram[(j + 1) * columns + k]);
      hn::StoreU(third, d, &gram[(j + 2) * columns + k]);
      hn::StoreU(fourth, d, &gram[(j + 3) * columns + k]);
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
