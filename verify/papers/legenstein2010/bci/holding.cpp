#include "verify/papers/legenstein2010/bci/holding.hpp"

#include <tbb/parallel_for.h>

#include <reachlab/core/checks.hpp>

namespace reachlab::verify::legenstein2010 {
namespace {

constexpr int block_steps = 2000;
constexpr std::uint64_t pilot_blocks = 200;
constexpr double fewest_blocks = 48;

// A step of up to 40 neurons costs about as much as this many trials of one target.
constexpr double step_work = 20;

std::array<double, 3> parts_of(bci::Vector3 vector) { return {vector.x, vector.y, vector.z}; }

// Fewer firing steps than this in a block make its mean too skewed for Student's t.
constexpr double fewest_firings = 50;

std::vector<Moments> measure_blocks(Examination& exam, const Held& held,
                                    const std::vector<BlockMeasure>& measures, std::uint64_t blocks,
                                    const std::string& purpose) {
  const sim::Sampling sampling = shared_sampling(exam, blocks, purpose);
  std::vector<std::vector<bci::Response>> responses(blocks);
  tbb::parallel_for(std::uint64_t{0}, blocks, [&](std::uint64_t block) {
    responses[block] = hold(held.circuit, held.learner, held.desired, block_steps,
                            {.seed = sampling.seed, .purpose = sampling.purpose, .number = block});
  });
  std::vector<Moments> moments(measures.size());
  for (const std::vector<bci::Response>& block : responses) {
    for (std::size_t i = 0; i < moments.size(); ++i) {
      moments[i].add(measures[i](block));
    }
  }
  return moments;
}

}  // namespace

analytics::CorticalNoise noise_at(const Parameters& p) {
  check(p.exploration >= least_exploration, "--exploration", p.exploration,
        "at least 1e-9, so that there is noise to measure");
  return {.exploration = p.exploration, .growth = p.noise_growth};
}

std::vector<double> drives_of(Examination& exam, std::vector<double> usual) {
  const analytics::CorticalNoise noise = noise_at(exam.at());
  std::vector<double> drives;
  for (const double drive : exam.values_of(&Parameters::drive, std::move(usual))) {
    const double firing = (1 + drive / noise.half_width(drive)) / 2;
    if (firing <= 0 || firing * block_steps >= fewest_firings) {
      drives.push_back(drive);
    } else {
      exam.evidence().gaps.push_back({fmt::format(
          "Not checked at ν = {}, u = {}: the neuron fires on only {:.2g}% of the steps.",
          noise.exploration, drive, 100 * firing)});
    }
  }
  return drives;
}

Held lone_neurons(const analytics::CorticalNoise& noise, const std::vector<double>& drives) {
  Held held{
      .circuit = {.network = {.exploration = noise.exploration, .noise_growth = noise.growth}},
      .desired = {1, 0, 0}};
  held.circuit.neurons.reserve(drives.size());
  for (const double drive : drives) {
    held.circuit.neurons.push_back({.gain = {drive, 0, 0}});
  }
  held.circuit.decoder.resize(drives.size());
  return held;
}

analytics::HeldNetwork Held::described() const {
  analytics::HeldNetwork network{.neurons = {},
                                 .desired = parts_of(desired),
                                 .noise = {.exploration = circuit.network.exploration,
                                           .growth = circuit.network.noise_growth}};
  network.neurons.reserve(circuit.neurons.size());
  for (std::size_t i = 0; i < circuit.neurons.size(); ++i) {
    network.neurons.push_back({dot(circuit.neurons[i].gain, desired), circuit.decoder[i].baseline,
                               parts_of(circuit.decoder[i].push)});
  }
  return network;
}

Held untrained_network(Examination& exam, double exploration, Rule rule) {
  bci::Circuit circuit{.network = {.exploration = exploration}};
  const bci::Phase glance{.trials = 1, .perturbation = {.share = 0.5}, .learning = false};
  bci::simulate({.phases = {glance}}, shared_sampling(exam, 1, "held"), [&](const bci::Run& run) {
    circuit.neurons = run.initial;
    circuit.decoder = run.phases[0].decoder;
  });
  const auto clearance = [&](bci::Vector3 corner) {
    double least = infinity;
    for (const bci::Neuron& neuron : circuit.neurons) {
      least = std::min(least, std::abs(dot(neuron.gain, corner)));
    }
    return least;
  };
  return {.circuit = circuit,
          .desired = unit(std::ranges::max(bci::cube_corners(), {}, clearance)),
          .learner = {.rule = rule}};
}

std::vector<BlockMeasure> each_neuron(double bci::Response::*field, std::size_t neurons) {
  std::vector<BlockMeasure> measures;
  measures.reserve(neurons);
  for (std::size_t i = 0; i < neurons; ++i) {
    measures.emplace_back([=](const std::vector<bci::Response>& block) { return block[i].*field; });
  }
  return measures;
}

std::vector<Moments> sample_blocks(Examination& exam, const Held& held,
                                   double bci::Response::*field, std::uint64_t blocks,
                                   const std::string& purpose) {
  return measure_blocks(exam, held, each_neuron(field, held.circuit.neurons.size()), blocks,
                        purpose);
}

std::vector<Measurement> resolve(Examination& exam, const Held& held,
                                 const std::vector<BlockMeasure>& measures,
                                 const std::vector<Prediction>& predictions, double false_alarm,
                                 const std::string& purpose) {
  if (measures.empty()) {
    return {};
  }
  // So that no two points of a grid share their noise.
  const std::string name = fmt::format("{} at {} {} {}", purpose, held.circuit.network.exploration,
                                       held.circuit.network.noise_growth, held.learner.memory);
  const std::vector<Moments> pilot =
      measure_blocks(exam, held, measures, pilot_blocks, name + ", pilot");
  double needed = 0;
  for (std::size_t i = 0; i < pilot.size(); ++i) {
    const double wanted = exam.resolution() * predictions[i].unit();
    const double margin = std::max(wanted - 2 * predictions[i].allowance, wanted / 3);
    needed = std::max(
        needed, pilot[i].variance() * std::pow(margin_in_standard_errors(false_alarm) / margin, 2));
  }
  // The factor covers five standard errors of the pilot's variances.
  const double blocks = std::ceil(1.75 * needed) + fewest_blocks;
  const double settling = 20 / (1 - held.learner.memory);
  const double all_steps = blocks * (block_steps + settling);
  const double size = std::max(1.0, static_cast<double>(held.circuit.neurons.size()) / 40);
  if (!(all_steps * step_work * size <= std::min(exam.work_budget(), 2e10))) {
    throw Unaffordable(fmt::format("it would take {:.2g} steps", all_steps));
  }
  std::vector<Measurement> measurements(pilot.size());
  std::ranges::transform(
      measure_blocks(exam, held, measures, static_cast<std::uint64_t>(blocks), name),
      measurements.begin(), [&](const Moments& each) { return measure_mean(each, false_alarm); });
  return measurements;
}

}  // namespace reachlab::verify::legenstein2010
