#include "verify/papers/darshan2014/generalization/transfer.hpp"

namespace reachlab::verify::darshan2014::interference_limit {

void run(Examination& exam) {
  Parameters p = exam.at();
  p.target_size = vanishing_size;
  examine_transfer(exam, "interference Q", p, {{.rewards = 1}},
                   [bias = transfer_bias(p, 1)](const Parameters& q) {
                     return analytics::Estimate{
                         .value = analytics::interference(pair_of(q), q.learning_rate),
                         .error = bias};
                   });
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "interference.limit",
      .title = "Interference from a point target",
      .source = in_darshan("Eq. 23"),
      .statement = "The first reward at a vanishing target removes the share Q of another target's "
                   "error. Q is negative for distant targets.",
      .formula = R"(Q = 2\bar\eta\,a\cos\Delta\theta - \bar\eta^2 a^2)",
      .derivation = "The reward moves the other output by η̄a times the first target's error, and "
                    "the two errors are Δθ apart.",
      .method = std::string("Learners with ε = 1e-12 on the skip engine; a bound on the bias "
                            "counts against the resolution. ") +
                transfer_scale,
      .control = scaled_control,
      .inputs = {&Parameters::noise, &Parameters::rotation, &Parameters::learning_rate,
                 &Parameters::tuning_width},
      .inner_inputs = {&Parameters::separation},
      .grid = crossed({{.noise = 0.2}}, &Parameters::tuning_width, {0.1, 0.4, 0.7, 1, 2}),
      .examine = run,
      .figure =
          against_theory("Interference Q for a vanishing target",
                         {along(&Parameters::separation, {.label = "share Q of the error removed"},
                                Interval{0, 180})}),
      .caption = "Q is the share of another target's error that the first reward removes. Below 0 "
                 "that error grows, as it does for distant targets. Lines are Eq. 23, and points "
                 "are means over simulated learners.",
  });
}

}  // namespace reachlab::verify::darshan2014::interference_limit
