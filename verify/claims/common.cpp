#include "verify/claims/common.hpp"

namespace reachlab::verify {

std::vector<P> crossed(const std::vector<P>& grid, Input input, const std::vector<double>& values) {
  std::vector<P> points;
  for (P point : grid) {
    for (const double value : values) {
      point.*input = value;
      points.push_back(point);
    }
  }
  return points;
}

std::vector<double> steps(double from, double to, double step) {
  std::vector<double> values;
  for (int i = 0; from + i * step <= to + step / 2; ++i) {
    values.push_back(from + i * step);
  }
  return values;
}

}  // namespace reachlab::verify
