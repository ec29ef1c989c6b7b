#include <tuple>

#include "verify/papers/legenstein2010/bci/legenstein.hpp"

namespace reachlab::verify::legenstein2010::bci_untrained_spread {

constexpr const char* sample_name = "one value of R";
enum class Sample { reach, step, first_step };

struct Sums {
  double weight = 0;
  double rewards = 0;
  double squares = 0;

  void add(double count, double mean, double spread) {
    weight += count;
    rewards += count * mean;
    squares += count * (mean * mean + spread * spread);
  }
  double deviation() const { return std::sqrt(squares / weight - std::pow(rewards / weight, 2)); }
};

/// Of one set of 20 untrained networks.
struct Pooled {
  Sums reaches, steps;
};

const std::vector<Pooled>& untrained_sets(Examination& exam, int step_limit) {
  // Single steps are cheap, and their SD comes nearest to the edge of the paper's range.
  const auto sets =
      static_cast<std::size_t>(exam.sample_size(step_limit == 1 && !exam.quick() ? 360 : 60, 60));
  const bci::Experiment experiment{.task = {.step_limit = step_limit},
                                   .phases = {{.trials = 100,
                                               .perturbation = {.share = 0.5},
                                               .learning = false,
                                               .choice = bci::Targets::anywhere}}};
  const sim::Sampling sampling = shared_sampling(exam, sets * papers_experiments, "untrained");
  return exam.cache()->get(std::tuple(exam.seed(), sets, step_limit), [&] {
    std::vector<Pooled> all(sets);
    simulate(experiment, sampling, [&](const bci::Run& run) {
      Pooled& pooled = all[run.realization / papers_experiments];
      for (const bci::Trial& trial : run.phases[0].trials) {
        pooled.reaches.add(1, trial.mean_reward, 0);
        pooled.steps.add(trial.steps, trial.mean_reward, trial.reward_spread);
      }
    });
    return all;
  });
}

// A rare network is far off, so the centre and the scatter of the sets are both taken from ranks.
void run(Examination& exam) {
  const auto sample = static_cast<Sample>(static_cast<int>(exam.chosen(sample_name)));
  const std::vector<Pooled>& pooled =
      untrained_sets(exam, sample == Sample::first_step ? 1 : bci::Task().step_limit);
  const std::size_t sets = pooled.size();
  std::vector<double> spreads(sets);
  std::ranges::transform(pooled, spreads.begin(), [&](const Pooled& set) {
    return (sample == Sample::reach ? set.reaches : set.steps).deviation();
  });
  std::ranges::sort(spreads);
  const double papers_error =
      (spreads[3 * sets / 4] - spreads[sets / 4]) / (2 * normal_quantile(0.5));
  exam.add(compare_printed("SD of the angular match before training",
                           {.value = 0.15, .rounding = 0.005, .standard_error = papers_error},
                           measure_median(spreads, exam.false_alarm_among(1))));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "bci.untrained-spread",
      .title = "Before training, the angular match scatters by 0.15",
      .source = in_paper("caption of Fig 8"),
      .statement =
          "Before training, the SD of the angular match over movements is 0.15 on average.",
      .method = "The SD within a set of 20 networks, each tested on 100 directions with learning "
                "off. The median of many sets; order statistics.",
      .weight = Weight::remark,
      .criterion = "It is 0.15, within its rounding and the scatter between sets.",
      .reason = "The caption does not say what it averaged first. The SD is about 0.10 between the "
                "means of reaches, 0.2 between all steps and 0.18 between first steps. Sets of 20 "
                "networks scatter enough for the last to agree, narrowly.",
      .assumptions = {"Test targets are as far away as the corners.", scale_assumed},
      .readings = {.choices = {choice_among(
                       sample_name, {"a reach's mean", "every step", "a reach's first step"},
                       "R is defined for a time step, and the caption takes its SD over movements. "
                       "It may average each movement first, pool all steps, or test one response "
                       "to each direction.")}},
      .examine = run,
      .seconds = 2,
      .figure_of = "bci.generalization",
  });
}

}  // namespace reachlab::verify::legenstein2010::bci_untrained_spread
