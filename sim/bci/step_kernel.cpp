// One step of the reduced cortex, across experiments.
#include "bci/reduced_cortex.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bci/step_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::bci::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// For the experiments in one vector of lanes.
template <class Real>
class Step {
 public:
  using Tag = hn::CappedTag<Real, abreast>;

  HWY_INLINE Step(ReducedState<Real>& state, const Vectors& desired, std::size_t lane)
      : state_(state),
        lane_(lane),
        desired_{converted(desired.x), converted(desired.y), converted(desired.z)} {}

  // The rules differ in what they take from a neuron, which is settled outside the loop.
  template <bool Usual>
  HWY_INLINE void respond(const Each<float>* noise, Vectors& velocity) const {
    const Rule rule = state_.learner.rule;
    const bool from_rate = state_.learner.from_rate;
    const Vector least_level = all(state_.network.exploration);
    const Vector level_growth =
        all(state_.network.exploration * std::sqrt(state_.network.noise_growth));
    const Vector share = get(state_.share);
    Triple sum{all(0), all(0), all(0)};
    for (NeuronLanes<Real>& neuron : state_.neurons) {
      const Vector drive = dot(get(neuron.gain), desired_);
      const Vector level = hn::MulAdd(hn::Sqrt(hn::Max(drive, all(0))), level_growth, least_level);
      const Vector activation = hn::MulAdd(converted(*noise++), level, drive);
      const Vector rate = hn::Max(activation, all(0));
      sum = plus(sum, rate, get(neuron.push));

      const Vector activity = !Usual && from_rate ? rate : activation;
      const Vector earlier = get(neuron.mean_activation);
      const Vector mean = hn::MulAdd(share, activity - earlier, earlier);
      Vector term = activity - mean;
      if (!Usual && rule == Rule::node_perturbation) {
        term = activation - drive;
      } else if (!Usual && rule == Rule::raw_activity) {
        term = activity;
      }
      put(mean, neuron.mean_activation);
      put(term, neuron.activity_term);
      put(drive, neuron.drive);
      put(rate, neuron.rate);
    }
    VectorsOf<Real> pushed;
    put(sum, pushed);
    for (std::size_t lane = lane_; lane < lane_ + hn::Lanes(Tag()); ++lane) {
      velocity.set(lane, pushed.get(lane) - state_.baseline_push.get(lane));
    }
  }

  HWY_INLINE void learn(const Each<double>& rewards) const {
    const Vector reward = converted(rewards);
    const Vector share = get(state_.share);
    const Vector earlier = get(state_.mean_reward);
    const Vector mean = hn::MulAdd(share, reward - earlier, earlier);
    const Vector term = state_.learner.rule == Rule::raw_reward ? reward : reward - mean;
    put(mean, state_.mean_reward);
    put(term, state_.reward_term);
    put(hn::IfThenElseZero(share > all(0), all(1 - state_.learner.memory)), state_.share);
    if (state_.learns && state_.learner.normalize) {
      adapt<true>(term);
    } else if (state_.learns) {
      adapt<false>(term);
    }
  }

 private:
  using Vector = hn::Vec<Tag>;
  struct Triple {
    Vector x, y, z;
  };

  // Adding e x to the weights adds e G y* to the gains, and e (2u + e |x|²) to the squared length.
  template <bool Normalize>
  HWY_INLINE void adapt(Vector reward_term) const {
    const Triple way = times(state_.metric, desired_);
    const Vector input_squared = dot(way, desired_);
    const Vector gate = get(state_.learning_rate) * reward_term;
    for (NeuronLanes<Real>& neuron : state_.neurons) {
      const Vector factor = gate * get(neuron.activity_term);
      const Vector drive = get(neuron.drive);
      const Vector before = get(neuron.squared_length);
      const Vector growth = factor * hn::MulAdd(factor, input_squared, drive + drive);
      const Triple gain = plus(get(neuron.gain), factor, way);
      if constexpr (Normalize) {
        // Normalizing can wear the weights down to the part that the inputs reach, whose squared
        // length is V · G⁻¹V. Rounding must not then make the rest's square negative, because later
        // steps may amplify that without limit.
        const Vector reached = dot(gain, times(state_.inverse_metric, gain));
        const Vector excess =
            hn::IfThenElseZero(get(state_.share) > all(0), hn::Max(growth, reached - before));
        // √(before/whole) - 1, of which a factor so near 1 would keep few digits.
        const Vector whole = before + excess;
        const Vector change = hn::Neg(excess) / (whole + hn::Sqrt(before * whole));
        put(plus(gain, change, gain), neuron.gain);
      } else {
        put(before + growth, neuron.squared_length);
        put(gain, neuron.gain);
      }
    }
  }

  static HWY_INLINE Vector all(double value) { return hn::Set(Tag(), static_cast<Real>(value)); }
  static HWY_INLINE Vector dot(const Triple& a, const Triple& b) {
    return hn::MulAdd(a.x, b.x, hn::MulAdd(a.y, b.y, a.z * b.z));
  }
  static HWY_INLINE Triple plus(const Triple& a, Vector factor, const Triple& b) {
    return {hn::MulAdd(factor, b.x, a.x), hn::MulAdd(factor, b.y, a.y),
            hn::MulAdd(factor, b.z, a.z)};
  }
  HWY_INLINE Triple times(const std::array<VectorsOf<Real>, 3>& rows, const Triple& by) const {
    return {dot(get(rows[0]), by), dot(get(rows[1]), by), dot(get(rows[2]), by)};
  }

  HWY_INLINE Vector get(const Each<Real>& row) const { return hn::Load(Tag(), &row[lane_]); }
  HWY_INLINE Triple get(const VectorsOf<Real>& row) const {
    return {get(row.x), get(row.y), get(row.z)};
  }
  HWY_INLINE void put(Vector value, Each<Real>& row) const { hn::Store(value, Tag(), &row[lane_]); }
  HWY_INLINE void put(const Triple& value, VectorsOf<Real>& row) const {
    put(value.x, row.x);
    put(value.y, row.y);
    put(value.z, row.z);
  }
  template <class Other>
  HWY_INLINE Vector converted(const Each<Other>& row) const {
    if constexpr (std::is_same_v<Other, Real>) {
      return get(row);
    } else {
      Each<Real> values;
      std::copy_n(&row[lane_], hn::Lanes(Tag()), &values[lane_]);
      return get(values);
    }
  }

  ReducedState<Real>& state_;
  std::size_t lane_;
  Triple desired_;
};

template <class Real>
HWY_FLATTEN Vectors respond(ReducedState<Real>& state, const Vectors& desired,
                            const Each<float>* noise) {
  const Learner& learner = state.learner;
  const bool usual = !learner.from_rate &&
                     (learner.rule == Rule::exploratory_hebb || learner.rule == Rule::raw_reward);
  Vectors velocity;
  for (std::size_t lane = 0; lane < abreast; lane += hn::Lanes(typename Step<Real>::Tag())) {
    const Step<Real> step(state, desired, lane);
    usual ? step.template respond<true>(noise, velocity)
          : step.template respond<false>(noise, velocity);
  }
  return velocity;
}

template <class Real>
HWY_FLATTEN void learn(ReducedState<Real>& state, const Vectors& desired,
                       const Each<double>& reward) {
  for (std::size_t lane = 0; lane < abreast; lane += hn::Lanes(typename Step<Real>::Tag())) {
    Step<Real>(state, desired, lane).learn(reward);
  }
}

std::tuple<StepKernel<float>, StepKernel<double>> these_kernels() {
  return {{respond<float>, learn<float>}, {respond<double>, learn<double>}};
}

}  // namespace reachlab::sim::bci::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reachlab::sim::bci {

HWY_EXPORT(these_kernels);

std::tuple<StepKernel<float>, StepKernel<double>> step_kernels() {
  return HWY_DYNAMIC_DISPATCH(these_kernels)();
}

}  // namespace reachlab::sim::bci
#endif
