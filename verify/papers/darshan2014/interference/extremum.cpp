#include "verify/papers/darshan2014/interference/landmarks.hpp"

namespace reachlab::verify::darshan2014::interference_extremum {

double formula(const Parameters& p) {
  const std::optional<double> separation = analytics::interference_extremum(
      {.learning_rate = p.learning_rate, .tuning_width = p.tuning_width});
  check(separation.has_value(), "tuning width", p.tuning_width,
        "below the critical width for Q to have an extremum");
  return *separation;
}

void run(Examination& exam) {
  const Parameters p = exam.at();
  const double expected = formula(p);
  // The print lacks the factor η̄. Without a root, Q would be lowest at 180°.
  const double printed =
      analytics::interference_extremum({.learning_rate = 1, .tuning_width = p.tuning_width})
          .value_or(180);
  // Where Q is equal a step before and a step after, its minimum lies within that step.
  constexpr double step = 0.02;
  const auto slope = [&](double x) { return network_q(p, x + step) - network_q(p, x - step); };
  const std::vector<double> places = steps(40, 179, 1);
  const auto [falling, rising] = std::ranges::minmax_element(places, {}, slope);
  exam.compare("separation of the worst interference (°)",
               {.value = expected,
                .curve = varying(&Parameters::tuning_width, p, formula),
                .rivals = {{.name = "Eq. 24 as printed", .value = printed}}},
               measure_root(slope, {std::min(*falling, *rising), *rising}, q_rounding(p), step));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "interference.extremum",
      .title = "The separation at which interference is worst",
      .source = in_darshan("Eq. 24, corrected"),
      .statement = "For narrow tuning, interference is worst at a separation below 180°.",
      .formula =
          R"(\cos\Delta\theta + \rho\,x\,\frac{I_0(x/\rho)}{I_1(x/\rho)} - \bar\eta\,a(\Delta\theta) = 0, \qquad x = 2\cos\frac{\Delta\theta}{2})",
      .derivation = "Differentiate Q, using I0′ = I1, and divide by 2η̄a′.",
      .method = "Bisection on the slope of Q in the literal network.",
      .control = scaled_control,
      .inputs = {&Parameters::learning_rate, &Parameters::tuning_width},
      .grid = crossed(crossed({{}}, &Parameters::learning_rate, {0.3, 1}),
                      &Parameters::tuning_width, {0.1, 0.2, 0.4, 0.55, 0.7}),
      .examine = run,
      .figure = against_theory(
          "Where interference is worst",
          {along(&Parameters::tuning_width,
                 {.label = "worst separation Δθ (°)", .from = 90, .to = 180, .tick_step = 15},
                 Interval{0.02, 0.82})}),
      .caption = "The broader the tuning, the farther away is the target that a reward harms most, "
                 "until it is the opposite one. Lines solve the corrected Eq. 24, and points are "
                 "found by bisection on the network.",
  });
}

}  // namespace reachlab::verify::darshan2014::interference_extremum
