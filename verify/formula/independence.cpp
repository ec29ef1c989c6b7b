#include "verify/formula/independence.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace reachlab::verify {
namespace {

// As from a sampler that seeds a generator of its own on each call. Samples that hardly vary may
// well start alike.
bool starts_alike(const std::vector<double>& batch, const std::vector<double>& last) {
  constexpr int telling_changes = 100;
  int changes = 0;
  for (std::size_t i = 0; i < std::min(batch.size(), last.size()) && batch[i] == last[i]; ++i) {
    changes += i > 0 && batch[i] != batch[i - 1] ? 1 : 0;
  }
  return changes >= telling_changes;
}

}  // namespace

void IndependenceTests::add(std::vector<double> batch) {
  constexpr double long_enough = 4096;
  const auto length = static_cast<double>(batch.size());
  repeated_ = repeated_ || starts_alike(batch, last_);
  last_ = std::move(batch);
  if (!middle_) {
    middle_ = std::reduce(last_.begin(), last_.end()) / length;
    return;
  }
  double above = 0;
  for (const double sample : last_) {
    const bool is_above = sample > *middle_;
    changes_ += is_above != last_above_ ? 1 : 0;
    above += is_above ? 1 : 0;
    last_above_ = is_above;
  }
  count_ += length;
  above_ += above;
  if (length >= long_enough) {
    long_ones_.batches += 1;
    long_ones_.count += length;
    long_ones_.above += above;
    long_ones_.squares += above * above / length;
  }
}

// The runs test of Wald and Wolfowitz (1940).
bool IndependenceTests::neighbours_are_alike() const {
  constexpr double enough_for_normality = 1000;
  constexpr double standard_deviations = 7;
  const double expected = 2 * above_ * (count_ - above_) / count_;
  return std::min(above_, count_ - above_) >= enough_for_normality &&
         expected - changes_ > standard_deviations * expected / std::sqrt(count_);
}

// Pearson's χ² between batches, against the bound of Laurent and Massart (2000).
bool IndependenceTests::batches_differ() const {
  constexpr double least_share = 0.02;
  constexpr double log_odds = 25;
  const double share = long_ones_.above / long_ones_.count;
  const double freedom = long_ones_.batches - 1;
  return freedom > 0 && std::min(share, 1 - share) >= least_share &&
         (long_ones_.squares - share * long_ones_.above) / (share * (1 - share)) >
             freedom + 2 * std::sqrt(freedom * log_odds) + 2 * log_odds;
}

std::string IndependenceTests::fault() const {
  if (repeated_) {
    return "the sampler gave the same samples twice; it must take all its randomness from the "
           "generator or the seed that it is given";
  }
  if (batches_differ()) {
    return "the samples are not independent, since those of one call are alike; everything that is "
           "random must be drawn anew for each sample, and not once for all";
  }
  return neighbours_are_alike()
             ? "the samples are not independent, since neighbours are alike; each must be a fresh "
               "draw of everything that is random, such as a new learner and not the next trial"
             : "";
}

}  // namespace reachlab::verify
