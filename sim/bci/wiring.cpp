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
  const Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>> factors(gram);
  if (factors.info() != Eigen::Success) {
    throw OutOfReach("the random weights are singular; use fewer inputs than neurons");
  }
  return factors.solve(projected);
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
  std::ranges::generate(wiring.weights, [&] { return random.uniform() - 0.5; });
  Eigen::Matrix3Xd q(3, network.neurons);
  for (int i = 0; i < network.neurons; ++i) {
    const Vector3 way = wiring.arm[i] = random_direction(random);
    q.col(i) << way.x, way.y, way.z;
  }
  const Eigen::Map<const Eigen::MatrixXd> w_transposed(wiring.weights.data(), network.inputs,
                                                       network.neurons);
  const Eigen::MatrixX3d q_inverse = q.transpose() * (q * q.transpose()).inverse();
  // Lazy products spare Eigen a packed copy of W, which would cost more than they do.
  const Eigen::MatrixX3d map =
      solve_normal_equations(wiring.weights, w_transposed.lazyProduct(q_inverse));
  const Eigen::MatrixX3d gains = w_transposed.transpose().lazyProduct(map);
  const double rate_scale = network.peak_rate / gains.rowwise().norm().maxCoeff();
  for (int j = 0; j < network.inputs; ++j) {
    wiring.coding[j] = rate_scale * Vector3{map(j, 0), map(j, 1), map(j, 2)};
  }
  return wiring;
}

}  // namespace reachlab::sim::bci
