#include "profile.hpp"

#include <algorithm>
#include <cmath>

namespace reachlab::fit {
namespace {

// The less a learner learns, the longer its initial aim shows, and the more there is to gain by
// fitting that aim to the noise. So the plain likelihood favours low rates, and its intervals held
// a rate of 0.05 as seldom as 86 times in 100. Cox and Reid's (1987) adjustment takes that gain
// out. A value is accepted if either likelihood accepts it, so an interval always holds the
// estimate.
struct Point : Peak {
  double adjusted = 0;
};

class Profiler {
 public:
  Profiler(Scoring& scoring, std::span<const Peak> peaks)
      : scoring_(scoring),
        errors_(scoring.standard_errors(peaks.front().at)),
        best_(point_at(peaks.front())),
        summit_(best_.log_likelihood),
        adjusted_summit_(best_.adjusted),
        extremes_(2 * best_.at.size(), best_),
        ends_(extremes_.size(), std::nan("")) {
    std::vector<Point> points;
    for (const Peak& peak : peaks) {
      points.push_back(point_at(peak));
      adjusted_summit_ = std::max(adjusted_summit_, points.back().adjusted);
    }
    for (const Point& point : points) {
      record(point);
      if (depth_of(point, 1) < z_95) {
        add_camp(point);
      }
    }
  }

  // One parameter's walk may find ground that takes another's further, so they are repeated.
  Profiles run() {
    for (int pass = 0; pass < 3; ++pass) {
      const std::size_t camps = camps_.size();
      for (std::size_t side = 0; side < ends_.size(); ++side) {
        if (pass > 0 && camps_.size() > 1) {
          try_camps(side, tried_camps_);
        }
        if (!(sign_of(side) * (ends_[side] - extremes_[side].at[side / 2]) >= 0)) {
          ends_[side] = walk(side);
        }
      }
      tried_camps_ = pass > 0 && camps > 1 ? camps : 0;
    }
    Profiles profiles{.best = best_};
    for (std::size_t side = 0; side < ends_.size(); side += 2) {
      profiles.low.push_back(std::min(ends_[side], extremes_[side].at[side / 2]));
      profiles.high.push_back(std::max(ends_[side + 1], extremes_[side + 1].at[side / 2]));
    }
    return profiles;
  }

 private:
  // Side 2i is the low end of coordinate i, and side 2i + 1 its high end.
  static double sign_of(std::size_t side) { return side % 2 == 0 ? -1 : 1; }
  double bound_of(std::size_t side) const {
    return side % 2 == 0 ? scoring_.least(side / 2) : scoring_.most(side / 2);
  }

  Point point_at(Peak peak) {
    const double adjusted = peak.log_likelihood - std::log(scoring_.aim_precision(peak.at)) / 2;
    return {std::move(peak), adjusted};
  }

  // The root of the likelihood-ratio statistic, which grows about linearly away from a peak.
  // Coordinate 0 is the initial aim, which cannot be adjusted for itself.
  double depth_of(const Point& point, std::size_t index) const {
    const double plain = summit_ - point.log_likelihood;
    const double fall = index == 0 ? plain : std::min(plain, adjusted_summit_ - point.adjusted);
    return std::sqrt(2 * std::max(fall, 0.0));
  }

  void record(const Point& point) {
    adjusted_summit_ = std::max(adjusted_summit_, point.adjusted);
    if (point.log_likelihood > best_.log_likelihood) {
      best_ = point;
    }
    for (std::size_t side = 0; side < extremes_.size(); ++side) {
      if (depth_of(point, side / 2) < z_95 &&
          sign_of(side) * (point.at[side / 2] - extremes_[side].at[side / 2]) > 0) {
        extremes_[side] = point;
      }
    }
  }

  // Camps are accepted points unlike each other: other peaks, and places on a bound, where a
  // parameter may have ceased to matter.
  void add_camp(const Peak& point) {
    const auto alike = [&](const Peak& camp) {
      for (std::size_t i = 0; i < errors_.size(); ++i) {
        const double range = scoring_.most(i) - scoring_.least(i);
        if (std::abs(camp.at[i] - point.at[i]) > std::min(errors_[i], range / 4)) {
          return false;
        }
      }
      return true;
    };
    if (camps_.size() < 8 && std::ranges::none_of(camps_, alike)) {
      camps_.push_back(point);
    }
  }

  Point climb_with(std::size_t index, double value, std::vector<double> start) {
    start[index] = value;
    Point point = point_at(scoring_.climb(std::move(start), 1e-3, index));
    record(point);
    return point;
  }

  void try_camps(std::size_t side, std::size_t first) {
    const std::size_t index = side / 2;
    const double beyond = std::clamp(ends_[side] + 0.03 * (ends_[side] - camps_[0].at[index]),
                                     scoring_.least(index), scoring_.most(index));
    for (std::size_t i = first; i < camps_.size() && ends_[side] != bound_of(side); ++i) {
      climb_with(index, beyond, camps_[i].at);
    }
  }

  // Steps outwards until a value is rejected, then closes in on the crossing by false position.
  double walk(std::size_t side) {
    const std::size_t index = side / 2;
    const double bound = bound_of(side);
    Point inside = extremes_[side];
    // It was accepted before the adjusted likelihood's summit was known.
    if (depth_of(inside, index) >= z_95) {
      return inside.at[index];
    }
    std::optional<Point> outside;
    const double scale = scoring_.parameters()[index].scale == Scale::squared
                             ? std::max(inside.at[index], 1e-3)
                             : (scoring_.most(index) - scoring_.least(index)) / 8;
    double stride = std::min(z_95 * errors_[index], scale);
    for (int step = 0; step < 60 && inside.at[index] != bound; ++step) {
      const double from = inside.at[index];
      const double depth = depth_of(inside, index);
      double next =
          std::clamp(from + sign_of(side) * stride, scoring_.least(index), scoring_.most(index));
      if (outside) {
        const double share = (z_95 - depth) / (depth_of(*outside, index) - depth);
        next = std::lerp(from, outside->at[index], std::clamp(share, 0.1, 0.9));
        if (std::abs(next - from) < 1e-3 * std::abs(from - camps_[0].at[index])) {
          return next;
        }
      }
      Point point = climb_with(index, next, inside.at);
      const double reached = depth_of(point, index);
      const double end = std::lerp(from, next, (z_95 - depth) / (reached - depth));
      if (std::abs(reached - z_95) < 0.03 && reached > depth && next != bound &&
          std::abs(end - next) < 0.02 * std::abs(next - camps_[0].at[index])) {
        return std::clamp(end, scoring_.least(index), scoring_.most(index));
      }
      if (reached < z_95) {
        stride *= std::clamp((z_95 - reached) / std::max(reached - depth, 1e-9), 0.05, 3.0);
        inside = std::move(point);
      } else {
        outside = std::move(point);
      }
    }
    if (inside.at[index] == bound) {
      add_camp(inside);
    }
    return inside.at[index];
  }

  Scoring& scoring_;
  std::vector<double> errors_;
  Point best_;
  double summit_;
  double adjusted_summit_;       // the highest met so far
  std::vector<Point> extremes_;  // for each side, the accepted point that lies furthest out
  std::vector<double> ends_;
  std::vector<Peak> camps_;
  std::size_t tried_camps_ = 0;
};

}  // namespace

Profiles profile(Scoring& scoring, std::span<const Peak> peaks) {
  return Profiler(scoring, peaks).run();
}

}  // namespace reachlab::fit
