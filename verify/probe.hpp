#pragma once

#include <cstdint>
#include <reachlab/plots/figure.hpp>
#include <reachlab/sim/simulate.hpp>
#include <set>

#include "verify/comparison.hpp"

namespace reachlab::verify {

/// What a claim's checks found.
struct Evidence {
  std::vector<Comparison> comparisons;
  std::vector<Comparison> illustrations;  ///< drawn, but not judged
  std::vector<plots::Panel> panels;
  std::vector<std::string> notes;
  std::vector<std::string> gaps;  ///< points that could not be checked, and why
  std::set<std::string> engines;

  void append(Evidence more);
};

struct Settings {
  std::uint64_t seed = 0;
  double resolution = 0.01;  ///< what a theory check must reach to pass
  bool quick = false;
  cli::Given given = {};
};

/// A claim's check at one point of its grid: where it is, what it may spend, and what it found.
class Probe {
 public:
  Probe(Settings settings, std::string purpose, const Parameters& at, std::vector<Setting> labels,
        double false_alarm);

  const Parameters& at() const { return at_; }
  double resolution() const { return settings_.resolution; }
  bool quick() const { return settings_.quick; }
  bool at_users_parameters() const { return !settings_.given.empty(); }

  /// The values of an input that the check sweeps itself: the user's if given, else these.
  std::vector<double> sweep(Input input, std::vector<double> usual) const;

  /// The chance of a false alarm for each of this many measurements.
  double false_alarm_among(std::size_t measurements) const;

  /// The most simulated trials that one measurement may cost.
  double work_budget() const;

  /// Simulates runs that no other call, probe or claim shares. Returns their cost.
  double simulate(const sim::Experiment& experiment, double runs,
                  const std::function<void(const sim::Run&)>& take,
                  sim::Engine engine = sim::Engine::automatic);

  /// Every trial of one run.
  std::vector<sim::Trial> trace(const sim::Experiment& experiment);

  /// The run's seed, for samples that several claims share (see memo.hpp).
  std::uint64_t seed() const { return settings_.seed; }

  /// A seed for randomness of the check's own.
  std::uint64_t auxiliary_seed() const;

  /// Records a comparison under this point's settings, and returns it for more.
  Comparison& add(Comparison comparison);
  Comparison& illustrate(Comparison comparison);

  /// A formula against samples. Its control is off by the resolution asked for.
  Comparison& check(std::string quantity, const Prediction& prediction, Measurement measured);
  /// A formula against the literal network. Its control is off by a part in a million.
  Comparison& check_exactly(std::string quantity, const Prediction& prediction,
                            Measurement measured);

  void draw(plots::Panel panel) { evidence_.panels.push_back(std::move(panel)); }
  void note(std::string text) { evidence_.notes.push_back(std::move(text)); }
  Evidence& evidence() { return evidence_; }

 private:
  sim::Sampling next_sampling(double runs, sim::Engine engine);
  Comparison labelled(Comparison comparison) const;

  Settings settings_;
  std::string purpose_;
  Parameters at_;
  std::vector<Setting> labels_;
  double false_alarm_;
  int simulations_ = 0;
  Evidence evidence_;
};

}  // namespace reachlab::verify
