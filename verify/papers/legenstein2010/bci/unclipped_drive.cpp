#include "verify/papers/common.hpp"
#include "verify/papers/legenstein2010/bci/holding.hpp"

namespace reachlab::verify::legenstein2010::bci_unclipped_drive {

double formula(const Parameters& p) { return noise_at(p).unclipped_drive(); }

void run(Examination& exam) {
  const Parameters p = exam.at();
  const double drive = formula(p);
  const auto reach_of_noise = [](double variance) {
    return std::sqrt(3 * std::max(variance, 0.0));
  };
  // The reach grows at most half as fast as the drive, so at least half of an error in the drive
  // shows as a gap between them. That is the whole of it in the variance.
  const double variance = drive * drive / 3;
  const Measurement measured =
      resolve(exam, lone_neurons(noise_at(p), {drive}),
              each_neuron(&bci::Response::rate_variance, 1), {{.value = variance}},
              exam.false_alarm_among(1), "unclipped drive")
          .front();
  exam.compare(
      "reach of the noise",
      {.value = drive,
       .scale = drive / 2,
       .curve = varying(&Parameters::exploration, p, formula),
       .rivals = {{.name = "noise that does not grow with the drive", .value = p.exploration}}},
      transformed(measured, reach_of_noise));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "bci.unclipped-drive",
      .title = "The drive above which no noise is cut off",
      .source = in_paper("Eq. 13 and Fig 2; the closed form is ours"),
      .statement = "There is one drive at which a neuron's noise just reaches down to its "
                   "threshold. Above it, nothing is cut off.",
      .formula =
          R"(u^* = \left(\tfrac12 \nu\sqrt\kappa + \sqrt{\tfrac14 \nu^2\kappa + \nu}\right)^2)",
      .derivation = "u = ν(1 + √(κu)) is a quadratic in √u.",
      .method = "A neuron is given that drive. Its noise is uniform, so it reaches √3 standard "
                "deviations, which must equal the drive; Student's t across independent blocks of "
                "steps. The resolution is a share of half the drive, as the reach follows the "
                "drive by up to a half.",
      .control = scaled_control,
      .inputs = {&Parameters::exploration, &Parameters::noise_growth},
      .grid = crossed({{}}, &Parameters::exploration, {2.5, 10, 20, 40}),
      .examine = run,
      .seconds = 0.2,
      .figure = against_theory("The drive from which no noise is cut off",
                               {along(&Parameters::exploration, {.label = "drive u* (Hz)"})}),
      .caption = "The more a neuron explores, the more drive it needs to keep its noise clear of "
                 "the threshold. Lines are the formula. Each point is how far the noise reaches in "
                 "a neuron simulated at that drive, which must equal the drive.",
  });
}

}  // namespace reachlab::verify::legenstein2010::bci_unclipped_drive
