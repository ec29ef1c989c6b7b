// Profile-likelihood intervals. To test a value of one parameter, hold it there and fit the others
// again; the interval is all the values that RatioTest accepts. Each end is found by a walk: step
// outwards until a value is rejected, then close in on the crossing.
//
// A likelihood may have several ridges, and a walk follows only the one that it starts on. So
// places on other ridges are kept as camps, and a value just beyond each end is tried from each of
// them.
#include "profile.hpp"

#include <algorithm>
#include <cmath>

namespace reachlab::fit {
namespace {

// In log-likelihood. The ends lie 1.92 below the summit, so this moves them by under 0.1%.
constexpr double refit_tolerance = 1e-3;

// A walk may find a ridge that takes another parameter's end further, so the walks are repeated.
constexpr int passes = 3;
constexpr std::size_t most_camps = 8;
// Two places count as one camp if each coordinate is within a standard error, and within this share
// of its range: a standard error is huge where the likelihood is flat.
constexpr double camp_width = 0.25;
// Camps try a value so much further out than an end, as a share of the interval's arm.
constexpr double beyond_the_end = 0.03;

// A walk's first stride is the arm that a normal law would give, but at most this share of the
// range. A variance's range is vast, so there the limit is its own size, or the least below.
constexpr double longest_first_stride = 1.0 / 8;
constexpr double least_variance_stride = 1e-3;
// Each later stride aims at the crossing, but stays within these multiples of the last.
constexpr double least_stride_factor = 0.05;
constexpr double most_stride_factor = 3;
constexpr double least_deepening = 1e-9;  // on level ground, for the division
// False position creeps if it lands beside one end of its bracket, so it keeps this share away.
constexpr double bracket_margin = 0.1;
constexpr int most_steps = 60;

// A walk has arrived if its depth is this near to z_95, and the last correction is below this share
// of the arm. At a cliff, where the depth jumps, it has once its steps are below the third share.
constexpr double depth_tolerance = 0.03;
constexpr double correction_tolerance = 0.02;
constexpr double step_tolerance = 1e-3;

// One end of one parameter's interval.
struct End {
  std::size_t index;  // of its coordinate
  double outwards;    // -1 for the low end, +1 for the high one
  double bound;
  Judged furthest;                      // of the accepted places
  std::optional<double> crossing = {};  // where the last walk ended

  bool is_beyond(double value, double other) const { return outwards * (value - other) > 0; }
  bool needs_walk() const { return !crossing || is_beyond(furthest.at[index], *crossing); }
  double value() const { return needs_walk() ? furthest.at[index] : *crossing; }
};

class Profiler {
 public:
  Profiler(Scoring& scoring, std::span<const Peak> peaks)
      : scoring_(scoring),
        landscape_(scoring.landscape()),
        test_(landscape_, peaks.front()),
        errors_(scoring.standard_errors(peaks.front().at)),
        estimate_(peaks.front().at),
        best_(peaks.front()) {
    // All are judged before any is accepted, since each may raise the adjusted summit.
    std::vector<Judged> judged(peaks.size());
    std::ranges::transform(peaks, judged.begin(),
                           [&](const Peak& peak) { return test_.judge(peak); });
    for (std::size_t i = 0; i < estimate_.size(); ++i) {
      ends_.push_back(
          {.index = i, .outwards = -1, .bound = landscape_.least(i), .furthest = judged.front()});
      ends_.push_back(
          {.index = i, .outwards = 1, .bound = landscape_.most(i), .furthest = judged.front()});
    }
    for (const Judged& peak : judged) {
      remember(peak);
      if (test_.accepts(peak)) {
        add_camp(peak.at);
      }
    }
  }

  Profiles run() {
    std::size_t camps_tried = 0;
    for (int pass = 0; pass < passes; ++pass) {
      const std::size_t camps_at_start = camps_.size();
      for (End& end : ends_) {
        if (pass > 0 && camps_.size() > 1) {
          try_beyond(end, camps_tried);
        }
        if (end.needs_walk()) {
          end.crossing = walk(end);
        }
      }
      camps_tried = pass > 0 && camps_at_start > 1 ? camps_at_start : 0;
    }
    Profiles profiles{.best = best_};
    for (const End& end : ends_) {
      (end.outwards < 0 ? profiles.low : profiles.high).push_back(end.value());
    }
    return profiles;
  }

 private:
  double within_bounds(std::size_t index, double value) const {
    return std::clamp(value, landscape_.least(index), landscape_.most(index));
  }

  // The distance from the estimate.
  double arm(std::size_t index, double value) const { return std::abs(value - estimate_[index]); }

  // A place found for one end may be the furthest yet for another.
  void remember(const Judged& place) {
    if (place.log_likelihood > best_.log_likelihood) {
      best_ = static_cast<const Peak&>(place);
    }
    for (End& end : ends_) {
      if (test_.accepts(place, end.index) &&
          end.is_beyond(place.at[end.index], end.furthest.at[end.index])) {
        end.furthest = place;
      }
    }
  }

  // Camps are other peaks, and places on a bound, where a parameter may have ceased to matter.
  void add_camp(const Coordinates& place) {
    const auto is_near = [&](const Coordinates& camp) {
      for (std::size_t i = 0; i < place.size(); ++i) {
        if (std::abs(camp[i] - place[i]) > std::min(errors_[i], camp_width * landscape_.range(i))) {
          return false;
        }
      }
      return true;
    };
    if (camps_.size() < most_camps && std::ranges::none_of(camps_, is_near)) {
      camps_.push_back(place);
    }
  }

  Judged refit_holding(std::size_t index, double value, Coordinates start) {
    start[index] = value;
    Judged place = test_.judge(scoring_.climb(std::move(start), refit_tolerance, index));
    remember(place);
    return place;
  }

  // If a camp's ridge accepts that value, the end needs another walk.
  void try_beyond(const End& end, std::size_t first_camp) {
    const double crossing = *end.crossing;
    const double value =
        within_bounds(end.index, crossing + beyond_the_end * (crossing - estimate_[end.index]));
    for (std::size_t camp = first_camp; camp < camps_.size() && crossing != end.bound; ++camp) {
      refit_holding(end.index, value, camps_[camp]);
    }
  }

  double first_stride(std::size_t index, double from) const {
    const bool is_variance = landscape_.parameters()[index].scale == Scale::squared;
    const double longest = is_variance ? std::max(from, least_variance_stride)
                                       : longest_first_stride * landscape_.range(index);
    return std::min(z_95 * errors_[index], longest);
  }

  // The depth is nearly linear in the parameter, so the next try is where the line through the two
  // places reaches z_95.
  double false_position(std::size_t index, const Judged& accepted, const Judged& rejected) const {
    const double depth = test_.depth_of(accepted, index);
    const double share = (z_95 - depth) / (test_.depth_of(rejected, index) - depth);
    return std::lerp(accepted.at[index], rejected.at[index],
                     std::clamp(share, bracket_margin, 1 - bracket_margin));
  }

  double walk(const End& end) {
    const std::size_t index = end.index;
    Judged accepted = end.furthest;
    // It was accepted before the adjusted summit had risen to where it is now.
    if (!test_.accepts(accepted, index)) {
      return accepted.at[index];
    }
    std::optional<Judged> rejected;
    double stride = first_stride(index, accepted.at[index]);
    for (int step = 0; step < most_steps && accepted.at[index] != end.bound; ++step) {
      const double from = accepted.at[index];
      const double next = rejected ? false_position(index, accepted, *rejected)
                                   : within_bounds(index, from + end.outwards * stride);
      if (rejected && std::abs(next - from) < step_tolerance * arm(index, from)) {
        return next;
      }

      const double depth_before = test_.depth_of(accepted, index);
      Judged place = refit_holding(index, next, accepted.at);
      const double depth = test_.depth_of(place, index);
      const double deepening = depth - depth_before;
      const double crossing = std::lerp(from, next, (z_95 - depth_before) / deepening);
      if (std::abs(depth - z_95) < depth_tolerance && deepening > 0 && next != end.bound &&
          std::abs(crossing - next) < correction_tolerance * arm(index, next)) {
        return within_bounds(index, crossing);
      }

      if (depth < z_95) {
        stride *= std::clamp((z_95 - depth) / std::max(deepening, least_deepening),
                             least_stride_factor, most_stride_factor);
        accepted = std::move(place);
      } else {
        rejected = std::move(place);
      }
    }
    if (accepted.at[index] == end.bound) {
      add_camp(accepted.at);
    }
    return accepted.at[index];
  }

  Scoring& scoring_;
  Landscape& landscape_;
  RatioTest test_;
  std::vector<double> errors_;  // standard errors at the estimate
  Coordinates estimate_;
  Peak best_;
  std::vector<End> ends_;
  std::vector<Coordinates> camps_;
};

}  // namespace

Profiles profile(Scoring& scoring, std::span<const Peak> peaks) {
  return Profiler(scoring, peaks).run();
}

}  // namespace reachlab::fit
