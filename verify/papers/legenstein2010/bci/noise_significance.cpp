#include <boost/math/distributions/students_t.hpp>

#include "verify/papers/legenstein2010/bci/noise_angles.hpp"

namespace reachlab::verify::legenstein2010::bci_noise_significance {

constexpr double level = 2e-4;
constexpr const char* pairing = "a pair of the test";

// The paper's test, on one set of 20 experiments.
bool reaches_level(std::span<const NoiseAngles> set, bool by_direction) {
  Moments changes;
  for (const NoiseAngles& each : set) {
    if (by_direction) {
      for (const double change : each.changes) {
        changes.add(change);
      }
    } else {
      changes.add(each.after - each.before);
    }
  }
  const boost::math::students_t law(changes.count() - 1);
  return 2 * cdf(law, changes.mean() / changes.standard_error()) < level;
}

void run(Examination& exam) {
  const std::span<const NoiseAngles> angles = noise_angle_study(exam);
  const std::size_t sets = angles.size() / papers_experiments;
  double significant = 0;
  for (std::size_t set = 0; set < sets; ++set) {
    const auto twenty = angles.subspan(set * papers_experiments, papers_experiments);
    significant += reaches_level(twenty, exam.chosen(pairing) == 0) ? 1 : 0;
  }
  exam.add(compare_range(
      "share of sets of 20 experiments that reach p < 0.0002", {0.05, 1},
      measure_proportion(significant, static_cast<double>(sets), exam.false_alarm_among(1))));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "bci.noise-significance",
      .title = "The drop in the effect of noise is highly significant",
      .source = in_paper("text for Fig 7"),
      .statement = "Paired by direction and noise, the drop of the noise angle in the paper's 20 "
                   "simulations is significant at p < 0.0002.",
      .method =
          "The paper's paired t test, on many sets of 20 experiments; exact binomial interval.",
      .weight = Weight::remark,
      .criterion = "We report how often a set reaches that level. One in twenty would make the "
                   "paper's result an ordinary one.",
      .needs = "the paper's own 20 networks",
      .reason = "A p value belongs to one sample, so another can neither confirm nor refute it. "
                "Paired by direction, about one of our sets in ten reaches the level. The drop "
                "itself is real (bci.noise-suppression).",
      .assumptions = {noise_angle_assumed, rate_assumed, scale_assumed},
      .readings = {.choices = {choice_among(
                       pairing, {"1000 directions", "20 experiments"},
                       "The paper compares mean angles for identical directions and noise. That "
                       "suggests a pair for each of 50 directions in 20 simulations, but it may "
                       "have averaged the directions first.")}},
      .examine = run,
  });
}

}  // namespace reachlab::verify::legenstein2010::bci_noise_significance
