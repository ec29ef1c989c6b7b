#include "verify/papers/darshan2014/generalization/transfer.hpp"

namespace reachlab::verify::darshan2014::interference_finite_target {

void run(Examination& exam) {
  examine_transfer(
      exam, "mean interference Q", exam.at(), {{.rewards = 1}},
      [](const Parameters& p) {
        return analytics::Estimate{
            .value = analytics::mean_interference(pair_of(p), p.learning_rate, reach_of(p)),
            .error = 0};
      },
      [](const Parameters& p) { return analytics::interference(pair_of(p), p.learning_rate); });
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "interference.finite-target",
      .title = "Interference from a target of any size",
      .source = in_darshan("Eq. 23; the finite-ε form is ours"),
      .statement = "A larger target is hit with less noise than the whole error, so its first "
                   "reward interferes less.",
      .formula =
          R"(\langle Q \rangle = 2\bar\eta\,a\cos\Delta\theta\,\frac{\mathrm E[\xi_\parallel \mid R]}{\sqrt{E_0}} - \bar\eta^2 a^2\,\frac{\mathrm E\bigl[|\xi|^2 \mid R\bigr]}{E_0})",
      .derivation = "Both moments of the rewarded noise are derivatives of p1, which are Bessel "
                    "functions at the target's rim.",
      .method =
          std::string("The other target's error after each learner's first reward; Student's t. ") +
          transfer_scale,
      .control = scaled_control,
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::rotation,
                 &Parameters::learning_rate, &Parameters::tuning_width},
      .inner_inputs = {&Parameters::separation},
      .grid = crossed({{.noise = 0.2}}, &Parameters::target_size, {0.01, 0.05, 0.15}),
      .examine = run,
      .figure =
          against_theory("Interference at a finite target size",
                         {along(&Parameters::separation,
                                {.label = "mean share Q of the error removed"}, Interval{0, 180})}),
      .caption =
          "Q is the share of another target's error that the first reward removes; below 0 that "
          "error grows. A larger target is hit with less noise, so its reward moves the other "
          "reach less. Lines are the formula, and points are means over simulated learners.",
  });
}

}  // namespace reachlab::verify::darshan2014::interference_finite_target
