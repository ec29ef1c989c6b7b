#include <numeric>

#include "verify/papers/darshan2014/many_targets/tasks.hpp"

namespace reachlab::verify::darshan2014::many_targets_generalization {

constexpr int test_directions = 72;
constexpr const char* assumed_settled =
    "The rotation grows slowly and learners then settle, which gives the same state as waiting for "
    "them, far sooner.";

// The trained targets, and then the test directions. Phases from 2 on are snapshots.
sim::Experiment trained(int targets, double width, int snapshots) {
  const Parameters p = many_targets(targets, width).p;
  sim::Phase phase = phase_of(p, {});
  phase.presented.resize(targets);
  std::iota(phase.presented.begin(), phase.presented.end(), 0);
  sim::Experiment experiment{
      .learner = learner_of(p), .targets = sim::evenly_spaced(targets), .phases = {phase}};
  std::ranges::copy(sim::evenly_spaced(test_directions), std::back_inserter(experiment.targets));
  experiment.phases[0].stop = {.trials = 1500.0 * targets};
  experiment.phases[0].shaping = {.rotation = sim::Ramp{.from = 0, .step = 2},
                                  .every = 100.0 * targets};
  for (int i = 0; i <= snapshots; ++i) {
    phase.stop = {.trials = (i == 0 ? 600.0 : 60.0) * targets};
    experiment.phases.push_back(phase);
  }
  return experiment;
}

void examine_three(Examination& exam) {
  plots::Panel panel{.title = "ρ = 1, ε = 0.01, σ = 0.14",
                     .x = {.label = "test direction (°)", .from = 0, .to = 360, .tick_step = 60},
                     .y = {.label = "share of the error removed"}};
  std::vector<Measurement> overall;
  for (const int targets : {3, 2}) {
    std::vector<Moments> by_direction(test_directions);
    Moments over_directions;
    exam.simulate(trained(targets, 1, 0), runs_for(exam, 1000), [&](const sim::Run& run) {
      double sum = 0;
      for (int i = 0; i < test_directions; ++i) {
        const double share = sim::generalization(run, 1, targets + i);
        by_direction[i].add(share);
        sum += share;
      }
      over_directions.add(sum / test_directions);
    });
    overall.push_back(measure_mean(over_directions, exam.false_alarm_among(14)));
    const int colour = 3 - targets;
    plots::Series band{.style = Style::band, .colour = colour, .name = "one SD"};
    plots::Series points{
        .label = fmt::format("{} targets", targets), .style = Style::points, .colour = colour};
    for (int i = 0; i < test_directions; ++i) {
      const Measurement mean = measure_mean(by_direction[i], exam.false_alarm_among(14));
      const double deviation = std::sqrt(by_direction[i].variance());
      band.data.push_back({5.0 * i, mean.value, mean.value - deviation, mean.value + deviation});
      if (i % 3 == 0) {
        points.data.push_back(datum(5.0 * i, mean));
      }
      if (targets == 3 && i % 6 == 0) {
        exam.add(compare_range("mean share of the error removed", {0.95, infinity}, mean))
            .at(setting("direction", "direction", 5.0 * i))
            .vague("essentially one");
      }
    }
    const auto limit = [&](double place) {
      return analytics::generalization_from_many(targets, place, 1);
    };
    panel.series.insert(panel.series.end(),
                        {band, {.colour = colour, .data = tabulate(limit, {0, 360}, 180)}, points});
  }
  exam.add(compare_range("share of the error removed by three targets, less that by two", positive,
                         independent_difference(overall[0], overall[1])));
  panel.series.push_back({.label = "theory, ε → 0", .style = Style::line, .colour = plots::black});
  panel.series.push_back({.label = "one SD", .style = Style::band, .colour = plots::grey});
  exam.draw(panel);
}

Measurement share_within(Examination& exam, int targets, double width) {
  constexpr int snapshots = 20;
  std::vector<double> shares;
  exam.simulate(trained(targets, width, snapshots),
                runs_for(exam, targets == 12 && width < 1 ? 1200 : 200), [&](const sim::Run& run) {
                  shares.push_back(0);
                  for (int snapshot = 0; snapshot < snapshots; ++snapshot) {
                    shares.back() +=
                        sim::share_within_target(run, 2 + snapshot, targets) / snapshots;
                  }
                });
  // Where every learner is perfect, Student's interval would claim more than the sample shows.
  const Moments moments = moments_of(shares);
  return (moments.mean() > 0.999 ? measure_bounded_mean : measure_mean)(moments,
                                                                        exam.false_alarm_among(11));
}

void examine_narrow(Examination& exam) {
  const std::vector<double> counts{2, 3, 4, 5, 6, 8, 12};
  plots::Panel panel{.title = "ε = 0.01, σ = 0.14",
                     .x = {.label = "number of trained targets m", .from = 1.5, .to = 12.5},
                     .y = {.label = "share of directions on target", .from = 0, .to = 1.05}};
  const std::vector<double> widths{1.0, 0.1, 0.05};
  Measurement broad;
  for (const double width : widths) {
    const Trend trend("m", counts, [&](double targets) {
      return share_within(exam, static_cast<int>(targets), width);
    });
    const Setting tuning = setting(&Parameters::tuning_width, width);
    const double enough = width == 1 ? 3 : 12;
    exam.add(compare_range(fmt::format("share of directions on target after {} targets", enough),
                           {0.95, infinity}, trend.at(enough)))
        .at(tuning)
        .vague("almost perfect");
    if (width == 1) {
      broad = trend.at(3);
    } else {
      exam.add(compare_range("share of directions on target after 3 targets, less that at ρ = 1",
                             negative, independent_difference(trend.at(3), broad)))
          .at(tuning);
      trend.compare(exam, "the share of directions on target", 3, 12, positive).at(tuning);
    }
    trend.draw(panel, tuning.text, colour_among(widths, width));
  }
  exam.draw(panel);
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "many-targets.generalization",
      .title = "Three targets generalize to every direction",
      .source = in_darshan("Fig 12A"),
      .statement = "With ρ = 1, generalization is essentially one in every direction as soon as "
                   "three targets are learned.",
      .method = "The mean G.E. of 1,000 settled learners, every 30°; Student's t.",
      .weight = Weight::supporting,
      .criterion = "Three targets generalize more than two. We take 'essentially one' as above "
                   "0.95 in each direction.",
      .assumptions = {assumed_settled, assumed_learning_rate},
      .examine = examine_three,
      .figure = drawn_panels("Fig 12A: generalization from two and from three targets"),
      .caption = "Three evenly spaced targets remove nearly all the error in every direction; two "
                 "leave the directions between them unlearned. Points are means over learners, "
                 "bands span one standard deviation between learners on each side, and lines are "
                 "the theory for a vanishing target.",
  });

  catalogue.add({
      .id = "many-targets.narrow-tuning",
      .title = "Narrow tuning needs more targets to generalize",
      .source = in_darshan("Fig 12B"),
      .statement = "Three targets give almost perfect noiseless performance in all directions at ρ "
                   "= 1. Narrow tuning needs many more.",
      .method = "Pt over 72 directions and 20 snapshots of each of at least 200 settled learners.",
      .weight = Weight::supporting,
      .criterion = "With three targets, Pt is larger at ρ = 1 than at 0.1 or 0.05, where twelve "
                   "targets raise it. We take 'almost perfect' as above 0.95.",
      .assumptions = {assumed_settled, assumed_learning_rate,
                      "The Methods do not define Pt, so the directions and snapshots are ours."},
      .examine = examine_narrow,
      .seconds = 0.6,
      .figure = drawn_panels("Fig 12B: noiseless performance over all directions"),
      .caption = "With broad tuning (ρ = 1), three trained targets bring almost every direction on "
                 "target; narrow tuning needs several more. A direction is on target if its "
                 "noiseless reach would be rewarded.",
  });
}

}  // namespace reachlab::verify::darshan2014::many_targets_generalization
