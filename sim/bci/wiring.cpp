#include "bci/wiring.hpp"

#include <Eigen/Cholesky>
#include <Eigen/LU>
#include <algorithm>
#include <reachlab/core/checks.hpp>

#include "bci/chance.hpp"
#include "bci/gram.hpp"

namespace reachlab::sim::bci {
namespace {

// W⁺b = (WᵀW)⁻¹ Wᵀb. A tall random matrix is well conditioned, so these normal equations are
// accurate, and far quicker than a singular value decomposition.
Eigen::MatrixX3d solve_normal_equations(const std::vector<double>& weights,
                                        const Eigen::MatrixX3d& projected) {
  Eigen::MatrixXd gram = Eigen::MatrixXd::Zero(projected.rows(), projected.rows());
  gram_matrix(weights, gram.rows(), {gram.data(), static_cast<std::size_t>(gram.size())});
  // LLT, and solving for a whole matrix, are no faster at this size and far slower to compile.
  const Eigen::LDLT<Eigen::MatrixXd, Eigen::Lower> factors(gram);
  if (!(factors.vectorD().minCoeff() > 0)) {
    throw OutOfReach("the random weights are singular; use fewer inputs than neurons");
  }
  Eigen::MatrixX3d solution(projected.rows(), 3);
  for (int column = 0; column < 3; ++column) {
    solution.col(column) = factors.solve(Eigen::VectorXd(projected.col(column))).eval();
  }
  return solution;
}

Eigen::Matrix3Xd random_directions(int count, Generator& random) {
  Eigen::Matrix3Xd directions(3, count);
  for (int i = 0; i < count; ++i) {
    const Vector3 way = random_direction(random);
    directions.col(i) << way.x, way.y, way.z;
  }
  return directions;
}

Eigen::Map<const Eigen::MatrixXd> transposed(const Network& network,
                                             const std::vector<double>& weights) {
  return {weights.data(), network.inputs, network.neurons};
}

// Eigen's product with a whole matrix would first copy W, which costs more than it saves.
template <class Matrix>
Eigen::MatrixX3d times_columns(const Matrix& left, const Eigen::MatrixX3d& right) {
  Eigen::MatrixX3d product(left.rows(), 3);
  for (int column = 0; column < 3; ++column) {
    product.col(column).noalias() = left * right.col(column);
  }
  return product;
}

// Uniform from -½ to ½.
void draw_weights(Generator& random, std::span<double> weights) {
  LaneGenerators source(random);
  Tile<double> uniforms;
  for (std::size_t done = 0; done < weights.size(); done += lanes) {
    if (done % (tile_rows * lanes) == 0) {
      draw_uniforms(source, uniforms);
    }
    const Row& row = uniforms[done / lanes % tile_rows];
    std::transform(row.begin(), row.begin() + std::min(lanes, weights.size() - done),
                   &weights[done], [](double uniform) { return uniform - 0.5; });
  }
}

// M before c_rate.
Eigen::MatrixX3d input_map(const Network& network, const std::vector<double>& weights,
                           const Eigen::Matrix3Xd& q, Generator& random) {
  if (network.coding == Coding::random) {
    return random_directions(network.inputs, random).transpose();
  }
  if (network.coding == Coding::transpose) {
    return times_columns(transposed(network, weights), q.transpose());
  }
  const Eigen::MatrixX3d q_inverse = q.transpose() * (q * q.transpose()).inverse();
  return solve_normal_equations(weights, times_columns(transposed(network, weights), q_inverse));
}

double largest_drive(const Eigen::MatrixX3d& gains, Peak peak) {
  const double largest = peak == Peak::any_direction
                             ? gains.rowwise().norm().maxCoeff()
                             : gains.rowwise().sum().maxCoeff() / std::numbers::sqrt3;
  if (!(largest > 0)) {
    throw OutOfReach("no neuron fires towards the target that sets c_rate; use more neurons");
  }
  return largest;
}

}  // namespace

Neuron Wiring::neuron(std::size_t index) const {
  Vector3 gain;
  double squares = 0;
  for (std::size_t j = 0; j < coding.size(); ++j) {
    const double weight = weights[index * coding.size() + j];
    gain = gain + weight * coding[j];
    squares += weight * weight;
  }
  return {gain, std::sqrt(squares)};
}

Wiring draw_wiring(const Network& network, Generator random) {
  Wiring wiring{std::vector<double>(static_cast<std::size_t>(network.neurons) * network.inputs),
                std::vector<Vector3>(network.neurons), std::vector<Vector3>(network.inputs)};
  draw_weights(random, wiring.weights);
  const Eigen::Matrix3Xd q = random_directions(network.neurons, random);
  for (int i = 0; i < network.neurons; ++i) {
    wiring.arm[i] = {q(0, i), q(1, i), q(2, i)};
  }
  const Eigen::MatrixX3d map = input_map(network, wiring.weights, q, random);
  const Eigen::MatrixX3d gains =
      times_columns(transposed(network, wiring.weights).transpose(), map);
  const double rate_scale = network.peak_rate / largest_drive(gains, network.peak);
  for (int j = 0; j < network.inputs; ++j) {
    wiring.coding[j] = rate_scale * Vector3{map(j, 0), map(j, 1), map(j, 2)};
  }
  return wiring;
}

}  // namespace reachlab::sim::bci
