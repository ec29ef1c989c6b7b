#include "verify/papers/legenstein2010/bci/holding.hpp"

namespace reachlab::verify::legenstein2010::bci_spike_variance {

constexpr double window = 0.2;  // seconds

void run(Examination& exam) {
  const analytics::CorticalNoise noise = noise_at(exam.at());
  const std::vector<double> drives =
      drives_of(exam, {0, 5, 10, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120});
  std::vector<Prediction> predictions;
  predictions.reserve(drives.size());
  for (const double drive : drives) {
    const double variance = rate_moments(noise, drive).variance;
    const double reach = noise.half_width(drive);
    const double unclipped = reach * reach / 3;
    predictions.push_back(
        {.value = variance,
         .allowance = block_rounding * std::pow(std::max(drive, 0.0) + reach, 2),
         .scale = variance > 0 ? 0 : unclipped,
         .rivals = {{.name = "a neuron without a threshold", .value = unclipped}}});
  }
  const std::vector<Measurement> variances = resolve(
      exam, lone_neurons(noise, drives), each_neuron(&bci::Response::rate_variance, drives.size()),
      predictions, exam.false_alarm_among(drives.size()), "spike variance");
  for (std::size_t i = 0; i < drives.size(); ++i) {
    exam.compare("variance of the rate", predictions[i], variances[i])
        .at(setting(&Parameters::drive, drives[i]))
        .at(setting("rate", "mean rate", rate_moments(noise, drives[i]).mean));
  }
}

// The mean rate rises with the drive and is never below it, so bisection finds the drive.
double variance_at_rate(const analytics::CorticalNoise& noise, double rate) {
  Interval drive{-noise.exploration, std::max(rate, 0.0)};
  for (int halving = 0; halving < 60; ++halving) {
    const double middle = (drive.low + drive.high) / 2;
    (rate_moments(noise, middle).mean < rate ? drive.low : drive.high) = middle;
  }
  return rate_moments(noise, drive.high).variance;
}

// The paper's axes: counts in place of rates.
plots::Figure figure(const Evidence& evidence) {
  Comparisons counts;
  std::set<double> bends;
  for (const Comparison& rates : evidence.comparisons) {
    const auto in_spikes = [](double variance) { return window * window * variance; };
    const analytics::CorticalNoise noise{.exploration = *rates.value_of("exploration"),
                                         .growth = *rates.value_of("noise_growth")};
    bends.insert(window * noise.unclipped_drive());
    const Prediction prediction{
        .value = in_spikes(rates.expected),
        .allowance = in_spikes(rates.accepted.half_width()),
        .curve = [=](double count) { return in_spikes(variance_at_rate(noise, count / window)); }};
    counts.push_back(
        compare_formula(rates.quantity, prediction, transformed(rates.measured, in_spikes), 0)
            .at(setting(&Parameters::exploration, noise.exploration))
            .at(setting(&Parameters::noise_growth, noise.growth))
            .at(setting("count", "mean count", window * *rates.value_of("rate"))));
  }
  plots::Figure drawn = theory_figure("The variance of the spike count", counts,
                                      {{.along = "count",
                                        .x = {.label = "mean count in 200 ms (spikes)", .from = 0},
                                        .y = {.label = "variance (spikes²)", .from = 0}}});
  if (plots::Panel& panel = drawn.panels.front();
      bends.size() == 1 && *bends.begin() < panel.x.to) {
    panel.marks = {{.x = *bends.begin(), .label = "no noise is cut off"}};
  }
  return drawn;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "bci.spike-variance",
      .title = "The variance of a neuron's spike count",
      .source = in_paper("Eq. 13 and Fig 2; the closed form is ours"),
      .statement =
          "A neuron's variance is that of uniform noise, less what its threshold cuts off.",
      .formula =
          R"(\operatorname{Var} s = f\,(u+\nu_i)^2\left(\tfrac13 - \tfrac f4\right), \quad f = \frac{u+\nu_i}{2\nu_i} \le 1; \qquad \frac{\nu_i^2}{3} \text{ for } u \ge \nu_i)",
      .derivation = "With chance f the rate is uniform from 0 to u + ν, and otherwise it is 0.",
      .method = "One neuron for each drive; Student's t across independent blocks of steps. A "
                "count is one step's rate times 200 ms.",
      .control = "The formula, lowered by the resolution asked for.",
      .inputs = {&Parameters::exploration, &Parameters::noise_growth},
      .inner_inputs = {&Parameters::drive},
      .examine = run,
      .figure = figure,
      .caption =
          "The variance rises steeply while the threshold still cuts off part of the noise, and "
          "bends where it no longer does. Lines are the formula, and points are simulated neurons.",
  });
}

}  // namespace reachlab::verify::legenstein2010::bci_spike_variance
