#pragma once

#include <reachlab/fit/state_space_fit.hpp>

#include "verify/papers/tanaka2009/population/tanaka.hpp"

// Noisy learners, as the trial tables that an experiment would give.
namespace reachlab::verify::tanaka2009 {

using Table = std::vector<fit::Trial>;

inline constexpr int session_trials = 264;
inline constexpr const char* noise_assumed =
    "The noise is part of the error that the network learns from.";

/// The paper's network under the 30° rotation; by default in its trial-by-trial experiment.
sim::Experiment session(int targets = 8, sim::Order order = sim::Order::random,
                        double trials = session_trials, const sim::Population& population = {});

/// The same purpose and seed give the same learners.
std::vector<Table> tables_of(const sim::Experiment& experiment, int learners, std::uint64_t seed,
                             const std::string& purpose);

/// The mean hand angle of some learners, trial by trial, as if all had one target.
Table mean_table(std::span<const Table> tables);

/// The cursor's error against the trial's number: as observed, or as a model predicts it.
std::vector<plots::Datum> errors_of(const Table& table);
std::vector<plots::Datum> errors_of(const Table& table, const fit::StateSpace& model);

inline plots::Panel error_panel(std::string title, std::vector<plots::Series> series = {}) {
  return {.title = std::move(title),
          .x = {.label = "trial"},
          .y = {.label = "error (°)"},
          .series = std::move(series)};
}

inline plots::Panel gain_panel(std::string title, std::vector<plots::Series> series) {
  return {
      .title = std::move(title),
      .x = {.label = "angle between the targets Δ (°)", .from = -150, .to = 195, .tick_step = 90},
      .y = {.label = "trial-by-trial gain B"},
      .series = std::move(series)};
}

}  // namespace reachlab::verify::tanaka2009
