#pragma once

namespace reachlab::verify::darshan2014 {

/// The modified Bessel function, unscaled as the paper prints it: infinite beyond x = 709.
double bessel_i(int order, double x);

}  // namespace reachlab::verify::darshan2014
