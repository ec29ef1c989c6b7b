#include "chain/chain.hpp"

#include <Eigen/SparseLU>
#include <cmath>
#include <reachlab/core/checks.hpp>

namespace reachlab::analytics {
namespace {

using Sparse = Eigen::SparseMatrix<double>;
using Entries = std::vector<Eigen::Triplet<double>>;

// The generator's entries (from, to), each times exp(log_scale(from, to)).
Entries generator(const std::vector<Transition>& rows,
                  const std::function<double(int, int)>& log_scale) {
  Entries entries;
  for (int from = 0; from < std::ssize(rows); ++from) {
    const Transition& row = rows[from];
    entries.emplace_back(from, from, -row.leaving * std::exp(log_scale(from, from)));
    for (int j = 0; j < std::ssize(row.landing); ++j) {
      const int to = row.first + j;
      entries.emplace_back(from, to, row.landing[j] * std::exp(log_scale(from, to)));
    }
  }
  return entries;
}

// Dividing each column by its node's reward rate keeps the entries near 1 or below, even where the
// holding times 1/p1 span hundreds of orders of magnitude.
Entries balanced_generator(const std::vector<Transition>& rows) {
  return generator(rows, [&](int from, int to) {
    return rows[from].log_mean_reward - rows[to].log_mean_reward;
  });
}

Sparse matrix_of(const Entries& entries, int size) {
  Sparse matrix(size, size);
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

class Solver {
 public:
  explicit Solver(const Sparse& matrix) : factors_(matrix) {
    if (factors_.info() != Eigen::Success) {
      throw OutOfReach("the exact solution does not converge: its linear system is singular");
    }
  }
  Eigen::VectorXd solve(const Eigen::VectorXd& right_side) { return factors_.solve(right_side); }

 private:
  Eigen::SparseLU<Sparse> factors_;
};

Eigen::VectorXd spread(const Transition& row, int size) {
  Eigen::VectorXd weights = Eigen::VectorXd::Zero(size);
  std::copy(row.landing.begin(), row.landing.end(), weights.begin() + row.first);
  return weights;
}

}  // namespace

Chain::Chain(const Learning& learning, const Mesh::Range& range, int level)
    : mesh_(learning, range, level), from_start_(transition_from(range.start, learning, mesh_)) {
  // Quadrature costs about the cube of a row's length; this many entries take several seconds.
  constexpr std::size_t most_entries = 1'500'000;
  std::size_t entries = 0;
  for (int node = 0; node < mesh_.size(); ++node) {
    from_node_.push_back(transition_from(mesh_.node(node), learning, mesh_));
    const std::size_t length = from_node_.back().landing.size();
    entries += length + length * length / 100;
    if (entries > most_entries) {
      throw OutOfReach(
          "the exact solution does not converge on the finest mesh that is affordable");
    }
  }
}

double Chain::mean_reward(int node) const { return std::exp(from_node_[node].log_mean_reward); }

std::vector<double> Chain::stationary_law() const {
  // The balance of the first node follows from the others, so its place goes to Σ mass = 1. That
  // row is dense; made tiny, it is the last pivot and causes no fill.
  constexpr double tiny = 1e-30;
  Entries balances;
  for (const auto& entry : balanced_generator(from_node_)) {
    if (entry.col() != 0) {
      balances.emplace_back(entry.col(), entry.row(), entry.value());
    }
  }
  for (int node = 0; node < mesh_.size(); ++node) {
    balances.emplace_back(0, node, tiny);
  }
  const Eigen::VectorXd masses = Solver(matrix_of(balances, mesh_.size()))
                                     .solve(tiny * Eigen::VectorXd::Unit(mesh_.size(), 0));
  return {masses.begin(), masses.end()};
}

double Chain::settling_trials(std::span<const double> stationary, double distance) const {
  const int size = mesh_.size();
  const Sparse flow =
      matrix_of(
          generator(from_node_, [&](int from, int) { return from_node_[from].log_mean_reward; }),
          size)
          .transpose();
  Sparse identity(size, size);
  identity.setIdentity();
  const Eigen::Map<const Eigen::VectorXd> goal(stationary.data(), size);
  Eigen::VectorXd from_centre = Eigen::VectorXd::Unit(size, 0) - goal;
  Eigen::VectorXd from_rim = Eigen::VectorXd::Unit(size, mesh_.nodes_inside() - 1) - goal;
  double trials = 0;
  for (int doubling = 0; doubling < 200; ++doubling) {
    const double step = std::ldexp(0.25, doubling);
    Solver stepper(identity - step * flow);
    for (int i = 0; i < 24; ++i) {
      from_centre = stepper.solve(from_centre);
      from_rim = stepper.solve(from_rim);
      trials += step;
      if (std::max(from_centre.lpNorm<1>(), from_rim.lpNorm<1>()) < 2 * distance) {
        return std::ceil(trials);
      }
    }
  }
  throw OutOfReach("the error does not settle into its stationary law within " + to_text(trials) +
                   " trials");
}

double Chain::scaled_trials_to_exit() const {
  // The unknowns are the mean trials from each node times its reward rate.
  double rewards = 1;
  if (mesh_.size() > 0) {
    const Eigen::VectorXd scaled = Solver(matrix_of(balanced_generator(from_node_), mesh_.size()))
                                       .solve(-Eigen::VectorXd::Ones(mesh_.size()));
    for (int j = 0; j < std::ssize(from_start_.landing); ++j) {
      const int to = from_start_.first + j;
      rewards += from_start_.landing[j] * scaled[to] *
                 std::exp(from_start_.log_mean_reward - from_node_[to].log_mean_reward);
    }
  }
  return rewards / from_start_.leaving;
}

void Chain::evolve(Clock clock, int steps,
                   const std::function<void(double, std::span<const double>)>& show) const {
  const auto log_rate = [&](const Transition& row) {
    return clock == Clock::trials ? row.log_mean_reward : 0;
  };
  const Eigen::SparseMatrix<double, Eigen::RowMajor> flow =
      matrix_of(generator(from_node_, [&](int from, int) { return log_rate(from_node_[from]); }),
                mesh_.size())
          .transpose();
  const double start_rate = std::exp(log_rate(from_start_));
  const Eigen::VectorXd inflow = start_rate * spread(from_start_, mesh_.size());
  Eigen::VectorXd masses = Eigen::VectorXd::Zero(mesh_.size());
  Eigen::VectorXd change(mesh_.size());
  double at_start = 1;
  for (int step = 0; step <= steps; ++step) {
    show(at_start, {masses.data(), static_cast<std::size_t>(masses.size())});
    change.noalias() = flow * masses;
    masses += change + at_start * inflow;
    at_start -= at_start * start_rate * from_start_.leaving;
    // Subnormal numbers would slow every later step.
    at_start = std::abs(at_start) < 1e-200 ? 0 : at_start;
    masses = (masses.array().abs() < 1e-200).select(0, masses);
  }
}

}  // namespace reachlab::analytics
