#include <fmt/ranges.h>
#include <tuple>

#include "verify/papers/middle_place.hpp"
#include "verify/papers/tanaka2009/population/learners.hpp"
#include "verify/papers/tanaka2009/population/open_points.hpp"

namespace reachlab::verify::tanaka2009::population_learning_rates {

struct Curves {
  int targets;
  Moments rates;
  std::vector<plots::Datum> example;
};

// Each rate is that of an exponential through the mean of five learners, as in the paper.
Curves curves_for(int targets, const Examination& exam) {
  constexpr int group = 5;
  const std::vector<Table> tables =
      tables_of(session(targets, chosen_order(exam), 33 * targets, chosen_population(exam)),
                group * (exam.quick() ? 60 : 120), exam.seed(), fmt::format("rates {}", targets));
  Curves curves{.targets = targets};
  std::vector<fit::StateSpace> models(tables.size() / group);
  for (std::size_t set = 0; set < models.size(); ++set) {
    models[set] =
        fit::fit_exponential(mean_table(std::span(tables).subspan(set * group, group))).model;
    curves.rates.add(-std::log1p(-models[set].gains[0]));
  }
  const std::size_t median =
      middle_place(models, [](const fit::StateSpace& model) { return model.gains[0]; });
  curves.example = errors_of(Table(100, {.rotation = rotation}), models[median]);
  return curves;
}

const std::vector<Curves>& all_curves(const Examination& exam) {
  return exam.cache()->get(std::tuple(exam.seed(), exam.quick(),
                                      chosen_population(exam).learning_rate, chosen_order(exam)),
                           [&] {
                             return std::vector{curves_for(1, exam), curves_for(2, exam),
                                                curves_for(4, exam), curves_for(8, exam)};
                           });
}

Measurement rate_of(const Curves& curves, const Examination& exam) {
  return measure_mean(curves.rates, exam.false_alarm_among(6));
}

Measurement rate_per_visit(const Curves& curves, const Examination& exam) {
  return transformed(rate_of(curves, exam), [&](double rate) { return rate * curves.targets; });
}

void examine_slowing(Examination& exam) {
  const std::vector<Curves>& all = all_curves(exam);
  plots::Panel panel = error_panel("");
  for (int i = 0; i < std::ssize(all); ++i) {
    panel.series.push_back({targets_label(all[i].targets), Style::line,
                            plots::ordered_colour(i, all.size()), all[i].example});
    if (i > 0) {
      exam.add(compare_range(
                   "rate of learning, less that with half as many targets", negative,
                   independent_difference(rate_of(all[i], exam), rate_of(all[i - 1], exam))))
          .at(with_targets(all[i].targets));
    }
  }
  exam.draw(std::move(panel));
}

// The fastest of the four over the slowest.
Measurement spread_of(const Examination& exam,
                      Measurement (*rate)(const Curves&, const Examination&)) {
  const auto [slowest, fastest] = std::ranges::minmax_element(
      all_curves(exam), {}, [&](const Curves& curves) { return rate(curves, exam).value; });
  return ratio(rate(*fastest, exam), rate(*slowest, exam));
}

plots::Panel rates_panel(const Examination& exam) {
  const std::vector<Curves>& all = all_curves(exam);
  plots::Axis targets{.label = "number of targets"};
  plots::Series per_visit{.label = "per visit to a target", .style = Style::points, .colour = 0};
  plots::Series per_trial{.label = "per trial", .style = Style::points, .colour = 1};
  for (const Curves& curves : all) {
    const auto place = static_cast<double>(targets.names.size());
    targets.names.push_back(std::to_string(curves.targets));
    per_visit.data.push_back(datum(place - 0.04, rate_per_visit(curves, exam)));
    per_trial.data.push_back(datum(place + 0.04, rate_of(curves, exam)));
  }
  const double alone = all[0].rates.mean();
  return {.x = targets,
          .y = {.label = "fitted rate of learning", .from = 0},
          .series = {per_visit,
                     per_trial,
                     {.label = "a constant rate per visit",
                      .style = Style::dashed,
                      .colour = 0,
                      .data = {{-0.5, alone}, {3.5, alone}}}}};
}

void examine_constancy(Examination& exam) {
  const Measurement per_visit = spread_of(exam, rate_per_visit);
  exam.add(compare_range("fastest over slowest rate per visit",
                         {0, (100 + negligible) / (100 - negligible)}, per_visit))
      .vague("almost constant");
  exam.add(compare_range("fastest over slowest rate: per visit less per trial", negative,
                         difference(per_visit, spread_of(exam, rate_of))));

  std::vector<double> rates(all_curves(exam).size());
  std::ranges::transform(all_curves(exam), rates.begin(),
                         [&](const Curves& curves) { return rate_per_visit(curves, exam).value; });
  exam.note(fmt::format("The rates per visit for 1, 2, 4 and 8 targets are {:.3f}.",
                        fmt::join(rates, ", ")));
  exam.draw(rates_panel(exam));
}

constexpr const char* method = "Exponentials fitted to many means of five learners; Student's t.";
constexpr const char* targets_assumed =
    "The targets are evenly spaced, and a session has 33 trials for each.";

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.slower-with-targets",
      .title = "More targets take longer to learn",
      .source = in_tanaka("Fig 4B"),
      .statement = "Learning slows from 1 target to 2, 4 and 8.",
      .method = method,
      .weight = Weight::main,
      .criterion = "The rate per trial falls with each doubling of the targets.",
      .assumptions = {targets_assumed, noise_assumed},
      .readings = fig_3_and_4_readings(),
      .examine = examine_slowing,
      .seconds = 0.5,
      .figure = drawn_panels("Fig 4B: more targets take longer"),
      .caption = "The error falls more slowly with each doubling of the targets. Each line is an "
                 "exponential fitted to the mean of five learners: the one with the median rate "
                 "among 120 such groups (60 in a quick run).",
  });

  catalogue.add({
      .id = "population.rate-per-visit",
      .title = "Per visit to a target, learning is almost equally fast",
      .source = in_tanaka("Fig 4B"),
      .statement = "Counted in visits to a target, the speed of learning is almost constant for 1, "
                   "2, 4 and 8 targets.",
      .method = method,
      .weight = Weight::main,
      .criterion = "The rate per visit varies less than the rate per trial. We take 'almost "
                   "constant' as all four within 10% of one value.",
      .reason =
          "The rate per visit varies far less than the rate per trial, but under every reading it "
          "is about 1.5 times as high with eight targets as with four. Eight are 45° apart, where "
          "a width of 23° still overlaps by 0.38, so each learns from its neighbours too.",
      .assumptions = {targets_assumed, noise_assumed},
      .readings = fig_3_and_4_readings(),
      .examine = examine_constancy,
      .figure = drawn_panels("The rate of learning, per trial and per visit"),
      .caption = "Per trial, learning slows as targets are added. Per visit to a target it keeps "
                 "the rate of a single target (dashed) up to four, but is faster with eight, where "
                 "neighbours teach each other. Points are mean rates of exponentials, each fitted "
                 "to the mean of five learners.",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_learning_rates
