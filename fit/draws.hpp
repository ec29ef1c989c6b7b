#pragma once

#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>

#include <cstdint>

#include "gsl.hpp"

namespace reachlab::fit {

/// GSL's distributions, unlike the standard library's, give the same numbers everywhere.
class Draws {
 public:
  explicit Draws(std::uint64_t seed)
      : generator_(gsl_owned(gsl_rng_alloc, gsl_rng_free, gsl_rng_mt19937)) {
    // The generator takes 32 bits, so the upper half is folded in.
    gsl_rng_set(generator_.get(), static_cast<std::uint32_t>(seed ^ (seed >> 32)));
  }

  double normal(double deviation) { return gsl_ran_gaussian_ziggurat(generator_.get(), deviation); }
  double uniform() { return gsl_rng_uniform(generator_.get()); }
  std::size_t below(std::size_t bound) { return gsl_rng_uniform_int(generator_.get(), bound); }

 private:
  std::unique_ptr<gsl_rng, void (*)(gsl_rng*)> generator_;
};

}  // namespace reachlab::fit
