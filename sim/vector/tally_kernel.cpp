// The sums of an Outcome, in SIMD lanes.
#include "vector/batch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "vector/tally_kernel.cpp"
#include <hwy/foreach_target.h>

#include "vector/ops-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reachlab::sim::HWY_NAMESPACE {

template <bool EveryRow>
HWY_INLINE void tally_lanes(std::size_t rows, Vector taken, Batch& batch, std::size_t lane) {
  Vector rewards = all(0);
  Vector hits = all(0);
  Vector noiseless_hits = all(0);
  Vector errors = all(0);
  Vector noiseless_errors = all(0);
  Vector largest = all(0);
  for (std::size_t row = 0; row < rows; ++row) {
    const auto counted = [&](Vector value) HWY_ATTR {
      return EveryRow ? value
                      : hn::IfThenElseZero(hn::Lt(all(static_cast<double>(row)), taken), value);
    };
    const Vector error = load(batch.error[row], lane);
    const Vector noiseless = load(batch.noiseless_error[row], lane);
    const Vector size = load(batch.target_size[row], lane);
    rewards = hn::Add(rewards, counted(load(batch.reward[row], lane)));
    hits = hn::Add(hits, counted(one_if(hn::Lt(error, size))));
    noiseless_hits = hn::Add(noiseless_hits, counted(one_if(hn::Lt(noiseless, size))));
    errors = hn::Add(errors, counted(error));
    noiseless_errors = hn::Add(noiseless_errors, counted(noiseless));
    largest = hn::Max(largest, counted(noiseless));
  }
  Sums& sums = batch.sums;
  add_to(sums.trials, lane, taken);
  add_to(sums.rewards, lane, rewards);
  add_to(sums.hits, lane, hits);
  add_to(sums.noiseless_hits, lane, noiseless_hits);
  add_to(sums.error, lane, errors);
  add_to(sums.noiseless_error, lane, noiseless_errors);
  store(hn::Max(load(sums.max_noiseless_error, lane), largest), sums.max_noiseless_error, lane);
}

void tally(std::size_t rows, Batch& batch) {
  for (std::size_t lane = 0; lane < lanes; lane += vector_width()) {
    const Vector taken = hn::Sub(load(batch.trials, lane), load(batch.sums.trials, lane));
    if (hn::AllTrue(Doubles(), hn::Eq(taken, all(static_cast<double>(rows))))) {
      tally_lanes<true>(rows, taken, batch, lane);
    } else {
      tally_lanes<false>(rows, taken, batch, lane);
    }
  }
}

}  // namespace reachlab::sim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reachlab::sim {

HWY_EXPORT(tally);

void tally(std::size_t rows, Batch& batch) { HWY_DYNAMIC_DISPATCH(tally)(rows, batch); }

}  // namespace reachlab::sim
#endif
