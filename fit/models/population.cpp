// Aims that learn from the cursor's error, with the generalization of a tuned population.
#include "families.hpp"
#include "models/spread.hpp"

namespace reachlab::fit {
namespace {

// The error is known if the hand or the clamp is. Otherwise it is as uncertain as the hand, and
// x' = A·x − b·h has the covariance A²P − A²ppᵀ/S + S·ccᵀ, with p = cov(x, h) and c = b − A·p/S.
template <std::size_t Fixed>
void filter_population(const Values& values, Replay& replay, Belief<Fixed>& aims) {
  const std::vector<double> gains = spread_table(values, values["learning_rate"], replay.targets());
  const double motor = std::pow(values["motor_noise"], 2);
  const double process = std::pow(values["process_noise"], 2);
  const double retention = values["retention"];
  std::array<double, Belief<Fixed>::room> shared{};
  std::array<double, Belief<Fixed>::room> unseen{};
  for (std::size_t k = 0; k < replay.size(); ++k) {
    const std::size_t shown = Fixed == 1 ? 0 : replay.shown(k);
    const double* const gain = &gains[shown * aims.size()];
    const double variance = std::max(aims.covariance(shown, shown) + motor, Replay::least_variance);
    const Trial& trial = expect<Fixed>(replay, k, aims.mean[shown], variance);

    const double precision = 1 / variance;
    const double hand = trial.hand_angle.value_or(aims.mean[shown]);
    const double surprise = hand - aims.mean[shown];
    const double error = trial.feedback ? trial.clamp.value_or(hand + trial.rotation) : 0;
    const double follows_hand = trial.feedback && !trial.clamp ? 1 : 0;
    for (std::size_t j = 0; j < aims.size(); ++j) {
      shared[j] = retention * aims.covariance(shown, j);
      unseen[j] = follows_hand * gain[j] - shared[j] * precision;
      aims.mean[j] = retention * aims.mean[j] + shared[j] * precision * surprise - gain[j] * error;
    }
    aims.revise(retention * retention, -precision, shared.data(), trial.hand_angle ? 0 : variance,
                unseen.data());
    for (std::size_t j = 0; j < aims.size(); ++j) {
      aims.covariance(j, j) += process;
    }
  }
}

std::vector<Values> population_starts(double /*mean*/, double variance) {
  const double deviation = std::sqrt(variance);
  std::vector<Values> starts;
  for (const double retention : {0.999, 0.9}) {
    for (const double width : {15.0, 40.0, 100.0}) {
      starts.push_back({{"learning_rate", width == 40 ? 0.3 : 0.05},
                        {"motor_noise", 0.5 * deviation},
                        {"retention", retention},
                        {"process_noise", 0.05 * deviation},
                        {"width", width},
                        {"floor", 0.1}});
    }
  }
  // Someone who aims by strategy changes fast, and looks like all drift and no motor noise.
  for (const double width : {15.0, 40.0}) {
    starts.push_back({{"learning_rate", 0.8},
                      {"motor_noise", 0.05 * deviation},
                      {"process_noise", 0.3 * deviation},
                      {"width", width}});
  }
  return starts;
}

std::vector<Transfer> population_transfer(const Fit& fit, const Values& values,
                                          std::span<const Trial> /*trials*/) {
  return transfer_curve(fit.stand_ins.contains("learning_rate"), spread_is_unknown(fit, values),
                        spread_of(values, values["learning_rate"]));
}

}  // namespace

Definition population() {
  return {.model = Model::population,
          .name = "population",
          .description =
              "On each trial the aim keeps a share of itself (retention), corrects a share of the "
              "cursor's error (learning_rate) and drifts (process_noise), and the hand scatters "
              "around it (motor_noise); other targets learn less with their distance (width), down "
              "to a least share (floor).",
          .teacher = Teacher::cursor,
          .parameters = with_spread({initial_aim_parameter(),
                                     learning_rate_parameter(),
                                     {.name = "retention", .least = 0, .most = 1, .usual = 1},
                                     noise_parameter("process_noise"),
                                     noise_parameter("motor_noise", least_motor_noise)}),
          .forecast =
              [](const Values& values, Replay& replay) {
                with_belief(replay, values["initial_aim"],
                            [&](auto&& aims) { filter_population(values, replay, aims); });
              },
          .starts = population_starts,
          .transfer = population_transfer};
}

}  // namespace reachlab::fit
