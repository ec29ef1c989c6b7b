#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <reachlab/core/internal/stop.hpp>

#include "verify/formula/independence.hpp"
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
      tests_.add(std::move(batch));
      if (const std::string fault = tests_.fault(); !fault.empty()) {
        throw Unaffordable(fault);
      }
      left -= count;
    }
    return runs;
  }

 private:
  const FormulaClaim& claim_;
  Batches batches_;
  IndependenceTests tests_;
};

}  // namespace

void compare_sampled(Examination& exam, const FormulaClaim& claim, const PredictedMean& mean,
                     double least_runs) {
  if (claim.sampler) {
    compare_means(exam, {mean}, own_samples(exam, claim), claim.most_samples, least_runs);
    return;
  }
  if (claim.experiment) {
    compare_means(exam, {mean}, simulated_samples(exam, claim), exam.work_budget(), least_runs);
    return;
  }
  Batches batches = claim.batches(exam.at(), exam.auxiliary_seed());
  const bool simulated = batches.trials_each > 0;
  exam.evidence().engines.emplace(simulated ? name_of(sim::Engine::vector) : "own sampler");
  const double affordable =
      simulated ? exam.work_budget() / batches.trials_each : claim.most_samples;
  BatchSource source(claim, std::move(batches));
  compare_means(exam, {mean}, std::ref(source), std::min(claim.most_samples, affordable),
                least_runs);
}

}  // namespace reachlab::verify
