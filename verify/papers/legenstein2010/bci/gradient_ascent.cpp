#include "verify/papers/legenstein2010/bci/holding.hpp"

namespace reachlab::verify::legenstein2010::bci_gradient_ascent {

void run(Examination& exam) {
  const Held held = untrained_network(exam, bci::Network().exploration, Rule::exploratory_hebb);
  const std::vector<double> gradient = reward_gradient(held.described());
  const std::vector<double> covariance = reward_covariance(held.described());
  const double share = analytics::covariance_share(held.learner.memory, 2);
  const std::vector<Moments> updates =
      sample_blocks(exam, held, &bci::Response::update, 100, "update at the fitted noise");

  // Each neuron adds its update times its gradient to the reward's rate of change.
  Measurement loss = measure_exactly(0, 0, "Student's t");
  loss.samples = infinity;
  double gradient_squared = 0;
  double update_squared = 0;
  plots::Series neurons{.label = "one neuron", .style = Style::points};
  for (std::size_t i = 0; i < updates.size(); ++i) {
    const Measurement update = measure_mean(updates[i], exam.false_alarm_among(updates.size()));
    loss = difference(loss, transformed(update, [&](double x) { return x * gradient[i]; }));
    gradient_squared += gradient[i] * gradient[i];
    update_squared += update.value * update.value;
    neurons.data.push_back(datum(share * covariance[i], update));
  }
  const double lengths = std::sqrt(gradient_squared * update_squared);
  exam.add(compare_range("cosine between the mean update and the gradient", positive,
                         transformed(loss, [&](double x) { return -x / lengths; })));
  const auto [least, most] = std::ranges::minmax(covariance);
  exam.draw({.x = {.label = "gradient of the reward, scaled as for small noise (Hz)"},
             .y = {.label = "mean update Δw/(η x) (Hz)"},
             .series = {{.label = "exact gradient ascent",
                         .style = Style::dashed,
                         .colour = plots::black,
                         .data = {{share * least, share * least}, {share * most, share * most}}},
                        neurons}});
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "bci.gradient-ascent",
      .title = "The learning rule climbs the gradient of the reward",
      .source = in_paper("text for Eq. 16"),
      .statement = "The EH rule approximates gradient ascent on the reward.",
      .method = "One frozen network with 50% rotated. The intervals of its 40 neurons add up to "
                "that of the product of update and gradient, whose sign is judged.",
      .weight = Weight::supporting,
      .criterion = "At the fitted noise, which is not small, the mean update points uphill: its "
                   "cosine with the gradient is positive.",
      .assumptions = {"The desired direction is held, and the gradient is the noiseless one."},
      .examine = run,
      .figure = drawn_panels("The mean update at ν = 10 Hz"),
      .caption = "Even at the fitted noise, a neuron's mean update grows with the gradient of the "
                 "reward. Each point is one of the 40 recorded neurons of a frozen network, and "
                 "the dashed line is what the formula for small noise predicts.",
  });
}

}  // namespace reachlab::verify::legenstein2010::bci_gradient_ascent
