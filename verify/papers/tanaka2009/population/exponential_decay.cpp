#include <boost/math/tools/minima.hpp>

#include "verify/papers/middle_place.hpp"
#include "verify/papers/tanaka2009/population/learners.hpp"
#include "verify/papers/tanaka2009/population/open_points.hpp"

namespace reachlab::verify::tanaka2009::population_exponential_decay {

constexpr std::size_t group = 5;

sim::Experiment eight_targets(const Examination& exam) {
  return session(8, chosen_order(exam), session_trials, chosen_population(exam));
}

using Shape = double (*)(double);

double exponential(double x) { return std::exp(-x); }
double hyperbola(double x) { return 1 / (1 + x); }
double ramp(double x) { return std::max(0.0, 1 - x); }

/// height × shape(trials done / time), and the sum of squares that it leaves.
struct Decay {
  double height, time, unexplained;
};

Decay best_decay(const std::vector<plots::Datum>& errors, Shape shape) {
  const auto at = [&](double log_time) {
    const double time = std::exp(log_time);
    double squares = 0;
    double products = 0;
    double total = 0;
    for (const plots::Datum& error : errors) {
      const double value = shape((error.x - 1) / time);
      squares += value * value;
      products += value * error.y;
      total += error.y * error.y;
    }
    return Decay{.height = products / squares,
                 .time = time,
                 .unexplained = total - products * products / squares};
  };
  const auto unexplained = [&](double log_time) { return at(log_time).unexplained; };
  return at(boost::math::tools::brent_find_minima(unexplained, 0.0, std::log(1000.0), 16).first);
}

plots::Panel decay_panel(const std::vector<plots::Datum>& errors) {
  const auto fitted = [&](Shape shape) {
    const Decay decay = best_decay(errors, shape);
    return tabulate([&](double trial) { return decay.height * shape((trial - 1) / decay.time); },
                    {1, session_trials}, session_trials - 1);
  };
  return error_panel(
      "Eight targets",
      {{.label = "mean of 5 learners", .style = Style::dots, .colour = plots::grey, .data = errors},
       {.label = "hyperbola", .style = Style::dashed, .colour = 1, .data = fitted(hyperbola)},
       {.label = "ramp", .style = Style::dashed, .colour = 0, .data = fitted(ramp)},
       {.label = "exponential",
        .style = Style::line,
        .colour = plots::black,
        .data = fitted(exponential)}});
}

void run(Examination& exam) {
  const std::vector<Table> tables =
      tables_of(eight_targets(exam), exam.quick() ? 200 : 1000, exam.seed(), "decay");
  const auto errors_in = [&](std::size_t set) {
    return errors_of(mean_table(std::span(tables).subspan(set * group, group)));
  };
  std::vector<double> of_hyperbola(tables.size() / group);
  Moments of_ramp;
  for (std::size_t set = 0; set < of_hyperbola.size(); ++set) {
    const auto errors = errors_in(set);
    const double least = best_decay(errors, exponential).unexplained;
    of_hyperbola[set] = best_decay(errors, hyperbola).unexplained / least;
    of_ramp.add(best_decay(errors, ramp).unexplained / least);
  }
  exam.add(compare_range("a hyperbola's sum of squares, over the exponential's", {1, infinity},
                         measure_mean(moments_of(of_hyperbola), exam.false_alarm_among(2))));
  exam.add(compare_range("a ramp's sum of squares, over the exponential's", {1, infinity},
                         measure_mean(of_ramp, exam.false_alarm_among(2))));
  if (exam.likeliest_reading()) {
    exam.note(fmt::format("An exponential fits the mean of all {} learners with R² = {:.4f}.",
                          tables.size(),
                          fit::fit_exponential(mean_table(tables)).goodness.r_squared));
    exam.draw(decay_panel(errors_in(middle_place(of_hyperbola))));
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.exponential-decay",
      .title = "The error decays exponentially",
      .source = in_tanaka("Fig 3B"),
      .statement = "With eight targets, the network's error decays exponentially.",
      .method = "Three curves, each with a free height and time, fitted to many means of five "
                "learners; Student's t.",
      .weight = Weight::main,
      .criterion = "An exponential fits better than a curve with a longer tail, the hyperbola, and "
                   "than one with none, a straight ramp down to zero.",
      .assumptions = {noise_assumed},
      .readings = fig_3_and_4_readings(),
      .examine = run,
      .seconds = 0.3,
      .figure = drawn_panels("Fig 3B: the model's learning curve"),
      .caption =
          "An exponential follows the errors better than a hyperbola, whose tail is too long, or a "
          "ramp, which has none. Dots are the mean of five learners. Of 200 such groups (40 in a "
          "quick run), this is the median by the exponential's advantage over the hyperbola.",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_exponential_decay
