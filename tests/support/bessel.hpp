#pragma once

namespace reachlab::test {

/// The modified Bessel function from Boost.Math, as a second opinion: analytics uses GSL's.
double bessel_i(int order, double x);

}  // namespace reachlab::test
