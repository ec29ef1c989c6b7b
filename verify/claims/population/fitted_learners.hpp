#pragma once

#include "verify/claims/population/learners.hpp"
#include "verify/memo.hpp"

namespace reachlab::verify::tanaka {

struct FittedLearner {
  Table table;
  fit::StateSpaceFit fitted;
};

/// The trial-by-trial experiment and its state-space fit, which several claims share.
inline const std::vector<FittedLearner>& fitted_learners(const Probe& probe) {
  static Memo<std::pair<std::uint64_t, bool>, std::vector<FittedLearner>> memo;
  return memo.get({probe.seed(), probe.quick()}, [&] {
    std::vector<Table> tables =
        tables_of(session(), probe.quick() ? 150 : 500, probe.seed(), "fitted");
    std::vector<FittedLearner> learners;
    learners.reserve(tables.size());
    for (Table& table : tables) {
      fit::StateSpaceFit fitted = fit::fit_state_space(table);
      learners.push_back({std::move(table), std::move(fitted)});
    }
    return learners;
  });
}

/// The fitted gain, averaged over +Δ and -Δ, in percent of λ.
inline Measurement fitted_gain(const Probe& probe, double separation, double false_alarm) {
  Moments gains;
  for (const FittedLearner& learner : fitted_learners(probe)) {
    const fit::StateSpace& model = learner.fitted.model;
    gains.add(50 * (model.gain_at(separation) + model.gain_at(-separation)) /
              sim::Population().learning_rate);
  }
  return measure_mean(gains, false_alarm);
}

}  // namespace reachlab::verify::tanaka
