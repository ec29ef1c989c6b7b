#include "verify/papers/darshan2014/generalization/tuning_curve.hpp"

namespace reachlab::verify::darshan2014::generalization_half_width_caption {

void run(Examination& exam) {
  for (const plots::Datum& printed : printed_half_widths) {
    exam.add(compare_printed("half width (°)", {.value = printed.y, .rounding = 2.5},
                             network_half_width(printed.x)))
        .at(setting(&Parameters::tuning_width, printed.x));
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "generalization.half-width-caption",
      .title = "Narrow and broad tuning have half widths of 20° and 65°",
      .source = in_darshan("Fig 6"),
      .statement = "ρ = 0.1 is a half width of about 20°, and ρ = 1 one of about 65°.",
      .method = "Bisection on a neuron of the literal network.",
      .weight = Weight::supporting,
      .criterion = "Both half widths round to the printed ones, at the nearest 5°.",
      .examine = run,
      .figure_of = "generalization.half-width-equation",
  });
}

}  // namespace reachlab::verify::darshan2014::generalization_half_width_caption
