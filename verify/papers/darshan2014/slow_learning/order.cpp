#include "verify/papers/darshan2014/slow_learning/slow_task.hpp"

namespace reachlab::verify::darshan2014::slow_learning_order {

constexpr double factor = 3;

// Simulation minus theory, at some scatter κ.
struct Gap {
  double rate;
  Measurement size;
};

Measurement size_of(const Measurement& measured, double predicted, double unit) {
  const double sign = measured.value < predicted ? -1 : 1;
  return transformed(measured, [=](double value) { return sign * (value - predicted) / unit; });
}

class Orders {
 public:
  Orders(Examination& exam, std::size_t count)
      : exam_(exam), false_alarm_(exam.false_alarm_among(2 * count)) {}

  double false_alarm() const { return false_alarm_; }

  // The order is the slope of the error against the rate, on logarithmic axes.
  void compare(const std::string& what, double order, const Gap& fast, const Gap& slow) {
    const auto on_axis = [&](const Gap& gap) {
      return transformed(gap.size, [&](double size) {
        return std::log(std::max(size, 1e-300)) / std::log(fast.rate / slow.rate);
      });
    };
    Comparison& added =
        exam_.add(compare_range("order of the error in " + what, around(order, 0.5),
                                independent_difference(on_axis(fast), on_axis(slow))));
    added.control_rejected = added.measured.interval.low > order - 1;
    const int colour = static_cast<int>(exam_.evidence().comparisons.size()) - 1;
    const double from = slow.rate / 1.3;
    const double to = fast.rate * 1.3;
    const auto expected = [&](double rate) {
      return plots::Datum{rate, fast.size.value * std::pow(rate / fast.rate, order)};
    };
    panel.series.push_back({.style = Style::line,
                            .colour = colour,
                            .data = {expected(from), expected(to)},
                            .name = what});
    panel.series.push_back({.label = fmt::format("{} (order {})", what, order),
                            .style = Style::points,
                            .colour = colour,
                            .data = {datum(slow.rate, slow.size), datum(fast.rate, fast.size)}});
  }

  plots::Panel panel{
      .x = {.label = "learning rate η̄", .log = true},
      .y = {.label = "relative error of the theory", .log = true, .from = 2e-4, .to = 0.5}};

 private:
  Examination& exam_;
  double false_alarm_;
};

struct Sample {
  double rate;
  SlowPrediction theory;
  MeasuredSummary measured;

  Gap gap(Statistic statistic, double predicted, double unit) const {
    return {.rate = rate, .size = size_of(measured.of(statistic), predicted, unit)};
  }
};

void run(Examination& exam) {
  const Parameters p = layout_at(exam.at());
  // That of three targets is too small to measure.
  const bool with_correlation = p.targets == 2;
  Orders orders(exam, with_correlation ? 5 : 4);
  const auto sample = [&](double share, double scatter, double learners) {
    const SlowTask task = SlowTask::part_of_learning(p, share).with_scatter(scatter);
    return Sample{.rate = task.p.learning_rate,
                  .theory = task.predict(),
                  .measured = measure_summary(exam, task, learners, orders.false_alarm())};
  };
  const Sample fast = sample(0.85, 0.6, 2e5);
  const Sample slow = sample(0.85, 0.6 / factor, p.targets == 2 ? 4e5 : 2e6);
  // One unit for both rates, which therefore adds nothing to the slope.
  const double error = slow.theory.on_path;
  const auto mean_gap = [&](const Sample& each) {
    return each.gap(&ErrorSummary::mean, each.theory.mean, error);
  };
  const auto path_gap = [&](const Sample& each) {
    return each.gap(&ErrorSummary::mean, each.theory.on_path, error);
  };
  orders.compare("the mean", 2, mean_gap(fast), mean_gap(slow));
  orders.compare("the path alone", 1, path_gap(fast), path_gap(slow));
  const auto deviation_gap = [](const Sample& each) {
    return each.gap(&ErrorSummary::deviation, each.theory.deviation, each.theory.deviation);
  };
  orders.compare("the SD", 1, deviation_gap(fast), deviation_gap(slow));

  const auto time_gap = [&](double scatter) {
    const Parameters at = with_time_scatter(p, scatter);
    Moments trials;
    exam.simulate(
        until_learned(at), 4e4, [&](const sim::Run& run) { trials.add(run.phases[0].trials); },
        sim::Engine::vector);
    const double time = slow_time_of(at).trials;
    return Gap{.rate = at.learning_rate,
               .size = size_of(measure_mean(trials, orders.false_alarm()), time, time)};
  };
  const Gap fast_time = time_gap(0.9);
  orders.compare("the time", 1, fast_time, time_gap(0.9 / factor));
  if (with_correlation) {
    const auto gap = [&](double scatter) {
      const Sample early = sample(0.25, scatter, 4e5);
      return early.gap(&ErrorSummary::correlation, early.theory.correlation, 1);
    };
    const Gap fast_gap = gap(0.5);
    orders.compare("the correlation", 1, fast_gap, gap(0.5 / factor));
  }
  orders.panel.title = targets_label(p);
  exam.draw(orders.panel);
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "slow-learning.order",
      .title = "The theory's error falls with the learning rate as it should",
      .source = our_slow_theory,
      .statement =
          "What the theory leaves out is of order η̄² for the mean error. For the path alone, the "
          "SD, the correlation and the learning time it is of order η̄, relative to their size.",
      .formula = R"(\text{order} = \frac{d\log|\text{simulation} - \text{theory}|}{d\log\bar\eta})",
      .derivation = "Over a fixed stretch of the path there are some 1/η̄ rewards, each of size η̄. "
                    "So the errors' nth cumulant is of order η̄ to the power n − 1, and the theory "
                    "keeps the first two.",
      .method = "The gap between simulation and theory, at two learning rates a factor of three "
                "apart, gives a slope on logarithmic axes. It must be within 0.5 of the order. The "
                "correlation's gap is large enough to measure only for two targets.",
      .control = "An order lower by one.",
      .inputs = {layout_input()},
      .grid = each_layout(),
      .examine = run,
      .seconds = 2,
      .figure = drawn_panels("Slow learning: the order of the error", 2),
      .caption = "Points are the gap between simulation and theory. Each line has the slope that "
                 "the theory predicts, and goes through the point on the right. The correlation's "
                 "gap is absolute.",
  });
}

}  // namespace reachlab::verify::darshan2014::slow_learning_order
