#include "verify/papers/darshan2014/darshan.hpp"

namespace reachlab::verify::darshan2014::p1_unshaped_chance {

constexpr double trials = 1e8;

Measurement simulated_chance(Examination& exam, const Parameters& p, double runs) {
  double total_wait = 0;
  exam.simulate(one_target(p, {{.rewards = 1}}), runs,
                [&](const sim::Run& run) { total_wait += run.phases[0].trials; });
  return transformed(measure_log_rate(runs, std::log(total_wait), exam.false_alarm_among(2)),
                     [](double log_rate) { return -std::expm1(-trials * std::exp(log_rate)); });
}

double formula(const Parameters& p) { return analytics::first_reward_within(reach_of(p), trials); }

void draw(Examination& exam, const Comparison& printed) {
  const Parameters p = exam.at();
  plots::Series simulated{.label = "simulation",
                          .style = Style::points,
                          .colour = 0,
                          .data = {datum(p.noise, printed.measured)}};
  for (const Parameters& there : neighbours(exam, &Parameters::noise, 0.004, positive)) {
    simulated.data.push_back(datum(there.noise, simulated_chance(exam, there, 2000)));
  }
  const Interval range{0.9 * p.noise, 1.1 * p.noise};
  exam.draw({.title = settings_text({setting(&Parameters::target_size, p.target_size),
                                     setting(&Parameters::rotation, p.rotation)}),
             .x = axis_of(&Parameters::noise, range),
             .y = {.label = "chance of a reward within 10⁸ trials", .log = true},
             .series = {{.label = "as the text prints it",
                         .style = Style::rings,
                         .colour = 1,
                         .data = {{p.noise, printed.expected}}},
                        {.label = "the paper's Eq. 10",
                         .style = Style::line,
                         .colour = 0,
                         .data = tabulate(varying(&Parameters::noise, p, formula), range, 40)},
                        simulated}});
}

void run(Examination& exam) {
  const Parameters p = exam.at();
  const Measurement chance = simulated_chance(exam, p, 50'000);
  // The paper gives only a power of ten, so anything that rounds to it would do.
  exam.add(compare_printed("chance of a reward within 1e8 trials", {.value = 1e-8}, chance))
      .accepted = {std::pow(10, -8.5), std::pow(10, -7.5)};
  const double from_equation = formula(p);
  exam.add(compare_printed("chance of a reward within 1e8 trials",
                           {.value = from_equation, .rounding = 0.05 * from_equation}, chance))
      .corrected();
  draw(exam, exam.evidence().comparisons.front());
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "p1.unshaped-chance",
      .title = "The chance of a reward without shaping is printed too low",
      .source = in_darshan("text for Fig 4A"),
      .statement =
          "Without shaping, a reward within 1e8 trials is all but impossible: the chance is 1e-8.",
      .formula = R"(\Pr(\tau < 10^8) = 1 - (1 - p_1)^{10^8})",
      .method = "The rate of first rewards from the skip engine, put into the geometric law.",
      .weight = Weight::remark,
      .criterion = "Our chance rounds to the same power of ten. The correction is the value of Eq. "
                   "10, to 5%.",
      .reason =
          "The text gives 1e-8 for the chance of a reward within 1e8 trials, where the paper's own "
          "Eq. 10 gives 1.4e-6. That is still negligible, so the conclusion stands.",
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::rotation},
      .grid = Grid{{.noise = 0.05, .target_size = 0.02}},
      .examine = run,
      .figure = drawn_panels("The chance of any reward without shaping"),
      .caption = "The printed chance (ring) lies about a hundred times below the paper's own Eq. "
                 "10 (line) and our simulations (points). The line is steep, so slightly less "
                 "noise would give the printed value.",
  });
}

}  // namespace reachlab::verify::darshan2014::p1_unshaped_chance
