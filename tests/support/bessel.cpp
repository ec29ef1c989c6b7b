#include "tests/support/bessel.hpp"

#include <boost/math/special_functions/bessel.hpp>

namespace reachlab::test {

double bessel_i(int order, double x) { return boost::math::cyl_bessel_i(order, x); }

}  // namespace reachlab::test
