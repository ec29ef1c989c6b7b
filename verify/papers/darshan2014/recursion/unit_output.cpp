#include "verify/papers/darshan2014/darshan.hpp"
#include "verify/papers/darshan2014/erratum.hpp"

namespace reachlab::verify::darshan2014::recursion_unit_output {

double product_length(const sim::Learner& learner) {
  const sim::Network network(learner);
  const std::vector<double> input = network.input(0);
  Vector2 product = 0;
  for (std::size_t i = 0; i < input.size(); ++i) {
    product += network.weights()[i] * input[i];
  }
  return std::abs(product);
}

void run(Examination& exam) {
  const Parameters p = exam.at();
  const sim::Learner learner = learner_of(p);
  const auto length = [&](double factor) {
    const double value = factor * product_length(learner);
    return measure_exactly(value, value * network_rounding(p, 0));
  };
  exam.add(compare_printed("length of the first output W(0)F", by_equation(1), length(1)));
  exam.add(compare_printed("length of the first output W(0)F/N", by_equation(1),
                           length(1 / static_cast<double>(learner.tuning.neurons))))
      .corrected();
}

plots::Figure figure(const Evidence& /*evidence*/) {
  const auto network = [](double neurons) {
    return measure_exactly(product_length({.tuning = {.neurons = static_cast<int>(neurons)}}), 0);
  };
  return erratum_figure("The initial weights times the input",
                        {.label = "input neurons N", .log = true, .from = 7, .to = 1400},
                        {.label = "length of W(0)F (target distances)", .log = true, .from = 0.5},
                        {.printed = {{7, 1}, {1400, 1}},
                         .corrected = {{7, 7}, {1400, 1400}},
                         .network = measured_at({10, 30, 100, 300, 1000}, network)});
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "recursion.unit-output",
      .title = "The first output is not divided by the number of neurons",
      .source = in_darshan("before Eq. 10"),
      .statement =
          "With the initial weights of Eq. 9, W(0)F(θ) is the unit vector toward the target.",
      .formula =
          R"(\text{printed: } W(0)F(\theta) = \begin{pmatrix}\cos\theta\\ \sin\theta\end{pmatrix} \qquad \text{ours: } \frac1N W(0)F(\theta) = \begin{pmatrix}\cos\theta\\ \sin\theta\end{pmatrix})",
      .method = "The product, in the literal network of 100 neurons.",
      .weight = Weight::remark,
      .criterion = "The product has length 1.",
      .reason = "Our copy calls W(0)F a unit vector; it should be W(0)F/N, with the factor 1/N of "
                "Eq. 4. Nothing else depends on it.",
      .assumptions = {"The Fourier component f₁ is a mean over neurons, as Eq. 4 requires."},
      .inputs = {&Parameters::tuning_width},
      .examine = run,
      .figure = figure,
      .caption =
          "The product W(0)F is printed as a vector of length 1 (dashed). In the network (points) "
          "its length is the number of neurons, as the corrected formula says (solid).",
  });
}

}  // namespace reachlab::verify::darshan2014::recursion_unit_output
