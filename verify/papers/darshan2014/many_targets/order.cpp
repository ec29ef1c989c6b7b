#include <numeric>

#include "verify/papers/darshan2014/many_targets/tasks.hpp"

namespace reachlab::verify::darshan2014::many_targets_order {

// The text's order: both neighbours of the first target, then the two beyond them, then the last.
bool learned_ring_by_ring(std::span<const double> durations) {
  const auto first =
      static_cast<std::size_t>(std::ranges::min_element(durations) - durations.begin());
  const auto ring = [&](std::size_t distance) {
    return std::minmax(durations[(first + distance) % 6], durations[(first + 6 - distance) % 6]);
  };
  return ring(1).second <= ring(2).first && ring(2).second <= ring(3).first;
}

bool is_ordered(std::span<const double> durations, bool ring_by_ring) {
  if (std::ranges::count(durations, infinity) > 1) {
    throw Unaffordable("a run is censored, so its order is unknown");
  }
  return ring_by_ring ? learned_ring_by_ring(durations) : *sim::learned_along_an_arc(durations);
}

double chance_level(bool ring_by_ring = false) {
  std::array<double, 6> order{};
  std::iota(order.begin(), order.end(), 0);
  double ordered = 0;
  double all = 0;
  do {
    ordered += is_ordered(order, ring_by_ring) ? 1 : 0;
    all += 1;
  } while (std::next_permutation(order.begin(), order.end()));
  return ordered / all;
}

void run(Examination& exam) {
  const Trend trend("ρ", {0.05, 0.1, 0.2, 0.3, 0.4, 0.6, 1}, [&](double width) {
    const Durations sample = durations(exam, many_targets(6, width, width < 0.2 ? 2000 : 4000));
    std::vector<double> ordered;
    ordered.reserve(sample.runs());
    for (std::size_t run = 0; run < sample.runs(); ++run) {
      ordered.push_back(is_ordered(sample.of_run(run), exam.chosen("ordered") == 1) ? 1 : 0);
    }
    return share_of(
        ordered, [](double each) { return each != 0; }, exam.false_alarm_among(14));
  });
  trend.compare(exam, "the share of ordered runs", 0.05, 1, positive);
  // The paper's 500 runs a point could not have shown a smaller fall than this.
  const double unseen = normal_quantile(1e-4) * std::sqrt(2 * 0.25 / 500);
  trend.compare_steps(exam, "the share of ordered runs", {-unseen, infinity});

  plots::Panel panel{.title = "six targets, ε = 0.01, σ = 0.14",
                     .x = {.label = "tuning width ρ", .from = 0, .to = 1.05},
                     .y = {.label = "share of ordered runs", .from = 0, .to = 1},
                     .series = {{.label = "chance",
                                 .style = Style::line,
                                 .colour = plots::black,
                                 .data = {{0, chance_level()}, {1.05, chance_level()}}}}};
  trend.draw(panel, "simulation", 0);
  exam.draw(panel);
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "many-targets.chance-level",
      .title = "By chance, 13.2% of runs learn from near to far",
      .source = in_darshan("Fig 11C"),
      .statement = "By chance, 13.2% of runs with six targets are ordered.",
      .method = "Count the ordered ones among all 720 orders.",
      .weight = Weight::remark,
      .criterion = "We give the exact share. The paper does not say how it defined or obtained its "
                   "own, so a small gap is no difference.",
      .reason = "We count 96 of 720, or 13.33%. The paper's 13.2% is 66 of its 500 runs, so it may "
                "be an estimate.",
      .assumptions = {"A run is ordered if each target is learned next to one already learned. We "
                      "chose that definition for its chance level."},
      .examine =
          [](Examination& exam) {
            exam.add(compare_printed("share of all orders that run from near to far",
                                     {.value = 0.132, .rounding = 0.0005},
                                     measure_exactly(chance_level(), 0)))
                .vague("chance level");
            exam.note(
                fmt::format("Ring by ring, as the text describes Fig 11B.4, the chance is {:.1f}%.",
                            100 * chance_level(true)));
          },
      .figure_of = "many-targets.order",
  });

  catalogue.add({
      .id = "many-targets.order",
      .title = "Broader tuning makes learning spread from near to far",
      .source = in_darshan("Fig 11C"),
      .statement = "The share of runs that learn six targets from near to far rises monotonically "
                   "with the tuning width.",
      .method = "Exact binomial intervals. A fall counts only if the paper's 500 runs would have "
                "shown it.",
      .weight = Weight::supporting,
      .criterion =
          "The share is larger at ρ = 1 than at 0.05, and falls at none of six steps between them.",
      .assumptions = {assumed_learning_rate, assumed_threshold},
      .readings = {.choices = {choice_among("ordered",
                                            {"each next to a learned one", "ring by ring"},
                                            "The first definition has the caption's chance level. "
                                            "The second is the order that the text describes."),
                               filter_choice()}},
      .examine = run,
      .seconds = 1,
      .figure = drawn_panels("Fig 11C: the order of learning"),
      .caption =
          "The broader the tuning, the more runs are ordered: each new target is learned next to "
          "one already learned. The level line is the share that a random order would give.",
  });
}

}  // namespace reachlab::verify::darshan2014::many_targets_order
