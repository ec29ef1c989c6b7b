#include <tbb/parallel_for.h>

#include "verify/papers/middle_place.hpp"
#include "verify/papers/tanaka2009/population/fitted_learners.hpp"
#include "verify/papers/tanaka2009/population/open_points.hpp"

namespace reachlab::verify::tanaka2009::population_gains_narrow {

plots::Panel estimates_panel(std::string title, const std::vector<double>& separations,
                             const std::vector<fit::Estimate>& gains) {
  plots::Series band{.label = "95% interval", .style = Style::band, .colour = 0};
  plots::Series points{.label = "fitted", .style = Style::points, .colour = 0};
  for (std::size_t i = 0; i < gains.size(); ++i) {
    band.data.push_back({separations[i], gains[i].value, gains[i].low, gains[i].high});
    points.data.push_back({separations[i], gains[i].value});
  }
  return gain_panel(std::move(title),
                    {band,
                     points,
                     {.label = "theory for a small error",
                      .style = Style::dashed,
                      .colour = plots::black,
                      .data = tabulate([](double x) { return analytics::trial_gain({}, x); },
                                       {-135, 180}, 105)}});
}

// The paper's analysis of its twelve people, applied to as many networks.
void draw_estimates(Examination& exam) {
  const std::size_t people = exam.quick() ? 2 : 12;
  const std::vector<FittedLearner>& learners = fitted_learners(exam);
  std::vector<std::vector<fit::Estimate>> of_person(people);
  tbb::parallel_for(std::size_t{0}, people, [&](std::size_t i) {
    of_person[i] =
        fit::bootstrap(learners[i].fitted.model, learners[i].table, exam.auxiliary_seed() + i)
            .gains;
  });
  const std::vector<double>& separations = learners[0].fitted.model.separations;
  std::vector<fit::Estimate> of_group(separations.size());
  for (std::size_t i = 0; i < separations.size(); ++i) {
    std::vector<fit::Estimate> gains(people);
    std::ranges::transform(of_person, gains.begin(), [&](const auto& each) { return each[i]; });
    of_group[i] = fit::inverse_variance_mean(gains);
  }
  const std::size_t median =
      middle_place(std::span(learners).first(people), [](const FittedLearner& learner) {
        return learner.fitted.model.gain_at(45) + learner.fitted.model.gain_at(-45);
      });
  exam.draw(estimates_panel("One learner", separations, of_person[median]));
  exam.draw(estimates_panel(fmt::format("{} learners, weighted by Eq. 4", people), separations,
                            of_group));
}

// The smaller of the two broad tunings' gains, in percent of the peak.
double broad_gain(double separation) {
  const auto size_of = [&](const Code& code) {
    const auto gain = gains_of_one_trial(code.network(), 1);
    return 50 * std::abs(gain(separation) + gain(-separation)) / gain(0);
  };
  return std::min(size_of(cosine()), size_of(two_gaussian()));
}

void run(Examination& exam) {
  const auto gain = [&](double separation) {
    return measure_mean(fitted_gains(exam, separation), exam.false_alarm_among(8));
  };
  exam.add(compare_range("fitted gain at 0°, less that at 45° (% of λ)", positive,
                         difference(gain(0), gain(45))));
  for (const double separation : {45.0, 135.0, 180.0}) {
    exam.add(compare_range("fitted gain (% of λ), against the smaller of the broad tunings'",
                           around(0, broad_gain(separation)), gain(separation)))
        .at(at_direction(separation));
  }
  for (const double separation : {90.0, 135.0, 180.0}) {
    exam.add(compare_range("fitted gain far from the target (% of λ)", around(0, negligible),
                           gain(separation)))
        .at(at_direction(separation))
        .vague("localized");
  }
  if (exam.likeliest_reading()) {
    draw_estimates(exam);
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.gains-narrow",
      .title = "Trial-by-trial generalization is narrow",
      .source = in_tanaka("Fig 6D"),
      .statement = "The state-space gains fitted to the network's errors form a narrow pattern, "
                   "localized to no more than 45°.",
      .method = fitted_method,
      .weight = Weight::main,
      .criterion =
          "The gain falls from 0° to 45°. At 45°, 135° and 180° it is smaller than one trial's "
          "with either broad tuning. We take 'localized' as within 10% of λ from 90° on.",
      .readings = fig_6_readings(),
      .examine = run,
      .seconds = 5,
      .figure = drawn_panels("Fig 6D: the network's trial-by-trial generalization", 2),
      .caption = "The fitted gain, the share of one trial's error that is corrected at another "
                 "target, has one narrow peak. B pools a group of simulated learners as the paper "
                 "pools its people, and A is the median of them by the gain at ±45°. Bands are 95% "
                 "intervals, from 200 bootstrap samples of each learner.",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_gains_narrow
