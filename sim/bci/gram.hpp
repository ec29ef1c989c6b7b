#pragma once

#include <span>

namespace reachlab::sim::bci {

inline constexpr std::size_t fewest_inputs = 8;

/// WᵀW for a matrix given row after row, with at least `fewest_inputs` columns. Only the entries
/// gram[j · columns + k] with k ≥ j are sure to be written.
void gram_matrix(std::span<const double> matrix, std::size_t columns, std::span<double> gram);

}  // namespace reachlab::sim::bci
