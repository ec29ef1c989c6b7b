#include "verify/papers/legenstein2010/bci/legenstein.hpp"

#include <cmath>
#include <tuple>

#include "verify/papers/middle_place.hpp"

namespace reachlab::verify::legenstein2010 {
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

void add_runs(Study& result, const bci::Experiment& experiment, sim::Sampling sampling,
              bool keep_all) {
  result.learning_rate = experiment.phases[0].learning_rate;
  result.deviation.resize(experiment.phases[0].trials / early_trials);
  sampling.traced = keep_all ? papers_experiments : 0;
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
    if (run.realization < papers_experiments || keep_all) {
      bci::Run kept = run;
      if (run.realization >= papers_experiments) {
        kept.phases[0].trials = std::vector<bci::Trial>();
      }
      result.runs.push_back(std::make_shared<const bci::Run>(std::move(kept)));
    }
  });
}

template <class Key>
const Study& conduct(Examination& exam, const Key& key, const bci::Experiment& experiment,
                     sim::Sampling sampling, bool keep_all = false) {
  return exam.growing_sample<Study>(key, static_cast<double>(sampling.realizations),
                                    fewest_experiments,
                                    [&](Study& study, std::uint64_t first, std::uint64_t count) {
                                      sampling.first = first;
                                      sampling.realizations = count;
                                      add_runs(study, experiment, sampling, keep_all);
                                    });
}

// Readings of one model share their random numbers. Models that a claim compares do not.
std::string purpose_of(const Model& model) {
  return fmt::format("Eq. {}{}{}", 16 + static_cast<int>(model.rule),
                     model.from_rate ? " on the rate" : "",
                     model.coding == bci::Coding::pseudoinverse
                         ? ""
                         : fmt::format(", coding {}", static_cast<int>(model.coding)));
}

// The smallest effect that a study must resolve sets its size. That is the lead of the rotated
// neurons, except for the default model with 50% rotated, where it is the drop of the noise angle.
std::uint64_t study_size(double share, const Model& model) {
  const bool likeliest = model == Model();
  if (model.from_rate || model.coding != bci::Coding::pseudoinverse) {
    return model.from_rate ? 640 : 420;
  }
  if (model.rule == Rule::raw_activity) {
    return 660;
  }
  if (model.rule == Rule::raw_reward) {
    return model.peak == bci::Peak::any_direction ? 1440 : 1080;
  }
  if (share < 0.5) {
    return likeliest ? likeliest_experiments : 1200;
  }
  if (model.peak == bci::Peak::one_target) {
    return 1380;  // its networks differ more
  }
  return likeliest ? likeliest_experiments : 720;
}

double fitted_rate(Examination& exam, const Model& model) {
  const sim::Sampling sampling = shared_sampling(exam, calibration_experiments(exam, model),
                                                 "calibration of " + purpose_of(model));
  return exam.cache()->get(std::tuple(exam.seed(), exam.quick(), model), [&] {
    return calibrate(perturbed(0.25, 0, model), sampling, {.deviation = model.goal});
  });
}

}  // namespace

std::string in_paper(std::string_view place) {
  return fmt::format("Legenstein et al. 2010, {}", place);
}

std::uint64_t experiments(const Examination& exam, std::uint64_t usual) {
  return exam.quick() ? usual / 6 : usual;
}

sim::Sampling shared_sampling(Examination& exam, std::uint64_t count, const std::string& purpose) {
  exam.evidence().engines.emplace(name_of(sim::Engine::vector));
  return {.realizations = count, .seed = exam.seed(), .purpose = "bci " + purpose};
}

bci::Experiment perturbed(double share, double learning_rate, const Model& model) {
  return {.network = {.peak = model.peak, .coding = model.coding},
          .learner = {.rule = model.rule, .from_rate = model.from_rate},
          .phases = {{.perturbation = {.share = share}, .learning_rate = learning_rate}}};
}

std::uint64_t calibration_experiments(const Examination& exam, const Model& model) {
  return experiments(exam, model == Model() ? 600 : 180);
}

double calibrated_rate(Examination& exam, const Model& model) {
  if (!model.own_rate) {
    return fitted_rate(exam, {});
  }
  if (model.rule == Rule::exploratory_hebb) {
    return fitted_rate(exam, model);
  }
  // Another goal is known for the EH rule alone, so the other rules follow it in proportion.
  return fitted_rate(exam, {.rule = model.rule, .peak = model.peak}) *
         (fitted_rate(exam, {.goal = model.goal, .peak = model.peak}) /
          fitted_rate(exam, {.peak = model.peak}));
}

Summary summarize(const bci::Run& run, std::size_t after) {
  struct Group {
    Moments shift, turn, compensating, deepening;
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
    group.compensating.add(shift.along > 0 ? 1 : 0);
    group.deepening.add(now.depth - before.depth);
    depth.add(before.depth);
    growth.add(100 * (outcome.neurons[i].weight_length / run.initial[i].weight_length - 1));
  }
  const Trials trials = outcome.trials;
  return {.rotated_shift = rotated.shift.mean(),
          .unrotated_shift = unrotated.shift.mean(),
          .shift_lead = rotated.shift.mean() - unrotated.shift.mean(),
          .rotated_turn = rotated.turn.mean(),
          .unrotated_turn = unrotated.turn.mean(),
          .turn_lead = rotated.turn.mean() - unrotated.turn.mean(),
          .compensating = rotated.compensating.mean(),
          .rotated_deepening = rotated.deepening.mean(),
          .unrotated_deepening = unrotated.deepening.mean(),
          .deepening_lead = rotated.deepening.mean() - unrotated.deepening.mean(),
          .initial_depth = depth.mean(),
          .weight_growth = growth.mean(),
          .early_deviation = mean_deviation(trials.first(early_trials)),
          .late_deviation = mean_deviation(trials.last(late_trials)),
          .opening_deviation = mean_deviation(trials.first(late_trials)),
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

const bci::Run& Study::median_run(Field field) const {
  return *runs.at(middle_place(std::span(summaries).first(papers_experiments - 1), field));
}

const Study& study(Examination& exam, double share, const Model& model) {
  const sim::Sampling sampling =
      shared_sampling(exam, experiments(exam, study_size(share, model)),
                      fmt::format("{} with {} rotated", purpose_of(model), share));
  return conduct(exam, std::tuple(exam.quick(), share, model),
                 perturbed(share, calibrated_rate(exam, model), model), sampling,
                 share == 0.5 && model == Model());
}

const Study& sweep_cell(Examination& exam, double exploration, double rate_factor,
                        std::uint64_t count) {
  bci::Experiment experiment = perturbed(0.5, rate_factor * calibrated_rate(exam));
  experiment.network.exploration = exploration;
  experiment.learner.normalize = true;
  experiment.task.step_limit = 300;
  const sim::Sampling sampling =
      shared_sampling(exam, count, fmt::format("sweep at {} Hz, {} η", exploration, rate_factor));
  return conduct(exam, std::tuple(exam.quick(), exploration, rate_factor), experiment, sampling);
}

Printed printed_mean(double value, double deviation) {
  return {.value = value,
          .rounding = 0.05,
          .standard_error = deviation / std::sqrt(papers_experiments)};
}

}  // namespace reachlab::verify::legenstein2010
