#include "verify/papers/darshan2014/shaping/ramps.hpp"
#include "verify/papers/darshan2014/two_targets/delay.hpp"

namespace reachlab::verify::darshan2014::shaping_two_targets {

// The trials until the later target's noiseless reach is within the last size, over those until the
// earlier one's is. One that takes longer than the run counts as its length.
std::vector<double> lags(Examination& exam, const sim::Experiment& experiment) {
  std::vector<double> ratios;
  exam.trace(experiment, 256, [&](const sim::Run& run) {
    const auto arrival = [&](std::size_t target) {
      const auto first = std::ranges::find_if(run.trials, [&](const sim::Trial& trial) {
        return trial.target == target && trial.noiseless_error < Parameters(exam.at()).target_size;
      });
      return static_cast<double>(first - run.trials.begin() + 1);
    };
    const auto [earlier, later] = std::minmax({arrival(0), arrival(1)});
    ratios.push_back(later / earlier);
  });
  return ratios;
}

void draw_figure(Examination& exam, const std::vector<double>& shaped,
                 const std::vector<double>& unshaped) {
  plots::Panel example =
      two_target_panel("the median learner with shaping", median_shaping(exam, 2, 0.25, 700));
  example.y.to = 0.5;
  exam.draw(example);
  exam.draw(ratio_panel("all learners", {cumulative(shaped, "with shaping", 2),
                                         cumulative(unshaped, "without, on an easier task", 3)}));
}

void run(Examination& exam) {
  const std::vector<double> trials = shaping_trials(exam, 2, 0.25);
  const double false_alarm = exam.false_alarm_among(6);
  exam.add(compare_range("median trials until both are at the last size", {-infinity, 1000},
                         median_of(trials, false_alarm)))
      .vague("quickly");
  std::vector<double> rewards;
  exam.simulate(two_targets(exam.at(), {.trials = longest_shaping}), 256,
                [&](const sim::Run& run) { rewards.push_back(run.phases[0].rewards); });
  exam.add(compare_range(
      "share who learn both, less the share ever rewarded without shaping", positive,
      independent_difference(share_of(
                                 trials, [](double t) { return t < infinity; }, false_alarm),
                             share_of(
                                 rewards, [](double count) { return count > 0; }, false_alarm))));
  const sim::Stop traced{.trials = 2000};
  const std::vector<double> shaped = lags(exam, shrinking_target(exam, 2, 0.25, traced));
  const std::vector<double> unshaped =
      lags(exam, two_targets({.noise = 0.12, .target_size = 0.1}, traced));
  const Measurement lag = median_of(shaped, false_alarm);
  const Measurement delayed = median_of(unshaped, false_alarm);
  exam.add(compare_range("median trials of the later target, over the earlier one's",
                         {0, simultaneous}, lag))
      .vague("simultaneously");
  exam.add(compare_range("median lag with shaping, less that without at σ = 0.12, ε = 0.1",
                         negative, independent_difference(lag, delayed)));
  if (exam.likeliest_reading()) {
    draw_figure(exam, shaped, unshaped);
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "shaping.two-targets",
      .title = "A shrinking target teaches two opposite targets together",
      .source = in_darshan("Fig 10A"),
      .statement =
          "Shrinking the target from ε = 0.25 teaches two opposite targets quickly, and together.",
      .method =
          "Medians over up to 4,000 learners, and over 256 for the lag. A target has arrived when "
          "its noiseless reach is first within the last size.",
      .weight = Weight::main,
      .criterion = "Within 20,000 trials, more learners reach the last size than would earn one "
                   "reward without shaping, and the later target lags less than in Fig 7. We take "
                   "'quickly' as a median within the 1,000 trials that Fig 7A shows, and "
                   "'simultaneously' as a median ratio below 2.",
      .assumptions = {assumed_learning_rate, "The last step is shortened to end at 0.02."},
      .readings = steady_state_readings(),
      .inputs = {&Parameters::noise, &Parameters::target_size},
      .grid = Grid{{.noise = 0.05, .target_size = 0.02}},
      .examine = run,
      .figure = drawn_panels("Fig 10A: shaping two opposite targets", 2),
      .caption =
          "With shaping, both errors fall together. A is the median of 101 learners by the trials "
          "to the last size, with single errors as dots and their sliding medians as lines. B "
          "compares the two targets' arrival times with shaping (σ = 0.05) and without (σ = 0.12, "
          "ε = 0.1); runs end at 2,000 trials, which understates the lag without it.",
  });
}

}  // namespace reachlab::verify::darshan2014::shaping_two_targets
