#include "verify/papers/darshan2014/layouts.hpp"
#include "verify/papers/darshan2014/stationary/settled.hpp"

namespace reachlab::verify::darshan2014::stationary_shape {

using Law = analytics::StationaryLaw;

constexpr int snapshots = 32;

// A run gives one sample: the mean of a function of E0 over its snapshots.
auto snapshot_mean(const std::function<double(double)>& function) {
  return [function](const sim::Run& run) {
    double sum = 0;
    for (std::size_t phase = 0; phase < snapshots; ++phase) {
      const double error = std::norm(run.error(phase));
      sum += std::isnan(error) ? error : function(error);
    }
    return sum / snapshots;
  };
}

auto share_within(Interval range) {
  return snapshot_mean([range](double error) { return range.contains(error) ? 1 : 0; });
}

// The midpoint rule errs by less than a piece's width times the density's total variation.
analytics::Estimate integrated_density(const Law& law, Interval range, double resolution) {
  const int pieces = 4096 * static_cast<int>(std::ceil(usual_resolution / resolution));
  const double width = (range.high - range.low) / pieces;
  analytics::Estimate sum{.value = 0, .error = 0};
  double previous = law.density(range.low).value;
  for (int piece = 0; piece < pieces; ++piece) {
    const analytics::Estimate density = law.density(range.low + (piece + 0.5) * width);
    sum.value += width * density.value;
    sum.error += width * (density.error + std::abs(density.value - previous));
    previous = density.value;
  }
  return sum;
}

// The usual tolerance holds for the means, and can leave the density uncertain by 1%.
Law finer_law(const Examination& exam, const Parameters& p) {
  analytics::Learning learning = learning_of(p);
  learning.tolerance /= 100;
  try {
    return Law(learning);
  } catch (const OutOfReach&) {
    return law_of(exam, p);
  }
}

double root(double error) { return std::sqrt(error); }

Interval near_mean(const Law& law) {
  const double mean = law.mean_noiseless_error().value;
  return {mean / 4, 1.75 * mean};
}

double share_of_law(const Law& law, Interval range) {
  return law.probability_below(range.high).value - law.probability_below(range.low).value;
}

void run(Examination& exam) {
  const Parameters p = exam.at();
  const Law law = finer_law(exam, p);
  sim::Experiment experiment = settled(p, law);
  sim::Phase interlude = experiment.phases[0];
  interlude.stop.trials = std::ceil(law.correlation_trials());
  experiment.phases.resize(snapshots, interlude);

  const double mean = law.mean_noiseless_error().value;
  const Interval middle = near_mean(law);
  const auto curve = [&](auto of_law) {
    return unless_quick(exam, varying(&Parameters::learning_rate, p,
                                      [of_law, cache = exam.cache()](const Parameters& q) {
                                        return of_law(law_of(*cache, q));
                                      }));
  };
  const auto root_curve = curve([](const Law& each) { return each.mean_of(root).value; });
  const auto below_curve = curve([](const Law& each) {
    return each.probability_below(each.mean_noiseless_error().value).value;
  });
  const auto near_curve =
      curve([](const Law& each) { return share_of_law(each, near_mean(each)); });
  Prediction variance =
      predicted(law.noiseless_error_variance(),
                stationary_curve(exam, &Parameters::learning_rate, &Law::noiseless_error_variance));
  variance.rivals = {
      {.name = "an exponential law, as for a Gaussian error vector", .value = mean * mean}};
  compare_means(
      exam, experiment,
      {{.quantity = "variance of the noiseless error",
        .prediction = variance,
        .observe = snapshot_mean([mean](double error) { return (error - mean) * (error - mean); })},
       {.quantity = "mean root of the noiseless error",
        .prediction = predicted(law.mean_of(root), root_curve),
        .observe = snapshot_mean(root)},
       {.quantity = "share of errors below the mean",
        .prediction = predicted(law.probability_below(mean), below_curve),
        .observe = share_within({0, mean}),
        .is_share = true},
       {.quantity = "share of errors near the mean",
        .prediction = predicted(integrated_density(law, middle, exam.resolution()), near_curve),
        .observe = share_within(middle),
        .is_share = true}});
}

TheoryPlot theory_plot(const std::string& label, std::vector<std::string> quantities) {
  TheoryPlot result = along(&Parameters::learning_rate, {.label = label, .from = 0});
  result.quantities = std::move(quantities);
  result.steps = 12;
  return result;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "stationary.shape",
      .title = "The spread and shape of the error after learning",
      .source = in_darshan("Fig 3C; the solution is ours"),
      .statement = "The stationary law gives the variance of the noiseless error, the mean of any "
                   "function of it, and its density.",
      .formula =
          R"(\langle f(E_0) \rangle = \int f(s^2)\,\pi(s)\,ds, \qquad \text{density of } E_0 = \frac{\pi(\sqrt{E_0})}{2\sqrt{E_0}})",
      .derivation = "π is the stationary density of the error's length s, and E₀ = s².",
      .method = "Each settled learner gives its mean over 32 snapshots. The variance and the mean "
                "of √E₀ have Student's t. The distribution function at the mean, and the density's "
                "integral within 75% of the mean, have Bernstein's bound.",
      .control = scaled_control,
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::learning_rate,
                 &Parameters::reward, &Parameters::smoothing},
      .grid = crossed({{.noise = 0.2, .target_size = 0.1}}, &Parameters::learning_rate,
                      {0.5, 0.8, 1.1}),
      .examine = run,
      .seconds = 1,
      .figure = plots_in_a_row(
          "The shape of the stationary law",
          {theory_plot("variance of E₀ (target distances⁴)", {"variance of the noiseless error"}),
           theory_plot("mean √E₀ (target distances)", {"mean root of the noiseless error"}),
           theory_plot("share of trials",
                       {"share of errors below the mean", "share of errors near the mean"})}),
      .caption = "Four measures of the noiseless error E₀ of settled learners: its variance (A), "
                 "its mean root (B), and the shares of its values below the mean and within 75% of "
                 "the mean (C). Theory is from the stationary law, and points are simulated.",
  });
}

}  // namespace reachlab::verify::darshan2014::stationary_shape
