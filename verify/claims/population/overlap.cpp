#include "verify/claims/population/closed_form.hpp"

namespace reachlab::verify::tanaka::overlap_claim {

using Form = double (*)(const analytics::PopulationCode&, double separation);

// Off every unit's preferred direction, so that the ripple's phase matters.
constexpr double first = 7;

void check_form(Probe& probe, const std::string& quantity, const std::vector<Code>& codes,
                Form form) {
  for (std::size_t i = 0; i < codes.size(); ++i) {
    const analytics::PopulationCode code = codes[i].formula;
    const double unit = analytics::mean_overlap(code, 0);
    const auto curve = [=](double x) { return form(code, x) / unit; };
    const sim::PopulationNetwork before = codes[i].network();
    sim::PopulationNetwork after = before;
    after.learn(first, 1 / before.step_size());
    for (const double separation : steps(0, 180, 15)) {
      const Vector2 moved = after.output(first + separation) - before.output(first + separation);
      check_network(probe, quantity,
                    {curve(separation), analytics::overlap_tail_bound(code) / unit, 1, curve},
                    measure_exactly(moved.real() / unit, 1e-12))
          .at(with_code(codes[i], i))
          .at(at_direction(separation));
    }
  }
}

void run(Probe& probe) {
  check_form(probe, "120 units", every_code(8), analytics::mean_overlap);
  check_form(probe, "15 units", every_code(), [](const analytics::PopulationCode& code, double x) {
    return analytics::finite_overlap(code, first, first + x);
  });
}

Sweep sweep(const std::string& quantity) {
  Sweep result = along_direction(quantity, "overlap K(Δ)/K(0)", direction_axis(0, 180));
  result.title = quantity;
  return result;
}

const Registration claim{{
    .id = "population.overlap",
    .source = in_tanaka("Eqs. 13 and 14"),
    .statement =
        "An update at one target moves the output for another by the overlap of their activities, "
        "which has a closed form for Gaussian, cosine, offset, two-Gaussian and mixed tuning.",
    .formula =
        R"(\begin{gathered} K_{\text{Gauss}} = \frac{N E(\Delta)}{4\pi^{3/2}\sigma}, \qquad K_{\cos} = N\left(\frac{\cos\Delta}{2} + g_0^2\right), \qquad E(\Delta) = \sum_m e^{-(\Delta + 2\pi m)^2/4\sigma^2} \\ K_{\text{two}} = \frac{N\sigma}{2\sqrt\pi}\left[(1 + c^2) E(\Delta) + 2c\,E(\Delta - \pi)\right], \qquad c = 1/1.7 \end{gathered})",
    .derivation =
        "Two Gaussians multiply to a narrower one, whose sum over units is its integral times a "
        "ripple that Poisson's formula gives. The overlaps of a mixture's parts add.",
    .method = "One update of the literal network: 120 units against the integral, and 15 against "
              "the form with the ripple. The resolution is a share of K(0).",
    .control = network_control,
    .check = run,
    .figure =
        sweeps("The overlap of two targets' activities", {sweep("120 units"), sweep("15 units")}),
}};

}  // namespace reachlab::verify::tanaka::overlap_claim
