#pragma once

#include <reachlab/sim/models/population.hpp>

#include "lab/experiment/study.hpp"
#include "lab/experiment/success.hpp"

// Experiments in which a learner reaches for targets under a rotated cursor.
namespace reachlab::lab {

enum class ModelName { reward, three_layer, gradient, population, bci, explore_after_miss };
inline const std::vector<std::string> model_names{
    "reward", "three-layer", "gradient", "population", "bci", "explore-after-miss"};

inline const std::vector<std::string> order_names{"cycle", "shuffle", "random"};

/// One set of values for the [learner] table.
struct Individual {
  sim::Learner learner = {};
  sim::ModelPointer model = {};                    ///< if given, it replaces `learner`
  std::optional<sim::Population> population = {};  ///< for its formulas
  double noise = 0;                                ///< σ of the reach
};

struct Reaching {
  ModelName model = ModelName::reward;
  sim::Experiment experiment = {};  ///< with the first of the people
  std::vector<Individual> people = {};
  std::vector<std::string> phase_names = {};
  std::optional<double> given_tolerance = {};
  std::size_t headline = 0;  ///< the phase that the headline numbers describe

  bool all_alike() const { return people.size() == 1; }
  bool learns_from_reward() const {
    return model != ModelName::gradient && model != ModelName::population;
  }
  const sim::Phase& headline_phase() const { return experiment.phases[headline]; }
  Tolerance tolerance_in(std::size_t phase) const {
    return tolerance_for(experiment.phases[phase], given_tolerance);
  }
};

Reaching read_reaching(const Section& file, ModelName model, const Judging& judging);

/// The key `rotation` of a table, as a phase with nothing else set.
sim::Phase read_rotation(const Section& table);

Individual read_learner(const Section& learner, ModelName model);

std::unique_ptr<Study> reaching_study(Reaching reaching);

}  // namespace reachlab::lab
