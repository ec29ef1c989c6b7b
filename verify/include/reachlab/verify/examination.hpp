#pragma once

#include <cstdint>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/progress.hpp>
#include <reachlab/core/seed.hpp>
#include <reachlab/plots/figure.hpp>
#include <reachlab/sim/simulate.hpp>
#include <reachlab/verify/cache.hpp>
#include <reachlab/verify/readings.hpp>
#include <set>
#include <tuple>

namespace reachlab::verify {

/// An examination would need more samples than it may spend. That leaves a gap, where any other
/// error on a claim's own grid is a failure.
class Unaffordable : public OutOfReach {
 public:
  using OutOfReach::OutOfReach;
};

struct Result;

struct Gap {
  std::string why;
  std::size_t reading = 0;
};

/// What a claim's examinations found.
struct Evidence {
  Comparisons comparisons;
  Comparisons illustrations;  ///< drawn, but not judged
  std::vector<plots::Panel> panels;
  std::vector<std::string> notes;
  std::vector<Gap> gaps;  ///< points that could not be checked
  std::vector<std::string> failures;
  std::set<std::string> engines;

  void append(Evidence more);
};

inline constexpr double usual_resolution = 0.01;
inline constexpr double quick_resolution = 0.05;

/// How to run claims.
struct Settings {
  std::uint64_t seed = default_seed;
  /// The least relative error that a formula's comparisons must be able to catch, for it to pass.
  double resolution = usual_resolution;
  bool quick = false;   ///< claims may take fewer samples and points
  bool strict = false;  ///< see alarm_about()
  /// Values in place of the claims' own grids. Published claims are then left out.
  std::vector<ValuesOf> given = {};
  Progress progress = {};
  /// Is told the results of Paper::first_claims, while the other claims are still to run.
  std::function<void(const Result&)> early_result = {};
  /// Whether a claim may leave the rest of its samples undrawn once its outcome is settled.
  bool stop_early = true;
};

/// A claim at one point of its grid: where it is, what it may spend, and what it found.
class Examination {
 public:
  /// Seeding and collecting a run cost about this many trials a phase.
  static constexpr double phase_overhead = 50;

  /// What the runner hands to an examination.
  struct Brief {
    Settings settings;
    std::string purpose;  ///< names its random numbers
    Point at;
    std::vector<Setting> labels;
    double false_alarm;
    Reading reading = {};
    std::shared_ptr<Cache> cache = std::make_shared<Cache>();
    /// Of the usual sample size: this look's last, after those of the looks before.
    std::vector<double> sample_shares = {1};
  };

  explicit Examination(Brief brief) : brief_(std::move(brief)) {}

  const Point& at() const { return brief_.at; }
  double resolution() const { return brief_.settings.resolution; }
  bool quick() const { return brief_.settings.quick; }
  bool stops_early() const { return brief_.settings.stop_early; }
  bool at_users_parameters() const { return !brief_.settings.given.empty(); }

  /// This reading's option for the choice of that name (see readings.hpp).
  double chosen(std::string_view choice) const;
  /// Only the likeliest reading's panels and illustrations are kept, so the others can skip them.
  bool likeliest_reading() const { return brief_.reading.index == 0; }

  /// The values of an input among the claim's `inner_inputs`: the user's if given, else these.
  std::vector<double> values_of(const Input& input, std::vector<double> usual) const;

  /// A published claim's sample size. A claim that asks is first examined with a share of the
  /// `usual` size, though never less than `least`, and again with more until its outcome is
  /// settled.
  double sample_size(double usual, double least);
  /// Whether sample_size() has given less than was usual.
  bool cut_short() const { return cut_short_; }

  /// A sample of that size, which later looks and other claims extend instead of drawing it again.
  /// `add(sample, first, count)` adds the runs with these numbers. `key` is as for Cache::get().
  template <class Sample, class Key, class Add>
  const Sample& growing_sample(const Key& key, double usual, double least, Add add) {
    static const Sample empty{};
    const Sample* sample = &empty;
    std::uint64_t size = 0;
    for (const std::uint64_t next : sample_sizes(usual, least)) {
      sample = &cache()->get(std::tuple(seed(), key, next), [&] {
        Sample larger = *sample;
        add(larger, size, next - size);
        return larger;
      });
      size = next;
    }
    return *sample;
  }

  /// The chance of a false alarm for each of this many measurements.
  double false_alarm_among(std::size_t measurements) const;

  /// The most simulated trials that one measurement may cost.
  double work_budget() const;

  /// Simulates runs that no other call, point or claim shares; readings do share them. Returns
  /// their cost.
  double simulate(const sim::Experiment& experiment, double runs,
                  const std::function<void(const sim::Run&)>& take,
                  sim::Engine engine = sim::Engine::automatic);

  /// Every trial of each of many runs.
  void trace(const sim::Experiment& experiment, double runs,
             const std::function<void(const sim::Run&)>& take);

  /// Every trial of one run.
  std::vector<sim::Trial> trace(const sim::Experiment& experiment);

  /// The run's cache and seed, for samples that several claims share.
  const std::shared_ptr<Cache>& cache() const { return brief_.cache; }
  std::uint64_t seed() const { return brief_.settings.seed; }

  /// A seed for a sampler of the claim's own.
  std::uint64_t auxiliary_seed() const;

  /// Records a comparison under this point's settings, and returns it for more.
  Comparison& add(Comparison comparison);
  Comparison& illustrate(Comparison comparison);

  /// A formula against samples. Its control is off by the resolution asked for.
  Comparison& compare(std::string quantity, const Prediction& prediction, Measurement measured);
  /// A formula against the literal network. Its control is off by a part in a million.
  Comparison& compare_exactly(std::string quantity, const Prediction& prediction,
                              Measurement measured);

  void draw(plots::Panel panel) { evidence_.panels.push_back(std::move(panel)); }
  /// Under another reading than the likeliest, the note names it.
  void note(const std::string& text);
  Evidence& evidence() { return evidence_; }

 private:
  std::vector<std::uint64_t> sample_sizes(double usual, double least);
  sim::Sampling next_sampling(double runs, sim::Engine engine);
  Comparison labelled(Comparison comparison) const;

  Brief brief_;
  int simulations_ = 0;
  bool cut_short_ = false;
  Evidence evidence_;
};

}  // namespace reachlab::verify
