#include "verify/papers/legenstein2010/bci/noise_angles.hpp"

namespace reachlab::verify::legenstein2010::bci_weight_growth {

void run(Examination& exam) {
  const Moments growth = study(exam, 0.5).of(&Summary::weight_growth);
  const std::vector<NoiseAngles>& angles = noise_angle_study(exam);
  const Moments undone =
      moments_over(angles, [](const NoiseAngles& each) { return each.renormalized - each.after; });
  const Moments drop =
      moments_over(angles, [](const NoiseAngles& each) { return each.before - each.after; });
  exam.add(compare_range("growth of the weights' length (%)", {0, 1},
                         measure_mean(growth, exam.false_alarm_among(2))))
      .vague("only slightly");
  exam.add(compare_range("change of the noise angle on scaling the weights back (°)",
                         around(0, 0.05), measure_mean(undone, exam.false_alarm_among(2))))
      .vague("the same");
  exam.note(fmt::format("Scaling back undoes {:.3f}° of the drop of {:.3f}°.", undone.mean(),
                        drop.mean()));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "bci.weight-growth",
      .title = "Growing weights do not explain the smaller effect of noise",
      .source = in_paper("text for Fig 7"),
      .statement = "The weights grow only slightly, and the noise angle drops the same when they "
                   "are scaled back to their first lengths.",
      .method = over_experiments,
      .weight = Weight::remark,
      .criterion = "We take 'only slightly' as under 1%, and 'the same' as within 0.05°, the "
                   "rounding of the printed 9.6°.",
      .reason = "Both are so: the weights grow by about 0.1%. But the paper gives no number, and "
                "the test could hardly fail. Learning changes only 3 of a neuron's 100 dimensions, "
                "so its length hardly moves, whatever happens to its response.",
      .assumptions = {noise_angle_assumed, rate_assumed, scale_assumed},
      .examine = run,
  });
}

}  // namespace reachlab::verify::legenstein2010::bci_weight_growth
