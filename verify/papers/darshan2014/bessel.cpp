#include "verify/papers/darshan2014/bessel.hpp"

#include <gsl/gsl_sf_bessel.h>

#include <reachlab/analytics/internal/quiet_gsl.hpp>

namespace reachlab::verify::darshan2014 {

double bessel_i(int order, double x) {
  const analytics::QuietGsl quiet;
  return gsl_sf_bessel_In(order, x);
}

}  // namespace reachlab::verify::darshan2014
