#include "verify/papers/darshan2014/slow_learning/slow_task.hpp"
#include "verify/papers/darshan2014/two_targets/correlation.hpp"

namespace reachlab::verify::darshan2014::slow_learning_separation {

// The lowest and the highest correlation. Once both targets are learned, the errors on the
// path vanish and their correlation means nothing.
Interval extremes_in_theory(const Parameters& p) {
  analytics::SlowLearning theory(slow_learner_of(p), {0, p.separation});
  const analytics::Presentation first{
      .target = 0, .rotation = p.rotation, .target_size = p.target_size};
  const analytics::Presentation second{
      .target = 1, .rotation = p.rotation, .target_size = p.target_size};
  Interval extremes{0, 0};
  for (int round = 0; round < fig9b_trials / 2; ++round) {
    theory.present(first);
    theory.present(second);
    const double correlation = theory.correlation(first, second).on_path;
    extremes = {std::min(extremes.low, correlation), std::max(extremes.high, correlation)};
    if (std::max(theory.error(first).on_path, theory.error(second).on_path) < p.target_size) {
      break;
    }
  }
  return extremes;
}

double strongest_of(Interval extremes) {
  return extremes.high > -extremes.low ? extremes.high : extremes.low;
}

// Where both signs occur, sampling would decide which is the stronger.
bool is_clear(Interval extremes) {
  return std::abs(strongest_of(extremes)) > 0.5 && std::min(extremes.high, -extremes.low) < 0.1;
}

void compare_sign(Comparison& added) {
  added.control_rejected = !added.measured.interval.contains(0);
}

Interval sign_of(double value) { return value > 0 ? positive : negative; }

void run(Examination& exam) {
  const std::vector<double> widths{0.2, 0.4, 1};
  plots::Panel panel{.title = "the paper's η̄ = 0.3, with ε = 0.1, σ = 0.14, γ = 40°",
                     .x = {.label = "separation Δθ (°)", .from = 0, .to = 185, .tick_step = 30},
                     .y = {.label = "strongest correlation", .from = -1.05, .to = 1.05}};
  const double false_alarm = exam.false_alarm_among(widths.size() * fig9b_separations.size() + 2);
  for (const double width : widths) {
    const auto theory = [&](double separation) {
      return strongest_of(extremes_in_theory(fig9b(width, separation)));
    };
    const Trend trend("Δθ", fig9b_separations, [&](double separation) {
      return fig9b_sample(exam, width, separation).strongest(false_alarm);
    });
    const std::string label = fmt::format("ρ = {}", width);
    plots::Series points{
        .label = label, .style = Style::points, .colour = colour_among(widths, width)};
    for (const double separation : trend.places) {
      points.data.push_back(datum(separation, trend.at(separation)));
      if (const Interval extremes = extremes_in_theory(fig9b(width, separation));
          is_clear(extremes)) {
        compare_sign(exam.add(compare_range(strongest_correlation, sign_of(strongest_of(extremes)),
                                            trend.at(separation)))
                         .at(setting(&Parameters::tuning_width, width))
                         .at(setting(&Parameters::separation, separation)));
      }
    }
    if (width == 0.4) {
      compare_sign(
          trend.compare(exam, strongest_correlation, 120, 180, sign_of(theory(180) - theory(120)))
              .at(setting(&Parameters::tuning_width, width)));
    }
    panel.series.push_back({.style = Style::dashed,
                            .colour = points.colour,
                            .data = tabulate(theory, {5, 180}, exam.quick() ? 14 : 35),
                            .name = label});
    panel.series.push_back(points);
  }
  panel.series.push_back(
      {.label = "slow theory, beyond its range", .style = Style::dashed, .colour = plots::black});
  panel.series.push_back(
      {.label = "our simulation", .style = Style::points, .colour = plots::black});
  exam.draw(panel);
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "slow-learning.separation",
      .title = "What slow learning explains of Fig 9",
      .source = in_darshan("Fig 9B; the theory is ours"),
      .statement = "The theory gives the sign of Fig 9B's correlation, and its minimum before 180° "
                   "at ρ = 0.4, for which the paper argues from a single reward (Eq. 23). It does "
                   "not give the size, since η̄ = 0.3 is far beyond its range.",
      .formula =
          R"(\operatorname{Corr}(E_{0,1}, E_{0,2}) \to \frac{\mathbf e_1^{\mathsf T}C_{12}\,\mathbf e_2}{\sqrt{\mathbf e_1^{\mathsf T}C_{11}\mathbf e_1\;\mathbf e_2^{\mathsf T}C_{22}\mathbf e_2}})",
      .derivation = "For η̄ → 0 the correlation no longer depends on the learning rate. Near "
                    "targets share their updates, and far ones get them with the wrong sign, the "
                    "more weakly the smaller their overlap.",
      .method = std::string(
                    "Only signs are checked: that of CC* wherever the theory's has one sign and "
                    "exceeds 0.5 in size, and that of its change from 120° to 180° at ρ = 0.4. ") +
                correlation_method,
      .control = "The opposite sign.",
      .examine = run,
      .seconds = 2,
      .figure = drawn_panels("Fig 9B and the theory of slow learning"),
      .caption = "Points are our simulations of Fig 9B, and lines the limit of slow learning. The "
                 "lines are for the noiseless errors. The paper's errors also hold each trial's "
                 "own noise, which weakens their correlation. A line jumps where the largest "
                 "negative correlation overtakes the largest positive one.",
  });
}

}  // namespace reachlab::verify::darshan2014::slow_learning_separation
