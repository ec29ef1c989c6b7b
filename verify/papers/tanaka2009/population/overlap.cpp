#include "verify/papers/tanaka2009/population/closed_form.hpp"

namespace reachlab::verify::tanaka2009::population_overlap {

using namespace theory;

// Off every preferred direction of the paper's units, so that the ripple's phase matters.
constexpr double first = 7;

constexpr const char* of_one_pair = "overlap from 7°";
constexpr const char* of_all_pairs = "mean overlap";

// Half degrees resolve the narrowest tuning, of 1°.
double mean_overlap_in(const sim::PopulationNetwork& network, double separation) {
  const std::vector<double> targets = steps(0, 359.5, 0.5);
  double sum = 0;
  for (const double target : targets) {
    sum += overlap_in(network, target, target + separation);
  }
  return sum / static_cast<double>(targets.size());
}

void run(Examination& exam) {
  const Code code = code_at(exam.at());
  const analytics::PopulationCode units = code.formula;
  const double peak = mean_overlap(units, 0);
  const double tails = overlap_tail_bound(units) / peak;
  const auto finite = [=](double x) { return finite_overlap(units, first, first + x) / peak; };
  const auto mean = [=](double x) { return mean_overlap(units, x) / peak; };
  const sim::PopulationNetwork before = code.network();
  sim::PopulationNetwork after = before;
  after.learn(first, 1 / before.step_size());
  for (const double x : directions_of(exam, steps(0, 180, 15))) {
    const Vector2 moved = after.output(first + x) - before.output(first + x);
    examine_network(exam, of_one_pair,
                    {.value = finite(x),
                     .allowance = tails,
                     .scale = 1,
                     .curve = finite,
                     .rivals = {{.name = "the limit of many units, Eq. 14", .value = mean(x)}}},
                    measure_exactly(moved.real() / peak, 1e-10))
        .at(at_direction(x));
    examine_network(exam, of_all_pairs,
                    {.value = mean(x), .allowance = tails, .scale = 1, .curve = mean},
                    measure_exactly(mean_overlap_in(before, x) / peak, 1e-10))
        .at(at_direction(x));
  }
}

TheoryPlot theory_plot(const std::string& quantity) {
  TheoryPlot result = along_direction(quantity, "overlap K(Δ)/K(0)", direction_axis(0, 180));
  result.title = quantity;
  return result;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.overlap",
      .title = "The overlap of two targets' activities",
      .source = in_tanaka("Eqs. 13 and 14"),
      .statement = "An update at one target moves the output for another by the overlap of their "
                   "activities, which has a closed form for Gaussian, cosine, offset, two-Gaussian "
                   "and mixed tuning.",
      .formula =
          R"(\begin{gathered} K_{\text{Gauss}} = \frac{N E(\Delta)}{4\pi^{3/2}\sigma}, \qquad K_{\cos} = N\left(\frac{\cos\Delta}{2} + g_0^2\right), \qquad E(\Delta) = \sum_m e^{-(\Delta + 2\pi m)^2/4\sigma^2} \\ K_{\text{two}} = \frac{N\sigma}{2\sqrt\pi}\left[(1 + c^2) E(\Delta) + 2c\,E(\Delta - \pi)\right], \qquad c = 1/1.7 \end{gathered})",
      .derivation =
          "Two Gaussians multiply to a narrower one, whose sum over units is its integral times a "
          "ripple that Poisson's formula gives. The overlaps of a mixture's parts add.",
      .method = "One update of the literal network against the form with the ripple, and the mean "
                "product of its activities over 720 pairs of targets against the integral. The "
                "resolution is a share of K(0).",
      .control = network_control,
      .inputs = code_inputs(),
      .inner_inputs = {&Parameters::separation},
      .grid = every_tuning(),
      .examine = run,
      .figure = against_theory("The overlap of two targets' activities",
                               {theory_plot(of_all_pairs), theory_plot(of_one_pair)}),
      .caption = "The tuning decides how much the activities for two targets overlap, and so how "
                 "much an update at one moves the other. A is the mean over all pairs of targets "
                 "that lie Δ apart, and B is for the pairs that begin at 7°, with the ripple of "
                 "few units. Lines are the formulas, and points the network.",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_overlap
