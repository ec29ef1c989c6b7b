#include "verify/papers/darshan2014/generalization/transfer.hpp"

namespace reachlab::verify::darshan2014::generalization_limit {

void run(Examination& exam) {
  Parameters p = exam.at();
  p.target_size = vanishing_size;
  check(analytics::recursion_converges(p.learning_rate), "learning rate", p.learning_rate,
        "above 0 and below 2");
  // Enough rewards to leave less than 1e-12 of the initial error vector.
  const double rewards = 1 + std::ceil(std::log(1e-12) / std::log(std::abs(1 - p.learning_rate)));
  examine_transfer(exam, "generalization", p, {{.rewards = rewards}},
                   [bias = transfer_bias(p, rewards) + 4e-12](const Parameters& q) {
                     return analytics::Estimate{.value = analytics::generalization(pair_of(q)),
                                                .error = bias};
                   });
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "generalization.limit",
      .title = "Generalization from a point target",
      .source = in_darshan("Eq. 19"),
      .statement =
          "Once a vanishing target is learned, this share of another target's error is gone.",
      .formula = R"(\mathrm{G.E.} = 2a\cos\Delta\theta - a^2)",
      .derivation = "The other output moves by a times the first target's initial error, and the "
                    "two initial errors are Δθ apart.",
      .method = std::string("Learners with ε = 1e-12 on the skip engine; a bound on the bias "
                            "counts against the resolution. ") +
                transfer_scale,
      .control = scaled_control,
      .inputs = {&Parameters::noise, &Parameters::rotation, &Parameters::learning_rate,
                 &Parameters::tuning_width},
      .inner_inputs = {&Parameters::separation},
      .grid = crossed({{.noise = 0.14}}, &Parameters::tuning_width, {0.02, 0.1, 0.4, 1, 3}),
      .examine = run,
      .figure = against_theory(
          "Generalization for a vanishing target",
          {along(&Parameters::separation, {.label = generalization_label}, Interval{0, 180})}),
      .caption = "Learning one target helps its neighbours, and with broad tuning harms distant "
                 "targets: below 0 their error has grown. Lines are Eq. 19, and points are means "
                 "over simulated learners.",
  });
}

}  // namespace reachlab::verify::darshan2014::generalization_limit
