#include "verify/papers/tanaka2009/population/learners.hpp"

namespace reachlab::verify::tanaka2009 {

sim::Experiment session(int targets, sim::Order order, double trials,
                        const sim::Population& population) {
  return {.targets = sim::evenly_spaced(targets),
          .phases = {{.rotation = rotation, .stop = {.trials = trials}, .order = order}},
          .model = sim::population_model(population)};
}

std::vector<Table> tables_of(const sim::Experiment& experiment, int learners, std::uint64_t seed,
                             const std::string& purpose) {
  const auto count = static_cast<std::uint64_t>(learners);
  std::vector<Table> tables;
  sim::simulate(
      experiment,
      {.realizations = count, .seed = seed, .purpose = "population " + purpose, .traced = count},
      [&](const sim::Run& run) {
        Table& table = tables.emplace_back();
        table.reserve(run.trials.size());
        for (const sim::Trial& trial : run.trials) {
          table.push_back({experiment.targets[trial.target], trial.hand_angle(), trial.rotation});
        }
      });
  return tables;
}

Table mean_table(std::span<const Table> tables) {
  Table mean(tables.front().size());
  for (std::size_t k = 0; k < mean.size(); ++k) {
    double sum = 0;
    for (const Table& table : tables) {
      sum += *table[k].hand_angle;
    }
    mean[k] = {.hand_angle = sum / static_cast<double>(tables.size()),
               .rotation = tables.front()[k].rotation};
  }
  return mean;
}

std::vector<plots::Datum> errors_of(const Table& table) {
  std::vector<plots::Datum> errors;
  errors.reserve(table.size());
  for (const fit::Trial& trial : table) {
    errors.push_back({static_cast<double>(errors.size() + 1), *trial.hand_angle + trial.rotation});
  }
  return errors;
}

std::vector<plots::Datum> errors_of(const Table& table, const fit::StateSpace& model) {
  return errors_of(fit::simulate(model, table, {}, 0));
}

}  // namespace reachlab::verify::tanaka2009
