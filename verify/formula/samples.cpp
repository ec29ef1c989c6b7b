#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <reachlab/core/internal/stop.hpp>

#include "verify/formula/parts.hpp"

namespace reachlab::verify {
namespace {

double checked_sample(const FormulaClaim& claim, double sample) {
  if (!std::isfinite(sample) || (claim.is_share && (sample < 0 || sample > 1))) {
    throw std::runtime_error(
        fmt::format("a sample is {}; it must be {}", to_text(sample),
                    claim.is_share ? "from 0 to 1, since `is_share` is set" : "finite"));
  }
  return sample;
}

SampleSource own_samples(Examination& exam, const FormulaClaim& claim) {
  exam.evidence().engines.emplace("own sampler");
  return
      [&, random = sim::Generator(exam.auxiliary_seed())](double runs, const Take& take) mutable {
        for (auto left = static_cast<std::uint64_t>(runs); left > 0; --left) {
          take(0, checked_sample(claim, claim.sampler(exam.at(), random)));
        }
        return runs;
      };
}

SampleSource simulated_samples(Examination& exam, const FormulaClaim& claim) {
  constexpr double cost_of_tracing =
      10;  // in plain trials, for each trial and for each run's start
  return [&, experiment = claim.experiment(exam.at())](double runs, const Take& take) {
    double traced_trials = 0;
    const auto measure = [&](const sim::Run& run) {
      traced_trials += static_cast<double>(run.trials.size());
      take(0, checked_sample(claim, claim.measure(run)));
    };
    if (!claim.traced) {
      return exam.simulate(experiment, runs, measure, claim.engine);
    }
    exam.evidence().engines.emplace(name_of(sim::Engine::vector));
    exam.trace(experiment, runs, measure);
    return cost_of_tracing * (traced_trials + cost_of_tracing * runs);
  };
}

// Samples that are not independent get too narrow an interval, and a right formula would fail. This
// is the runs test of Wald and Wolfowitz (1940), about the mean of the first batch.
class RunsTest {
 public:
  void add(const std::vector<double>& batch) {
    if (!middle_) {
      middle_ = std::reduce(batch.begin(), batch.end()) / static_cast<double>(batch.size());
      return;
    }
    for (const double sample : batch) {
      const bool above = sample > *middle_;
      changes_ += above != last_above_ ? 1 : 0;
      (above ? above_ : below_) += 1;
      last_above_ = above;
    }
  }

  bool neighbours_are_alike() const {
    constexpr double enough_for_normality = 1000;
    constexpr double beyond_chance = 7;  // standard deviations: 1 in 1e12
    const double count = above_ + below_;
    const double expected = 2 * above_ * below_ / count;
    return std::min(above_, below_) >= enough_for_normality &&
           expected - changes_ > beyond_chance * expected / std::sqrt(count);
  }

 private:
  std::optional<double> middle_;
  bool last_above_ = false;
  double above_ = 0;
  double below_ = 0;
  double changes_ = 0;
};

// As from a sampler that seeds a generator of its own on each call. Samples that hardly vary may
// well start alike.
bool starts_alike(const std::vector<double>& batch, const std::vector<double>& last) {
  constexpr int telling_changes = 100;
  int changes = 0;
  for (std::size_t i = 0; i < std::min(batch.size(), last.size()) && batch[i] == last[i]; ++i) {
    changes += i > 0 && batch[i] != batch[i - 1] ? 1 : 0;
  }
  return changes >= telling_changes;
}

class BatchSource {
 public:
  BatchSource(const FormulaClaim& claim, Batches batches)
      : claim_(claim), batches_(std::move(batches)) {}

  double operator()(double runs, const Take& take) {
    constexpr std::size_t longest = 1 << 14;  // a sampler may hold many numbers for each sample
    for (auto left = static_cast<std::size_t>(runs); left > 0;) {
      stop_if_asked();
      const std::size_t count = std::min(left, longest);
      std::vector<double> batch = batches_.draw(count);
      check_count("the number of samples in a batch", static_cast<double>(batch.size()),
                  static_cast<double>(count), static_cast<double>(count));
      for (const double sample : batch) {
        take(0, checked_sample(claim_, sample));
      }
      refuse_if_dependent(batch);
      last_ = std::move(batch);
      left -= count;
    }
    return runs;
  }

 private:
  void refuse_if_dependent(const std::vector<double>& batch) {
    if (starts_alike(batch, last_)) {
      throw Unaffordable(
          "the sampler gave the same samples twice; it must take all its randomness from the "
          "generator or the seed that it is given");
    }
    runs_.add(batch);
    if (runs_.neighbours_are_alike()) {
      throw Unaffordable(
          "the samples are not independent, since neighbours are alike; each must be a fresh draw "
          "of everything that is random, such as a new learner and not the next trial");
    }
  }

  const FormulaClaim& claim_;
  Batches batches_;
  std::vector<double> last_;
  RunsTest runs_;
};

}  // namespace

Supply supply_for(Examination& exam, const FormulaClaim& claim) {
  if (claim.sampler) {
    return {.source = own_samples(exam, claim), .budget = claim.most_samples};
  }
  if (claim.experiment) {
    return {.source = simulated_samples(exam, claim), .budget = exam.work_budget()};
  }
  Batches batches = claim.batches(exam.at(), exam.auxiliary_seed());
  const bool simulated = batches.trials_each > 0;
  exam.evidence().engines.emplace(simulated ? name_of(sim::Engine::vector) : "own sampler");
  const double budget =
      std::min(claim.most_samples, simulated ? exam.work_budget() / batches.trials_each : infinity);
  return {.source = BatchSource(claim, std::move(batches)), .budget = budget};
}

}  // namespace reachlab::verify
