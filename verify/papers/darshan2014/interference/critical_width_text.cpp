#include "verify/papers/darshan2014/interference/landmarks.hpp"

namespace reachlab::verify::darshan2014::interference_critical_width_text {

void run(Examination& exam) {
  exam.add(compare_printed("critical tuning width ρ",
                           {.value = printed_critical_width, .rounding = 0.005},
                           network_critical_width(exam.at())));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "interference.critical-width-text",
      .title = "With narrow tuning the opposite target is not harmed most",
      .source = in_darshan("after Eq. 24"),
      .statement = "For η̄ = 0.3, Q is non-monotonic when ρ < 0.73.",
      .method =
          "Bisection on ρ, for the sign of Q's slope just before 180° in the literal network.",
      .weight = Weight::supporting,
      .criterion = "The network's critical width rounds to 0.73.",
      .inputs = {&Parameters::learning_rate},
      .examine = run,
      .figure_of = "interference.extremum-equation",
  });
}

}  // namespace reachlab::verify::darshan2014::interference_critical_width_text
