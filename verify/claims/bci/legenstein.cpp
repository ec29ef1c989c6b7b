#include "verify/claims/bci/legenstein.hpp"

#include <cmath>
#include <tuple>

#include "verify/memo.hpp"

namespace reachlab::verify::legenstein {
namespace {

using Trials = std::span<const bci::Trial>;

template <class Value>
double mean_over(Trials trials, Value bci::Trial::*field) {
  double sum = 0;
  for (const bci::Trial& trial : trials) {
    sum += static_cast<double>(trial.*field);
  }
  return sum / static_cast<double>(trials.size());
}

template <class Value>
double gain_in(Trials trials, Value bci::Trial::*field) {
  return mean_over(trials.last(late_trials), field) - mean_over(trials.first(late_trials), field);
}

void pool_deviations(Moments& pooled, Trials trials) {
  for (const bci::Trial& trial : trials) {
    if (!std::isnan(trial.deviation)) {
      pooled.add(trial.deviation);
    }
  }
}

Study conduct(const bci::Experiment& experiment, sim::Sampling sampling) {
  Study result{.learning_rate = experiment.phases[0].learning_rate,
               .deviation = std::vector<Moments>(experiment.phases[0].trials / early_trials)};
  sampling.traced = 1;
  simulate(experiment, sampling, [&](const bci::Run& run) {
    const Trials trials = run.phases[0].trials;
    result.summaries.push_back(summarize(run));
    for (std::size_t block = 0; block < result.deviation.size(); ++block) {
      const double mean = mean_deviation(trials.subspan(block * early_trials, early_trials));
      if (!std::isnan(mean)) {
        result.deviation[block].add(mean);
      }
    }
    pool_deviations(result.early_pooled, trials.first(early_trials));
    pool_deviations(result.late_pooled, trials.last(late_trials));
    result.runs.push_back(run);
    if (run.realization >= papers_experiments) {
      result.runs.back().phases[0].trials = std::vector<bci::Trial>();
    }
  });
  return result;
}

std::string rule_name(Rule rule) { return fmt::format("Eq. {}", 16 + static_cast<int>(rule)); }

}  // namespace

std::string in_paper(std::string_view place) {
  return fmt::format("Legenstein et al. 2010, {}", place);
}

std::uint64_t experiments(const Probe& probe, std::uint64_t usual) {
  return probe.quick() ? usual / 6 : usual;
}

sim::Sampling shared_sampling(Probe& probe, std::uint64_t count, const std::string& purpose) {
  probe.evidence().engines.emplace(name_of(sim::Engine::vector));
  return {.realizations = count, .seed = probe.seed(), .purpose = "bci " + purpose};
}

bci::Experiment perturbed(double share, double learning_rate, Rule rule) {
  return {.learner = {.rule = rule},
          .phases = {{.perturbation = {.share = share}, .learning_rate = learning_rate}}};
}

std::uint64_t calibration_experiments(const Probe& probe, Rule rule) {
  return experiments(probe, rule == Rule::exploratory_hebb ? 420 : 240);
}

double calibrated_rate(Probe& probe, Rule rule) {
  static Memo<std::tuple<std::uint64_t, bool, Rule>, double> rates;
  const sim::Sampling sampling = shared_sampling(probe, calibration_experiments(probe, rule),
                                                 "calibration of " + rule_name(rule));
  return rates.get({probe.seed(), probe.quick(), rule},
                   [&] { return calibrate(perturbed(0.25, 0, rule), sampling); });
}

Summary summarize(const bci::Run& run, std::size_t after) {
  struct Group {
    Moments shift, turn, deepening;
  };
  Group rotated;
  Group unrotated;
  Moments depth;
  Moments growth;
  const bci::Outcome& outcome = run.phases[after];
  for (std::size_t i = 0; i < run.initial.size(); ++i) {
    const bci::Tuning before = run.initial[i].tuning();
    const bci::Tuning now = outcome.neurons[i].tuning();
    const bci::Shift shift = shift_between(before.preferred, now.preferred, run.axis);
    Group& group = i < run.phases[0].rotated ? rotated : unrotated;
    group.shift.add(shift.along);
    group.turn.add(shift.projected);
    group.deepening.add(now.depth - before.depth);
    depth.add(before.depth);
    growth.add(100 * (outcome.neurons[i].weight_length / run.initial[i].weight_length - 1));
  }
  const Trials trials = outcome.trials;
  return {.rotated_shift = rotated.shift.mean(),
          .unrotated_shift = unrotated.shift.mean(),
          .shift_gap = rotated.shift.mean() - unrotated.shift.mean(),
          .rotated_turn = rotated.turn.mean(),
          .unrotated_turn = unrotated.turn.mean(),
          .rotated_deepening = rotated.deepening.mean(),
          .unrotated_deepening = unrotated.deepening.mean(),
          .initial_depth = depth.mean(),
          .weight_growth = growth.mean(),
          .early_deviation = mean_deviation(trials.first(early_trials)),
          .late_deviation = mean_deviation(trials.last(late_trials)),
          .reward_gain = gain_in(trials, &bci::Trial::mean_reward),
          .steps_gain = gain_in(trials, &bci::Trial::steps),
          .jitter_gain = gain_in(trials, &bci::Trial::reward_spread),
          .hit_rate =
              100 * mean_over(trials, &bci::Trial::hit) / mean_over(trials, &bci::Trial::steps)};
}

Moments Study::of(Field field) const {
  Moments moments;
  for (const Summary& summary : summaries) {
    if (!std::isnan(summary.*field)) {
      moments.add(summary.*field);
    }
  }
  return moments;
}

const Study& study(Probe& probe, double share, Rule rule) {
  static Memo<std::tuple<std::uint64_t, bool, double, Rule>, Study> studies;
  // The smallest effects set the sizes: the gap between the shifts with a quarter rotated, and the
  // drop of the noise angle with half.
  const std::uint64_t usual = share < 0.5 ? 1200 : 2100;
  const sim::Sampling sampling =
      shared_sampling(probe, experiments(probe, rule == Rule::exploratory_hebb ? usual : 360),
                      fmt::format("{} with {} rotated", rule_name(rule), share));
  const double rate = calibrated_rate(probe, rule);
  return studies.get({probe.seed(), probe.quick(), share, rule},
                     [&] { return conduct(perturbed(share, rate, rule), sampling); });
}

const Study& sweep_cell(Probe& probe, double exploration, double rate_factor, std::uint64_t count) {
  static Memo<std::tuple<std::uint64_t, bool, double, double, std::uint64_t>, Study> cells;
  bci::Experiment experiment = perturbed(0.5, rate_factor * calibrated_rate(probe));
  experiment.network.exploration = exploration;
  experiment.learner.normalize = true;
  experiment.task.step_limit = 300;
  const sim::Sampling sampling =
      shared_sampling(probe, count, fmt::format("sweep at {} Hz, {} η", exploration, rate_factor));
  return cells.get({probe.seed(), probe.quick(), exploration, rate_factor, count},
                   [&] { return conduct(experiment, sampling); });
}

Printed printed_mean(double value, double deviation) {
  return {value, 0.05, deviation / std::sqrt(papers_experiments)};
}

}  // namespace reachlab::verify::legenstein
