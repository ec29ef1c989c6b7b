#include "verify/papers/darshan2014/supplement/small_rotation.hpp"

namespace reachlab::verify::darshan2014::supplement_transfer {

double formula(double separation) {
  return analytics::reach_angle_change({.separation = separation,
                                        .tuning_width = offset_tuning.width,
                                        .neurons = offset_tuning.neurons,
                                        .tuning_offset = offset_tuning.offset},
                                       small_rotation.rotation);
}

void run(Examination& exam) {
  const std::vector<double> separations = steps(-30, 30, 5);
  sim::Experiment experiment = small_rotation_with(separations);
  std::ranges::copy(
      one_target(small_rotation, until_stationary(law_of(exam, small_rotation))).phases,
      std::back_inserter(experiment.phases));
  std::vector<PredictedMean> means;
  for (std::size_t i = 0; i < separations.size(); ++i) {
    means.push_back({"mean turn of the reach (°)",
                     {.value = formula(separations[i]), .curve = formula},
                     [i](const sim::Run& run) { return angle_change(run, i + 1); },
                     {setting(&Parameters::separation, separations[i])}});
  }
  compare_means(exam, experiment, means);
}

TheoryPlot theory_plot() {
  TheoryPlot result =
      along(&Parameters::separation, {.label = "change in reach angle (°)", .from = 0});
  result.x.tick_step = 10;
  return result;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "supplement.transfer",
      .title = "The turn that a small rotation gives to nearby reaches",
      .source = in_darshan("Fig S3B; the formula is ours"),
      .statement = "After a gradual 8° rotation, the mean reach to a neighbouring target has "
                   "turned by this angle.",
      .formula =
          R"(-\arg\bigl[1 + a(\Delta\theta)\,(e^{-i\gamma} - 1)\,e^{-i\Delta\theta}\bigr] \approx \gamma\,a(\Delta\theta)\cos\Delta\theta)",
      .derivation = "The other output moves by a times the trained one's shift. The angle is a "
                    "harmonic function, so an error of uniform direction does not change its mean.",
      .method = "Settled learners with 500 neurons, ρ = 0.005 and an offset of 0.14; Student's t.",
      .control = scaled_control,
      .examine = run,
      .figure = against_theory("Fig S3B: generalization of a small rotation", {theory_plot()}),
      .caption = "The learned turn is whole at the trained target and falls to about half on "
                 "either side, where the tuning curve's offset holds it up. Points are means over "
                 "settled learners, and the line is the formula.",
  });
}

}  // namespace reachlab::verify::darshan2014::supplement_transfer
