#include "verify/papers/legenstein2010/bci/holding.hpp"

namespace reachlab::verify::legenstein2010::bci_mean_rate {

void run(Examination& exam) {
  const analytics::CorticalNoise noise = noise_at(exam.at());
  const std::vector<double> drives = drives_of(exam, {-5, 0, 5, 10, 15, 20, 30, 40});
  const auto formula = [noise](double drive) { return rate_moments(noise, drive).mean; };
  std::vector<Prediction> predictions;
  predictions.reserve(drives.size());
  for (const double drive : drives) {
    predictions.push_back(
        {.value = formula(drive),
         .allowance = block_rounding * (std::abs(drive) + noise.half_width(drive)),
         .scale = formula(drive) > 0 ? 0 : noise.exploration,
         .curve = formula,
         .rivals = {{.name = "the noiseless rate", .value = std::max(drive, 0.0)}}});
  }
  const std::vector<Measurement> means =
      resolve(exam, lone_neurons(noise, drives), each_neuron(&bci::Response::rate, drives.size()),
              predictions, exam.false_alarm_among(drives.size()), "mean rate");
  for (std::size_t i = 0; i < drives.size(); ++i) {
    exam.compare("mean rate", predictions[i], means[i]).at(setting(&Parameters::drive, drives[i]));
  }
}

plots::Figure figure(const Evidence& evidence) {
  plots::Figure drawn = theory_figure("A noisy neuron's mean rate", evidence.comparisons,
                                      {along(&Parameters::drive, {.label = "mean rate (Hz)"})});
  plots::Panel& rates = drawn.panels.front();
  rates.series.push_back({"without noise", Style::dashed, plots::grey,
                          tabulate([](double drive) { return std::max(drive, 0.0); },
                                   {*rates.x.from, *rates.x.to}, 240)});
  return drawn;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "bci.mean-rate",
      .title = "The mean rate of a noisy neuron",
      .source = in_paper("Eq. 13; the closed form is ours"),
      .statement = "Near its threshold a neuron's mean rate exceeds its drive, because the "
                   "threshold cuts off only the low side of the noise.",
      .formula =
          R"(\langle s \rangle = \frac{(u+\nu_i)^2}{4\nu_i} \text{ for } |u| \le \nu_i; \qquad u \text{ for } u \ge \nu_i)",
      .derivation =
          "With chance (u + ν)/2ν the rate is uniform from 0 to u + ν, and otherwise it is 0.",
      .method = "One neuron for each drive; Student's t across independent blocks of steps.",
      .control = "The formula, lowered by the resolution asked for.",
      .inputs = {&Parameters::exploration, &Parameters::noise_growth},
      .inner_inputs = {&Parameters::drive},
      .examine = run,
      .seconds = 0.3,
      .figure = figure,
      .caption = "Near the threshold at 0 Hz, noise lifts a neuron's mean rate above the noiseless "
                 "one (dashed). Solid lines are the formula, and points are simulated neurons.",
  });
}

}  // namespace reachlab::verify::legenstein2010::bci_mean_rate
