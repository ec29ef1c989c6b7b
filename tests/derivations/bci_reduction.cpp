// Claim: in the network of Legenstein et al. 2010, three gains and a length say all that matters
// about a recorded neuron's weights. The reduction is ours.
#include "bci/wiring.hpp"
#include "tests/support/bci_runs.hpp"

namespace reachlab::test::derivations_bci_reduction {

using namespace sim::bci;

TEST_CASE("A cortical neuron's weights reduce to three gains and a length", "[derivation]") {
  const bool smallest = GENERATE(false, true);
  const Network network =
      smallest ? Network{.inputs = 8, .neurons = 9, .recorded = 1} : small_cortex;
  const Wiring wiring =
      draw_wiring(network, sim::Generator(sim::Streams(5, "").state(0, 0, sim::Use::birth)));
  const Vector3 desired = unit(Vector3{0.2, -0.7, 0.4});
  const Neuron before = wiring.neuron(0);

  // One update of neuron 0, on its whole weight vector.
  const double factor = 3e-5;
  Wiring updated = wiring;
  double drive = 0;
  Vector3 way;  // G y* = Mᵀx
  for (int j = 0; j < network.inputs; ++j) {
    const double input = dot(wiring.coding[j], desired);
    drive += wiring.weights[j] * input;
    way = way + input * wiring.coding[j];
    updated.weights[j] += factor * input;
  }
  const Neuron after = updated.neuron(0);

  SECTION("1. The coding is c W⁺Q⁺: what W misses of c Q⁺ is orthogonal to W's columns") {
    // With V = WM, the claim is WᵀV = c WᵀQ⁺. As Q⁺ = Qᵀ(QQᵀ)⁻¹, that is WᵀV QQᵀ = c WᵀQᵀ.
    Vector3 mixed;  // QQᵀy*
    for (const Vector3& arm : wiring.arm) {
      mixed = mixed + dot(arm, desired) * arm;
    }
    std::vector<double> scales(network.inputs);
    for (int j = 0; j < network.inputs; ++j) {
      double left = 0;
      double right = 0;
      for (int i = 0; i < network.neurons; ++i) {
        const double weight = wiring.weights[i * network.inputs + j];
        left += weight * dot(wiring.neuron(i).gain, mixed);
        right += weight * dot(wiring.arm[i], desired);
      }
      scales[j] = left / right;
      CHECK_THAT(scales[j], near(scales[0], 1e-8));
    }
    CHECK(scales[0] > 0);
  }
  SECTION("2. Its scale c makes the largest gain the peak rate") {
    double largest = 0;
    for (int i = 0; i < network.neurons; ++i) {
      largest = std::max(largest, length(wiring.neuron(i).gain));
    }
    CHECK_THAT(largest, near(120, 1e-10));
  }
  SECTION("3. The input is x = My*, so the drive w·x is V·y* with the gain V = Mᵀw") {
    CHECK_THAT(dot(before.gain, desired), near(drive, 1e-10));
  }
  SECTION("4. Every rule adds a multiple e of x to w, and so e G y* to V, with G = MᵀM") {
    check_close(after.gain, before.gain + factor * way, 1e-9);
    CHECK(length(after.gain - before.gain) > 0.01);
  }
  SECTION("5. G is no multiple of the identity, so V does not move along y*") {
    CHECK(angle_between(way, desired) > 0.1);
  }
  SECTION("6. The squared length of w grows by 2eu + e² y*·Gy*") {
    CHECK_THAT(std::pow(after.weight_length, 2) - std::pow(before.weight_length, 2),
               near(2 * factor * drive + factor * factor * dot(way, desired), 1e-8));
  }
  SECTION("7. Normalizing scales w, and so V, by the ratio of the lengths") {
    const double shrink = before.weight_length / after.weight_length;
    for (double& weight : updated.weights) {
      weight *= shrink;
    }
    check_close(updated.neuron(0).gain, shrink * after.gain, 1e-9);
    CHECK_THAT(updated.neuron(0).weight_length, near(before.weight_length));
  }
}

}  // namespace reachlab::test::derivations_bci_reduction
