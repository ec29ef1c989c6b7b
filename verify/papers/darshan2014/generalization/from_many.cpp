#include <array>

#include "verify/papers/darshan2014/generalization/transfer.hpp"

namespace reachlab::verify::darshan2014::generalization_from_many {

constexpr std::array target_counts{2, 3, 6};

struct Trained {
  sim::Network network;
  double uncertainty;  // of its output at any direction
};

// Rewards the targets in turn until none has an error left.
Trained train(Parameters p, int targets) {
  p.learning_rate = 1;
  sim::Network network(learner_of(p));
  constexpr double learned = 1e-12;
  constexpr int most_rounds = 50'000;
  for (int round = 1; round <= most_rounds; ++round) {
    double left = 0;
    for (const double target : sim::evenly_spaced(targets)) {
      left += std::abs(reward_in_the_limit(network, target, p.rotation));
    }
    if (left < learned || std::isnan(left)) {
      // The output between the targets interpolates theirs, with weights whose sum is far below
      // 100.
      return {.network = network,
              .uncertainty = 100 * learned + network_rounding(p, round * targets)};
    }
  }
  throw Unaffordable("the tuning is so broad that the targets take too long to learn");
}

void run(Examination& exam) {
  Parameters p = exam.at();
  check(p.initial_error() > 1e-3, "the initial error", p.initial_error(), "above 0.001");
  for (const int targets : target_counts) {
    const Trained trained = train(p, targets);
    const auto formula = [targets, width = p.tuning_width](double direction) {
      return analytics::generalization_from_many(targets, direction, width);
    };
    for (const double direction : exam.values_of(&Parameters::separation, steps(0, 180, 15))) {
      p.separation = std::remainder(direction, 360.0 / targets);
      const double left =
          std::norm(trained.network.error(direction, p.rotation)) / p.initial_error();
      exam.compare_exactly(
              "generalization",
              {.value = formula(direction),
               .scale = 1,
               .curve = formula,
               .rivals = {{.name = "Eq. 19, from the nearest target",
                           .value = analytics::generalization(pair_of(p))}}},
              measure_exactly(1 - left, 4 * trained.uncertainty / std::sqrt(p.initial_error())))
          .at(setting(&Parameters::separation, direction))
          .at(setting("targets", "m", targets));
    }
  }
}

plots::Figure figure(const Evidence& evidence) {
  std::vector<TheoryPanels> row;
  for (const int targets : target_counts) {
    Comparisons own = evidence.comparisons;
    std::erase_if(own, [&](const Comparison& each) { return each.value_of("targets") != targets; });
    if (!own.empty()) {
      TheoryPlot plot =
          along(&Parameters::separation, {.label = generalization_label}, Interval{0, 180});
      plot.x.tick_step = 60;
      row.push_back(theory_panels(own, plot));
    }
  }
  const auto columns = static_cast<int>(row.size());
  return {.title = "Generalization from m evenly spaced targets",
          .panels = stacked(row, columns),
          .columns = columns};
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "generalization.from-many",
      .title = "Generalization from several learned targets",
      .source = in_darshan("Eq. 19; the form for many targets is ours"),
      .statement = "Once m evenly spaced vanishing targets are learned, this share of the error is "
                   "gone at any other direction.",
      .formula =
          R"(\mathrm{G.E.} = 1 - \left|1 - \frac{S(\theta)}{S(0)}\right|^2, \qquad S(\theta) = \sum_{j=1}^{m} a(\theta_j - \theta)\,e^{i(\theta_j - \theta)})",
      .derivation = "The initial errors turn with the targets, so they form one Fourier mode of "
                    "the matrix of overlaps, and so do the updates that remove them.",
      .method = "The literal network is rewarded at each target in turn until all are learned, and "
                "then probed at Δθ from the first. The resolution is absolute.",
      .control = exact_control,
      .inputs = {&Parameters::rotation, &Parameters::tuning_width},
      .inner_inputs = {&Parameters::separation},
      .grid = crossed({{}}, &Parameters::tuning_width, {0.1, 0.4}),
      .examine = run,
      .figure = figure,
      .caption = "The error is gone at each learned target, and the dips between them fill in as "
                 "targets are added. Each panel has m learned targets, one of them at 0°. Lines "
                 "are the formula, and points are the network.",
  });
}

}  // namespace reachlab::verify::darshan2014::generalization_from_many
