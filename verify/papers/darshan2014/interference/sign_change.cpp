#include "verify/papers/darshan2014/interference/landmarks.hpp"

namespace reachlab::verify::darshan2014::interference_sign_change {

double formula(const Parameters& p) {
  return analytics::interference_sign_change(
      {.learning_rate = p.learning_rate, .tuning_width = p.tuning_width});
}

void run(Examination& exam) {
  const Parameters p = exam.at();
  const double expected = formula(p);
  // For narrow tuning Q fades into rounding, so the search ends where it is lowest.
  const std::vector<double> beyond = steps(90, 180, 5);
  const double lowest =
      *std::ranges::min_element(beyond, {}, [&](double x) { return network_q(p, x); });
  exam.compare(
      "separation at which help turns to harm (°)",
      {.value = expected, .curve = varying(&Parameters::tuning_width, p, formula)},
      measure_root([&](double x) { return -network_q(p, x); }, {0, lowest}, q_rounding(p)));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "interference.sign-change",
      .title = "The separation at which help turns to harm",
      .source = in_darshan("after Eq. 23"),
      .statement = "Interference turns from constructive to destructive somewhat below 90°.",
      .formula = R"(\cos\Delta\theta = \frac{\bar\eta\,a(\Delta\theta)}{2})",
      .derivation = "Divide Q by η̄a, which is positive.",
      .method = "Bisection on the literal network, after the one reward that a point target gives.",
      .control = scaled_control,
      .inputs = {&Parameters::learning_rate, &Parameters::tuning_width},
      .grid = crossed(crossed({{}}, &Parameters::learning_rate, {0.3, 1, 1.5}),
                      &Parameters::tuning_width, {0.1, 0.2, 0.4, 1, 3, 10}),
      .examine = run,
      .figure = against_theory(
          "Where interference changes sign",
          {along(&Parameters::tuning_width, {.label = "separation Δθ at the change (°)"},
                 Interval{0.1, 10}, true)}),
      .caption = "A reward helps targets that are nearer than the line, and harms those beyond it. "
                 "Broader tuning and faster learning bring that border in from 90°. Lines are the "
                 "formula, and points are found by bisection on the network.",
  });
}

}  // namespace reachlab::verify::darshan2014::interference_sign_change
