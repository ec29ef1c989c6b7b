#pragma once

#include <benchmark/benchmark.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>
#include <tbb/global_control.h>

#include <memory>
#include <reachlab/sim/simulate.hpp>

namespace reachlab::bench {

/// The baseline's noise: GSL's ziggurat on its fastest generator.
class GslNoise {
 public:
  Vector2 operator()(double deviation) {
    return {gsl_ran_gaussian_ziggurat(random_.get(), deviation),
            gsl_ran_gaussian_ziggurat(random_.get(), deviation)};
  }

 private:
  std::unique_ptr<gsl_rng, decltype(&gsl_rng_free)> random_{gsl_rng_alloc(gsl_rng_taus2),
                                                            gsl_rng_free};
};

/// Simulates with a new seed in each iteration. Items are trials.
inline void run_engine(benchmark::State& state, const sim::Experiment& experiment,
                       sim::Sampling sampling, std::size_t threads = 1) {
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
  double trials = 0;
  while (state.KeepRunning()) {
    ++sampling.seed;
    sim::simulate(experiment, sampling,
                  [&](const sim::Run& run) { trials += run.phases[0].trials; });
  }
  state.counters["items_per_second"] = {trials, benchmark::Counter::kIsRate};
}

}  // namespace reachlab::bench
