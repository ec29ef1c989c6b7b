// One step of the reduced cortex, across its neurons.
#include "bci/reduced_cortex.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bci/step_kernel.cpp"
#include <hwy/foreach_target.h>

#include "vector/ops-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {
namespace {

using bci::group_size;
using bci::GroupRow;
using bci::NeuronGroup;
using bci::ReducedState;
using bci::Vector3;

HWY_INLINE Vector get(const GroupRow& row, std::size_t place) {
  return hn::Load(Doubles(), &row[place]);
}

HWY_INLINE void put(Vector value, GroupRow& row, std::size_t place) {
  hn::Store(value, Doubles(), &row[place]);
}

// The order of the sum is fixed, so that the width of a vector does not change its rounding.
HWY_INLINE double total(const GroupRow& row) {
  return ((row[0] + row[1]) + (row[2] + row[3])) + ((row[4] + row[5]) + (row[6] + row[7]));
}

// Returns the cursor's velocity.
Vector3 respond(ReducedState& state, const Vector3& desired, const double* uniforms) {
  const bci::Rule rule = state.learner.rule;
  const Vector mean_share =
      all(rule == bci::Rule::exploratory_hebb || rule == bci::Rule::raw_reward ? 1 : 0);
  const Vector drive_share = all(rule == bci::Rule::node_perturbation ? 1 : 0);
  const bool from_rate = state.learner.from_rate && rule != bci::Rule::node_perturbation;
  const Vector exploration = all(state.network.exploration);
  const Vector growth = all(state.network.noise_growth);
  const Vector kept = all(state.memory);
  const Vector desired_x = all(desired.x);
  const Vector desired_y = all(desired.y);
  const Vector desired_z = all(desired.z);
  std::array<GroupRow, 3> sums;
  for (std::size_t place = 0; place < group_size; place += vector_width()) {
    Vector x = all(0);
    Vector y = all(0);
    Vector z = all(0);
    const double* uniform = uniforms + place;
    for (NeuronGroup& group : state.groups) {
      const Vector drive = hn::MulAdd(get(group.gain_x, place), desired_x,
                                      hn::MulAdd(get(group.gain_y, place), desired_y,
                                                 hn::Mul(get(group.gain_z, place), desired_z)));
      const Vector base_noise =
          hn::Mul(exploration, hn::MulAdd(hn::Load(Doubles(), uniform), all(2), all(-1)));
      const Vector root = hn::Sqrt(hn::Mul(growth, hn::Max(drive, all(0))));
      const Vector activation = hn::MulAdd(base_noise, root, hn::Add(drive, base_noise));
      const Vector rate = hn::Max(activation, all(0));
      const Vector excess = hn::Sub(rate, get(group.baseline, place));
      x = hn::MulAdd(excess, get(group.push_x, place), x);
      y = hn::MulAdd(excess, get(group.push_y, place), y);
      z = hn::MulAdd(excess, get(group.push_z, place), z);

      const Vector activity = from_rate ? rate : activation;
      const Vector mean =
          hn::MulAdd(kept, hn::Sub(get(group.mean_activation, place), activity), activity);
      put(mean, group.mean_activation, place);
      put(hn::NegMulAdd(mean_share, mean, hn::NegMulAdd(drive_share, drive, activity)),
          group.activity_term, place);
      put(drive, group.drive, place);
      put(rate, group.rate, place);
      uniform += group_size;
    }
    put(x, sums[0], place);
    put(y, sums[1], place);
    put(z, sums[2], place);
  }
  return {total(sums[0]), total(sums[1]), total(sums[2])};
}

// V · G⁻¹V: the squared length of the part of the weights that the inputs reach.
HWY_INLINE Vector reached_squared(const ReducedState& state, Vector x, Vector y, Vector z) {
  const auto& [row_x, row_y, row_z] = state.inverse_metric;
  const Vector with_x =
      hn::MulAdd(x, all(row_x.x), hn::MulAdd(y, all(2 * row_x.y), hn::Mul(z, all(2 * row_x.z))));
  const Vector with_y = hn::MulAdd(y, all(row_y.y), hn::Mul(z, all(2 * row_y.z)));
  return hn::MulAdd(x, with_x, hn::MulAdd(y, with_y, hn::Mul(hn::Mul(z, z), all(row_z.z))));
}

// Adding e x to the weights adds e G y* to the gains, and e (2u + e |x|²) to the squared length.
template <bool Normalize>
HWY_INLINE void adapt(ReducedState& state, const Vector3& desired) {
  const Vector3 way{dot(state.metric[0], desired), dot(state.metric[1], desired),
                    dot(state.metric[2], desired)};
  const Vector input_squared = all(dot(way, desired));
  const Vector gate = all(state.learning_rate * state.reward_term);
  for (NeuronGroup& group : state.groups) {
    for (std::size_t place = 0; place < group_size; place += vector_width()) {
      const Vector factor = hn::Mul(gate, get(group.activity_term, place));
      const Vector drive = get(group.drive, place);
      const Vector before = get(group.squared_length, place);
      const Vector after =
          hn::MulAdd(factor, hn::MulAdd(factor, input_squared, hn::Add(drive, drive)), before);
      Vector x = hn::MulAdd(factor, all(way.x), get(group.gain_x, place));
      Vector y = hn::MulAdd(factor, all(way.y), get(group.gain_y, place));
      Vector z = hn::MulAdd(factor, all(way.z), get(group.gain_z, place));
      if constexpr (Normalize) {
        // Normalizing can wear the rest of the weights down to nothing. Rounding must not then make
        // its square negative, because later steps may amplify that without limit.
        const Vector whole = hn::Max(after, reached_squared(state, x, y, z));
        const Vector shrink = hn::Sqrt(hn::Div(before, whole));
        x = hn::Mul(x, shrink);
        y = hn::Mul(y, shrink);
        z = hn::Mul(z, shrink);
      } else {
        put(after, group.squared_length, place);
      }
      put(x, group.gain_x, place);
      put(y, group.gain_y, place);
      put(z, group.gain_z, place);
    }
  }
}

void reinforce(ReducedState& state, const Vector3& desired, double reward) {
  state.mean_reward = reward + state.memory * (state.mean_reward - reward);
  state.memory = state.learner.memory;
  state.reward_term =
      state.learner.rule == bci::Rule::raw_reward ? reward : reward - state.mean_reward;
  if (state.learning_rate > 0 && state.learner.normalize) {
    adapt<true>(state, desired);
  } else if (state.learning_rate > 0) {
    adapt<false>(state, desired);
  }
}

}  // namespace

bci::StepKernel this_step_kernel() { return {respond, reinforce}; }

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reachlab::sim {

HWY_EXPORT(this_step_kernel);

bci::StepKernel bci::step_kernel() { return HWY_DYNAMIC_DISPATCH(this_step_kernel)(); }

}  // namespace reachlab::sim
#endif
