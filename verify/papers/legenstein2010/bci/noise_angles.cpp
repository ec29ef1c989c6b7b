#include "verify/papers/legenstein2010/bci/noise_angles.hpp"

#include <tbb/parallel_for.h>

namespace reachlab::verify::legenstein2010 {
namespace {

NoiseAngles noise_angles_of(const bci::Run& run, std::uint64_t seed) {
  const auto measure = [&](const std::vector<bci::Neuron>& neurons) {
    return noise_angles(
        {.neurons = neurons, .decoder = run.phases[0].decoder}, 50, 50,
        bci::Draw{.seed = seed, .purpose = "bci noise angle", .number = run.realization});
  };
  std::vector<bci::Neuron> scaled = run.phases[0].neurons;
  for (std::size_t i = 0; i < scaled.size(); ++i) {
    scaled[i].gain = run.initial[i].weight_length / scaled[i].weight_length * scaled[i].gain;
  }
  const std::vector<double> before = measure(run.initial);
  const std::vector<double> after = measure(run.phases[0].neurons);
  NoiseAngles angles{.before = moments_of(before).mean(),
                     .after = moments_of(after).mean(),
                     .renormalized = moments_of(measure(scaled)).mean(),
                     .changes = std::vector<double>(before.size())};
  std::ranges::transform(after, before, angles.changes.begin(), std::minus());
  return angles;
}

}  // namespace

const std::vector<NoiseAngles>& noise_angle_study(Examination& exam) {
  const auto& runs = study(exam, 0.5).runs;
  // The same sizes as the study's own.
  return exam.growing_sample<std::vector<NoiseAngles>>(
      exam.quick(), static_cast<double>(experiments(exam, likeliest_experiments)),
      fewest_experiments,
      [&](std::vector<NoiseAngles>& angles, std::size_t first, std::size_t count) {
        angles.resize(first + count);
        tbb::parallel_for(first, first + count, [&](std::size_t i) {
          angles[i] = noise_angles_of(*runs.at(i), exam.seed());
        });
      });
}

Moments moments_over(std::span<const NoiseAngles> angles,
                     const std::function<double(const NoiseAngles&)>& observe) {
  Moments moments;
  for (const NoiseAngles& each : angles) {
    moments.add(observe(each));
  }
  return moments;
}

}  // namespace reachlab::verify::legenstein2010
