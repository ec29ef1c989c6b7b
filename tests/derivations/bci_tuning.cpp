// Claim: the cosine that Legenstein et al. 2010 fit by regression (Eq. 7) has a closed form. Its
// preferred direction is that of the neuron's gain, and its depth is half the gain.
#include "tests/support/bci_runs.hpp"

namespace reachlab::test::derivations_bci_tuning {

using namespace sim::bci;

TEST_CASE("The cosine fitted at the cube's corners", "[derivation]") {
  const Neuron neuron{GENERATE(Vector3{30, -11, 52}, Vector3{0, 0, -7})};
  const auto rate = [&](Vector3 desired) { return std::max(0.0, dot(neuron.gain, desired)); };
  const Tuning tuning = neuron.tuning();

  SECTION("1. The rates towards two opposite corners differ by the drive") {
    for (const Vector3& corner : cube_corners()) {
      CHECK_THAT(rate(corner) - rate(-1 * corner), near(dot(neuron.gain, corner)));
    }
  }
  SECTION("2. The corners are orthogonal regressors, so the slope is 3/8 Σ s y, or half the gain") {
    Vector3 slope;
    for (const Vector3& corner : cube_corners()) {
      slope = slope + 3.0 / 8 * rate(unit(corner)) * unit(corner);
    }
    check_close(slope, 0.5 * neuron.gain, 1e-12);
    check_close(tuning.depth * tuning.preferred, slope, 1e-12);
  }
  SECTION("3. With the mean rate as baseline, the residuals satisfy the normal equations") {
    double sum = 0;
    Vector3 weighted;
    for (const Vector3& corner : cube_corners()) {
      const double residual =
          rate(unit(corner)) - tuning.baseline - tuning.depth * dot(tuning.preferred, unit(corner));
      sum += residual;
      weighted = weighted + residual * corner;
    }
    CHECK_THAT(sum, within(0, 1e-12));
    check_close(weighted, {}, 1e-12);
  }
}

}  // namespace reachlab::test::derivations_bci_tuning
