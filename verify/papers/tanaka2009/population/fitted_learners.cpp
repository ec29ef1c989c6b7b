#include "verify/papers/tanaka2009/population/fitted_learners.hpp"

#include <tbb/parallel_for.h>

#include <random>
#include <tuple>
#include <utility>

#include "verify/papers/tanaka2009/population/open_points.hpp"

namespace reachlab::verify::tanaka2009 {
namespace {

// Marsaglia's polar method. std::normal_distribution differs between standard libraries.
Vector2 normal_pair(std::mt19937_64& random) {
  const auto coordinate = [&] { return static_cast<double>(random()) * 0x1p-63 - 1; };
  while (true) {
    const double y = coordinate();
    const double x = coordinate();
    if (const double squared = x * x + y * y; squared > 0 && squared <= 1) {
      return Vector2(x, y) * std::sqrt(-2 * std::log(squared) / squared);
    }
  }
}

// The network learns without noise, and the noise is added to what it did.
std::vector<Table> tables_with_observed_noise(sim::Population population, int learners,
                                              std::uint64_t seed) {
  const double noise = std::exchange(population.noise, 0);
  std::vector<Table> tables = tables_of(session(8, sim::Order::random, session_trials, population),
                                        learners, seed, "fitted");
  std::mt19937_64 random(seed);
  for (Table& table : tables) {
    for (fit::Trial& trial : table) {
      const Vector2 relative_hand = 1.0 + noise * normal_pair(random);
      trial.hand_angle = trial.hand_angle.value_or(0) + to_degrees(std::arg(relative_hand));
    }
  }
  return tables;
}

}  // namespace

const std::vector<FittedLearner>& fitted_learners(const Examination& exam) {
  const int count = exam.quick() ? 100 : 520;
  const sim::Population population = chosen_population(exam);
  return exam.cache()->get(
      std::tuple(exam.seed(), count, population.learning_rate, learns_from_noise(exam)), [&] {
        std::vector<Table> tables =
            learns_from_noise(exam)
                ? tables_of(session(8, sim::Order::random, session_trials, population), count,
                            exam.seed(), "fitted")
                : tables_with_observed_noise(population, count, exam.seed());
        std::vector<FittedLearner> learners(tables.size());
        tbb::parallel_for(std::size_t{0}, tables.size(), [&](std::size_t i) {
          learners[i].fitted = fit::fit_state_space(tables[i]);
          learners[i].table = std::move(tables[i]);
        });
        return learners;
      });
}

Moments fitted_gains(const Examination& exam, double separation) {
  const double rate = chosen_population(exam).learning_rate;
  Moments gains;
  for (const FittedLearner& learner : fitted_learners(exam)) {
    const fit::StateSpace& model = learner.fitted.model;
    gains.add(50 * (model.gain_at(separation) + model.gain_at(-separation)) / rate);
  }
  return gains;
}

}  // namespace reachlab::verify::tanaka2009
