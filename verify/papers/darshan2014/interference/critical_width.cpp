#include "verify/papers/darshan2014/interference/landmarks.hpp"

namespace reachlab::verify::darshan2014::interference_critical_width {

void run(Examination& exam) {
  const Parameters p = exam.at();
  const double printed = analytics::critical_width(1);  // the print lacks the factor η̄
  exam.compare("critical tuning width ρ",
               {.value = analytics::critical_width(p.learning_rate),
                .curve = analytics::critical_width,
                .rivals = {{.name = "Eq. 24 as printed", .value = printed}}},
               network_critical_width(p));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "interference.critical-width",
      .title = "The tuning width that moves the worst interference off 180°",
      .source = in_darshan("after Eq. 24"),
      .statement =
          "Q is non-monotonic in the separation exactly when the tuning is narrower than this.",
      .formula = R"(2\rho^2 = 1 + \frac{\bar\eta}{I_0(2/\rho)})",
      .derivation = "The extremum reaches 180° when Eq. 24 holds at x = 0, where x I0(x/ρ)/I1(x/ρ) "
                    "tends to 2ρ.",
      .method =
          "Bisection on ρ, for the sign of Q's slope just before 180° in the literal network.",
      .control = scaled_control,
      .inputs = {&Parameters::learning_rate},
      .grid = crossed({{}}, &Parameters::learning_rate, {0.1, 0.3, 0.6, 1, 1.4, 1.8}),
      .examine = run,
      .figure = against_theory("The tuning width below which interference is worst before 180°",
                               {along(&Parameters::learning_rate,
                                      {.label = "critical tuning width ρ"}, Interval{0, 2})}),
      .caption = "Below the line, a reward does most harm to a target less than 180° away; above "
                 "it, to the opposite target. The line is the formula, and points are found by "
                 "bisection on the network.",
  });
}

}  // namespace reachlab::verify::darshan2014::interference_critical_width
