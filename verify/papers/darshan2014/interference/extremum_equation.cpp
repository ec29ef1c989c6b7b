#include "verify/papers/darshan2014/bessel.hpp"
#include "verify/papers/darshan2014/erratum.hpp"
#include "verify/papers/darshan2014/interference/landmarks.hpp"

namespace reachlab::verify::darshan2014::interference_extremum_equation {

void run(Examination& exam) {
  // Eq. 24 at 180°, with a factor on its last term. The network's own root is known to 1e-5.
  const auto with_factor = [&](double factor) -> Comparison& {
    const Measurement root = measure_root(
        [&](double width) { return 2 * width * width - 1 - factor / bessel_i(0, 2 / width); },
        {0.5, 2}, 1e-14);
    return exam.add(compare_printed("critical tuning width ρ",
                                    {.value = root.value, .rounding = 1e-5},
                                    network_critical_width(exam.at())));
  };
  with_factor(1);
  with_factor(Parameters(exam.at()).learning_rate).corrected();
}

plots::Figure figure(const Evidence& evidence) {
  const double printed = evidence.comparisons.front().expected;
  const auto network = [](double rate) { return network_critical_width({.learning_rate = rate}); };
  plots::Figure result = erratum_figure(
      "Eq. 24: the tuning width below which interference is worst before 180°",
      axis_of(&Parameters::learning_rate, {0, 2}), {.label = "critical tuning width ρ"},
      {.printed = {{0, printed}, {2, printed}},
       .corrected = tabulate(analytics::critical_width, {0, 2}, 60),
       .network = measured_at({0.1, 0.3, 0.6, 1, 1.4, 1.8}, network)});
  result.panels[0].series.push_back(
      {"the text's value", Style::rings, plots::black, {{0.3, printed_critical_width}}});
  return result;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "interference.extremum-equation",
      .title = "Eq. 24 lacks the learning rate",
      .source = in_darshan("Eq. 24"),
      .statement = "The slope of Q changes sign where Eq. 24, as printed, holds.",
      .formula =
          R"(\text{printed: } \cos\Delta\theta + \rho x \frac{I_0(x/\rho)}{I_1(x/\rho)} = a \qquad \text{ours: } \dots = \bar\eta\,a)",
      .method =
          "The critical width that the printed equation implies, against the literal network's.",
      .weight = Weight::remark,
      .criterion = "The two widths are the same.",
      .reason = "In our copy the last term of Eq. 24 is the overlap a; it should be η̄a. The "
                "equation then gives the text's critical tuning width of 0.73, and not 0.81.",
      .inputs = {&Parameters::learning_rate},
      .examine = run,
      .figure = figure,
      .caption = "As printed (dashed), Eq. 24 gives one critical width for all learning rates, "
                 "which is right only at a rate of 1. Corrected (solid), it passes through the "
                 "network's widths (points), and matches the text's rounded value (ring).",
  });
}

}  // namespace reachlab::verify::darshan2014::interference_extremum_equation
