// Jumps over misses exactly, without the probability of a reward. The target lies inside a sector
// of the noise's plane whose probability is elementary. So: wait a geometric time for noise in the
// sector, draw it there by inversion, and test it against the target.
#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <optional>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/stop.hpp>

#include "engines.hpp"

namespace reachlab::sim {
namespace {

// What one draw costs, in trials of the vector engine.
constexpr double work_per_draw = 100;

// The most that Outcome::wide_trials holds on x86-64. Every machine stops there.
constexpr double most_log_trials = 11356;

// x·exp(exponent), where exp(exponent) alone may be beyond a double.
double times_exp(double x, double exponent) {
  return exponent == 0 || std::isinf(x) ? x : std::exp(std::log(x) + exponent);
}

class Sector {
 public:
  Sector(double error, double target_size, double noise)
      : distance_(std::sqrt(error)),
        target_size_(target_size),
        radius_(std::sqrt(target_size)),
        two_variances_(2 * noise * noise),
        inner_(std::max(0.0, distance_ - radius_)),
        half_angle_(inner_ > 0 ? std::asin(radius_ / distance_) : std::numbers::pi) {
    const double span =
        inner_ > 0 ? 4 * distance_ * radius_ : (distance_ + radius_) * (distance_ + radius_);
    ring_share_ = -std::expm1(-span / two_variances_);
    const double share = half_angle_ / std::numbers::pi * ring_share_;
    const double exponent = inner_ * inner_ / two_variances_;
    const double probability = share * std::exp(-exponent);
    if (probability > 1e-290) {
      wait_scale_ = -1 / std::log1p(-probability);
    } else {
      log_unit_ = exponent - std::log(share);
    }
  }

  double log_probability() const {
    return log_unit_ > 0 ? -log_unit_ : std::log(-std::expm1(-1 / wait_scale_));
  }

  /// Waits are in units of exp(log_unit) trials: single trials, unless 1/q nears the largest
  /// double.
  double log_unit() const { return log_unit_; }

  /// The wait up to and including the next trial whose noise is in the sector.
  double draw_wait(Generator& random) const {
    const double time = -std::log(random.uniform()) * wait_scale_;
    return log_unit_ > 0 ? time : std::floor(time) + 1;
  }

  /// Noise in the sector, with the error along the x axis; nothing if it misses the target.
  std::optional<Vector2> draw_hit(Generator& random) const {
    const double added = -two_variances_ * std::log1p(-ring_share_ * (1 - random.uniform()));
    const double length = std::sqrt(inner_ * inner_ + added);
    const double half_turn = half_angle_ * (random.uniform() - 0.5);
    const double sin = std::sin(half_turn);
    const double cos = std::cos(half_turn);
    // The distance past the centre, arranged to keep its digits for a tiny target.
    const double past = inner_ > 0 ? added / (length + inner_) - radius_ : length - distance_;
    if (past * past + 4 * length * distance_ * sin * sin >= target_size_) {
      return std::nullopt;
    }
    return Vector2(length * (1 - 2 * sin * sin), length * 2 * sin * cos);
  }

 private:
  double distance_;
  double target_size_;
  double radius_;
  double two_variances_;
  double inner_;
  double half_angle_;
  double ring_share_ = 0;  // Pr(|ξ| < outer radius, given that it passes the inner)
  double wait_scale_ = 1;  // the mean of the exponential time whose whole part is spent outside
  double log_unit_ = 0;
};

class SkipRun {
 public:
  SkipRun(const Job& job, std::size_t phase, std::uint64_t realization)
      : job_(job),
        phase_(job.experiment.phases[phase]),
        random_(job.streams.state(realization, phase, Use::noise)) {
    stop_if_asked();
    outcome_.error_sum = std::nan("");
    outcome_.shaped_after = 0;
  }

  bool over(Vector2 error) {
    outcome_.stopped = outcome_.rewards >= phase_.stop.rewards ||
                       std::norm(error) < phase_.stop.noiseless_error_below;
    return outcome_.stopped || trials_left() <= 0;
  }

  /// The noise of the next rewarded trial; nothing if the trials run out first.
  std::optional<Vector2> next_reward(Vector2 error) {
    const double squared = std::norm(error);
    const Sector sector(squared, phase_.target_size, job_.experiment.learner.noise);
    const double left = times_exp(trials_left(), -sector.log_unit());
    double waited = 0;
    std::optional<Vector2> hit;
    while (!hit && waited < left) {
      outcome_.work += work_per_draw;
      job_.check_work(outcome_.work);
      waited += sector.draw_wait(random_);
      hit = waited <= left ? sector.draw_hit(random_) : std::nullopt;
    }
    if (!hit) {
      count(trials_left(), 0, squared);
      outcome_.trials = phase_.stop.trials;
      return std::nullopt;
    }
    count(waited, sector.log_unit(), squared);
    outcome_.rewards += 1;
    outcome_.hits += 1;
    return squared > 0 ? *hit * (error / std::sqrt(squared)) : *hit;
  }

  double trials() const { return outcome_.trials; }

  Outcome finish() {
    outcome_.wide_trials = outcome_.trials;
    if constexpr (std::numeric_limits<long double>::max_exponent >
                  std::numeric_limits<double>::max_exponent) {
      if (std::isinf(outcome_.trials)) {
        outcome_.wide_trials = std::exp(static_cast<long double>(outcome_.log_far_trials));
      }
    }
    return outcome_;
  }

 private:
  double trials_left() const {
    return phase_.stop.trials == unlimited ? unlimited : phase_.stop.trials - outcome_.trials;
  }

  void count(double wait, double log_unit, double noiseless_error) {
    if (log_unit > 0) {
      const double log_wait = std::log(wait) + log_unit;
      double& total = outcome_.log_far_trials;
      total = std::max(total, log_wait) + std::log1p(std::exp(-std::abs(total - log_wait)));
      if (!(total < most_log_trials)) {
        throw OutOfReach("the wait for a reward exceeds 1e4932 trials");
      }
    }
    const double trials = times_exp(wait, log_unit);
    outcome_.trials += trials;
    outcome_.noiseless_hits += noiseless_error < phase_.target_size ? trials : 0;
    outcome_.noiseless_error_sum += times_exp(wait * noiseless_error, log_unit);
    outcome_.max_noiseless_error = std::max(outcome_.max_noiseless_error, noiseless_error);
  }

  const Job& job_;
  const Phase& phase_;
  Generator random_;
  Outcome outcome_;
};

// Whether only the reward, the stop and the number of targets differ from the paper's main model.
bool is_plain(const Learner& learner, const Phase& phase) {
  return learner.motor_noise == 0 && has_plain_rule(learner) && !phase.shaping.any() &&
         phase.target_shape == TargetShape::disc && phase.feedback;
}

}  // namespace

bool can_skip(const Experiment& experiment, const Phase& phase) {
  const std::size_t presented =
      phase.presented.empty() ? experiment.targets.size() : phase.presented.size();
  return presented == 1 && phase.reward.kind == RewardKind::binary && !runs_stepwise(experiment) &&
         is_plain(experiment.learner, phase) && phase.stop.filtered_error_below == 0 &&
         !phase.stop.shaped;
}

double log_sector_probability(double error, double target_size, double noise) {
  return Sector(error, target_size, noise).log_probability();
}

void run_skip_phase(const Job& job, std::size_t phase, Block& block) {
  const Phase& settings = job.experiment.phases[phase];
  const std::size_t target = settings.presented.front();
  StretchSums curve(block.curve(phase), job.experiment.learner.noise);
  const Vector2 goal = job.goal(phase, target);
  const double rate = job.reduction->transfer(target, target);
  for (std::size_t index = 0; index < block.size(); ++index) {
    const std::span<const Vector2> before = block.outputs_before(index, phase);
    SkipRun run(job, phase, block.realization(index));
    Vector2 error = goal - before[target];
    Vector2 moved = 0;
    while (!run.over(error)) {
      const double before_wait = run.trials();
      const std::optional<Vector2> hit = run.next_reward(error);
      const Vector2 noise = hit.value_or(0);
      const Trial trial{
          phase,        target, settings.rotation, settings.target_size,     goal,
          goal - error, noise,  std::norm(error),  std::norm(error - noise), hit ? 1.0 : 0.0};
      if (std::vector<Trial>* const trace = block.trace(index); trace != nullptr && hit) {
        trace->push_back(trial);
      }
      if (job.sampling.curve) {
        curve.add(static_cast<std::size_t>(before_wait), static_cast<std::size_t>(run.trials()),
                  trial);
      }
      error -= rate * noise;
      moved += noise;
    }
    block.outcome(index, phase) = run.finish();
    const std::span<Vector2> after = block.outputs_after(index, phase);
    for (std::size_t other = 0; other < after.size(); ++other) {
      after[other] = before[other] + job.reduction->transfer(target, other) * moved;
    }
  }
  curve.finish();
}

}  // namespace reachlab::sim
