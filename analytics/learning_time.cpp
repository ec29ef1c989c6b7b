#include <reachlab/analytics/learning_time.hpp>

#include <cmath>
#include <limits>
#include <numeric>
#include <reachlab/analytics/reward_probability.hpp>
#include <reachlab/core/checks.hpp>

#include "chain/chain.hpp"
#include "chain/refine.hpp"
#include "numerics.hpp"

namespace reachlab::analytics {
namespace {

// A function of the state: its value at the start and at each node.
struct Observable {
  double at_start;
  std::vector<double> at_nodes;
};

Observable observable(const Chain& chain, double initial_error,
                      const std::function<double(double)>& of_error) {
  Observable result{of_error(initial_error), {}};
  for (int node = 0; node < chain.mesh().size(); ++node) {
    result.at_nodes.push_back(of_error(square(chain.mesh().node(node))));
  }
  return result;
}

Observable error_observable(const Chain& chain, double initial_error) {
  return observable(chain, initial_error, [](double error) { return error; });
}

// The mean of each observable at each step, step by step.
std::vector<double> means_over_time(const Chain& chain, Chain::Clock clock, int steps,
                                    const std::vector<Observable>& observables) {
  std::vector<double> means;
  chain.evolve(clock, steps, [&](double at_start, std::span<const double> masses) {
    for (const Observable& each : observables) {
      means.push_back(std::inner_product(masses.begin(), masses.end(), each.at_nodes.begin(),
                                         at_start * each.at_start));
    }
  });
  return means;
}

void check_start(const Learning& learning, double initial_error) {
  check_learning(learning);
  check_between("error", initial_error, 0, 1e100);
}

}  // namespace

Estimate trials_to_target(const Learning& learning, double initial_error) {
  check_start(learning, initial_error);
  if (initial_error < learning.target_size) {
    return {0, 0};
  }
  const Mesh::Range range{.start = std::sqrt(initial_error), .outside_only = true};
  // Past this the wait for the first reward alone overflows, and the mesh would be enormous.
  const double softness =
      learning.reward.kind == RewardKind::binary ? 0 : learning.reward.smoothing;
  const double gap = range.start - std::sqrt(learning.target_size);
  const Estimate overflow{std::numeric_limits<double>::infinity(), 0};
  if (square(gap) / (2 * square(learning.noise) + softness) > 720) {
    return overflow;
  }
  // Solved in units that keep a time beyond the largest double finite until the end.
  const double log_unit = -Chain(learning, range, 0).start_log_mean_reward();
  const Estimate scaled = refine(learning, [&](int level) {
    const Chain chain(learning, range, level);
    return std::vector{chain.scaled_trials_to_exit() *
                       std::exp(-chain.start_log_mean_reward() - log_unit)};
  })[0];
  const double trials = scaled.value * std::exp(log_unit);
  return std::isinf(trials) ? overflow : Estimate{trials, scaled.error * std::exp(log_unit)};
}

std::vector<CurvePoint> mean_learning_curve(const Learning& learning, double initial_error,
                                            int trials) {
  check_start(learning, initial_error);
  check_count("trials", trials, 1, 1e6);
  const auto solve = [&](int level) {
    const Chain chain(learning, {.start = std::sqrt(initial_error)}, level);
    const Observable hit = observable(chain, initial_error, [&](double error) {
      return reward_probability({error, learning.target_size, learning.noise});
    });
    Observable reward{std::exp(chain.start_log_mean_reward()), {}};
    for (int node = 0; node < chain.mesh().size(); ++node) {
      reward.at_nodes.push_back(chain.mean_reward(node));
    }
    return means_over_time(chain, Chain::Clock::trials, trials - 1,
                           {error_observable(chain, initial_error), hit, reward});
  };
  const std::vector<Estimate> means = refine(learning, solve, 1e-2);
  std::vector<CurvePoint> curve;
  for (std::size_t i = 0; i < means.size(); i += 3) {
    curve.push_back({means[i], means[i + 1], means[i + 2]});
  }
  return curve;
}

std::vector<Estimate> mean_error_by_reward(const Learning& learning, double initial_error,
                                           int rewards) {
  check_start(learning, initial_error);
  check_count("rewards", rewards, 0, 1e6);
  if (learning.reward.kind == RewardKind::smooth) {
    throw InvalidArgument("reward", "smooth", "binary or stochastic, whose rewards can be counted");
  }
  return refine(learning, [&](int level) {
    const Chain chain(learning, {.start = std::sqrt(initial_error)}, level);
    return means_over_time(chain, Chain::Clock::rewards, rewards,
                           {error_observable(chain, initial_error)});
  });
}

}  // namespace reachlab::analytics
