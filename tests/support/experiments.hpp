#pragma once

#include <nlohmann/json.hpp>
#include <reachlab/plots/internal/files.hpp>
#include <reachlab/study/experiment.hpp>

#include "tests/support/files.hpp"
#include "tests/support/numbers.hpp"

// Experiment files, run through the library.
namespace reachlab::test {

inline study::ExperimentFile example(const std::string& name) {
  return study::read_experiment_file(SOURCE_FOLDER "/examples/" + name + ".toml");
}

/// As if it were saved in the folder, if there is one.
inline study::ExperimentFile experiment_of(const std::string& text,
                                           const std::filesystem::path& folder = {}) {
  return {.name = (folder / "x.toml").string(), .text = "format = 1\n" + text};
}

inline study::Simulation simulated(const study::ExperimentFile& file, std::uint64_t learners) {
  return study::simulate(file, {.realizations = learners, .keep = 2});
}

inline std::vector<double> hand_curve(const study::Simulation& simulation) {
  return simulation.report.table("curve").numbers("mean_hand_angle");
}

inline nlohmann::json summary_of(const study::Report& report) {
  return nlohmann::json::parse(report.summary);
}

/// Checks that a simulated mean agrees with a value, and is precise enough for that to mean much.
inline void check_close(double mean, double error, double expected, double resolution) {
  CAPTURE(mean, error, expected);
  const double allowed = verify::normal_quantile(false_alarm) * error + 1e-9;
  CHECK(std::abs(mean - expected) <= allowed);
  CHECK(allowed < resolution);
}

}  // namespace reachlab::test
