// Smith, Ghazizadeh & Shadmehr 2006: the aim is the sum of a slow process, which learns little and
// keeps much, and a fast one, which learns much and forgets.
#include "families.hpp"
#include "models/spread.hpp"

namespace reachlab::fit {
namespace {

// The state has the slow process of each target, and then the fast one of each.
struct TwoRates {
  std::size_t targets;
  double initial_aim;
  std::vector<double> retentions;  // of each state
  std::vector<double> gains;       // at shown · states + affected

  TwoRates(const Values& values, std::span<const double> directions)
      : targets(directions.size()), initial_aim(values["initial_aim"]) {
    retentions.resize(targets, values["slow_retention"]);
    retentions.resize(states(), values["fast_retention"]);
    const std::vector<double> spread = spread_table(values, 1, directions);
    const std::array rates{values["slow_rate"], values["fast_rate"]};
    gains.resize(targets * states());
    for (std::size_t i = 0; i < gains.size(); ++i) {
      const std::size_t shown = i / states();
      const std::size_t affected = i % states();
      gains[i] = rates[affected / targets] * spread[shown * targets + affected % targets];
    }
  }

  std::size_t states() const { return 2 * targets; }

  double aim(std::span<const double> state, std::size_t shown) const {
    return initial_aim + state[shown] + state[targets + shown];
  }

  void learn(std::span<double> state, std::size_t shown, const Trial& trial, double hand) const {
    const double error = trial.feedback ? trial.clamp.value_or(hand + trial.rotation) : 0;
    for (std::size_t j = 0; j < states(); ++j) {
      state[j] = retentions[j] * state[j] - gains[shown * states() + j] * error;
    }
  }
};

// With one variance for all trials, the greatest likelihood is the least sum of squares.
void forecast_running_free(const Values& values, Replay& replay) {
  const TwoRates learner(values, replay.targets());
  const double variance = std::pow(values["noise"], 2);
  std::vector<double> state(learner.states());
  for (std::size_t k = 0; k < replay.size(); ++k) {
    const double aim = learner.aim(state, replay.shown(k));
    learner.learn(state, replay.shown(k), replay.expect(k, aim, variance), aim);
  }
}

// As the filter of `population`, with a retention for each state. With p = cov(state, hand) and the
// hand's variance S, a seen hand leaves the covariance P − ppᵀ/S. An unseen one adds S·ccᵀ after
// the step, where c is the gain, if the error follows the hand, less A·p/S.
void filter_two_rates(const Values& values, Replay& replay) {
  const TwoRates learner(values, replay.targets());
  const double motor = std::pow(values["motor_noise"], 2);
  const double process = std::pow(values["process_noise"], 2);
  const std::size_t states = learner.states();
  const std::vector<double>& kept = learner.retentions;
  std::vector<double> mean(states);
  std::vector<double> covariance(states * states);
  std::vector<double> shared(states);
  std::vector<double> unseen(states);
  for (std::size_t k = 0; k < replay.size(); ++k) {
    const std::size_t slow = replay.shown(k);
    const std::size_t fast = learner.targets + slow;
    for (std::size_t j = 0; j < states; ++j) {
      shared[j] = covariance[slow * states + j] + covariance[fast * states + j];
    }
    const double aim = learner.aim(mean, slow);
    const double variance = std::max(shared[slow] + shared[fast] + motor, Replay::least_variance);
    const Trial& trial = replay.expect(k, aim, variance);

    const double precision = 1 / variance;
    const double hand = trial.hand_angle.value_or(aim);
    const double follows_hand = trial.feedback && !trial.clamp ? 1 : 0;
    for (std::size_t j = 0; j < states; ++j) {
      mean[j] += shared[j] * precision * (hand - aim);
      shared[j] *= kept[j];
      unseen[j] = follows_hand * learner.gains[slow * states + j] - shared[j] * precision;
    }
    learner.learn(mean, slow, trial, hand);
    const double doubt = trial.hand_angle ? 0 : variance;
    for (std::size_t i = 0; i < states; ++i) {
      for (std::size_t j = 0; j < states; ++j) {
        double& entry = covariance[i * states + j];
        entry = kept[i] * kept[j] * entry - precision * shared[i] * shared[j] +
                doubt * unseen[i] * unseen[j];
      }
      covariance[i * states + i] += process;
    }
  }
}

// The noises have a mean of 0 and the model is linear, so these are the means of both versions.
std::vector<Course> slow_and_fast(const Values& values, const Sequence& sequence) {
  const TwoRates learner(values, sequence.targets);
  std::vector<double> state(learner.states());
  std::vector<Course> courses{{.name = "slow"}, {.name = "fast"}};
  for (std::size_t k = 0; k < sequence.trials.size(); ++k) {
    const std::size_t shown = sequence.shown[k];
    courses[0].values.push_back(state[shown]);
    courses[1].values.push_back(state[learner.targets + shown]);
    learner.learn(state, shown, sequence.trials[k], learner.aim(state, shown));
  }
  return courses;
}

std::vector<Values> two_rate_starts(const std::function<void(Values&)>& add_noises) {
  std::vector<Values> starts;
  for (const double slow_retention : {0.999, 0.97}) {
    for (const double fast_retention : {0.2, 0.7, 0.95}) {
      for (const double fast_rate : {0.1, 0.5}) {
        starts.push_back({{"slow_rate", fast_rate / 5},
                          {"fast_rate", fast_rate},
                          {"slow_retention", slow_retention},
                          {"fast_retention", fast_retention},
                          {"width", starts.size() % 4 < 2 ? 20 : 70},
                          {"floor", 0.1}});
        add_noises(starts.back());
      }
    }
  }
  return starts;
}

Definition two_rates_with(const std::vector<FreeParameter>& noises) {
  std::vector<FreeParameter> parameters{
      initial_aim_parameter(),
      {.name = "slow_rate", .least = 0, .most = 1, .at_most = "fast_rate"},
      {.name = "fast_rate", .least = 0, .most = 1},
      {.name = "slow_retention", .least = 0, .most = 1, .usual = 1},
      {.name = "fast_retention", .least = 0, .most = 1, .at_most = "slow_retention"}};
  parameters.insert(parameters.end(), noises.begin(), noises.end());
  return {.teacher = Teacher::cursor,
          .parameters = with_spread(parameters),
          .transfer =
              [](const Fit& fit, const Values& values, std::span<const Trial> /*trials*/) {
                return transfer_curve(
                    fit.stand_ins.contains("slow_rate") || fit.stand_ins.contains("fast_rate"),
                    spread_is_unknown(fit, values),
                    spread_of(values, values["slow_rate"] + values["fast_rate"]));
              },
          .processes = slow_and_fast};
}

}  // namespace

Definition two_rate() {
  Definition model = two_rates_with({noise_parameter("noise")});
  model.model = Model::two_rate;
  model.name = "two-rate";
  model.description =
      "The aim is the sum of a slow and a fast process, each of which corrects a share of the "
      "error (slow_rate, fast_rate) and keeps a share of itself (slow_retention, fast_retention), "
      "as in Smith et al. (2006); it is fitted by least squares, whose intervals are too narrow if "
      "people drift.";
  model.forecast = forecast_running_free;
  model.runs_free = true;
  model.starts = [](double /*mean*/, double variance) {
    return two_rate_starts([&](Values& start) { start.set("noise", std::sqrt(variance)); });
  };
  return model;
}

Definition two_rate_noise() {
  Definition model = two_rates_with(
      {noise_parameter("process_noise"), noise_parameter("motor_noise", least_motor_noise)});
  model.model = Model::two_rate_noise;
  model.name = "two-rate-noise";
  model.description =
      "As two-rate, but both processes drift (process_noise), the hand scatters around their sum "
      "(motor_noise), and they learn from the error that was really seen.";
  model.forecast = filter_two_rates;
  model.starts = [](double /*mean*/, double variance) {
    return two_rate_starts([&](Values& start) {
      start.set("process_noise", 0.05 * std::sqrt(variance));
      start.set("motor_noise", 0.3 * std::sqrt(variance));
    });
  };
  return model;
}

}  // namespace reachlab::fit
