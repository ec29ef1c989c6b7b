#include "verify/papers/darshan2014/e_max/adversary.hpp"

namespace reachlab::verify::darshan2014 {
namespace {

// The rim itself is not rewarded, so the cursor lands this share of the radius inside it.
constexpr double inset = 1e-8;

}  // namespace

void Adversary::strike() {
  const Vector2 output = network_.output(input_);
  const Vector2 goal = direction(-p_.rotation);
  const Vector2 error = goal - output;
  std::optional<sim::Network> worst;
  double worst_error = -1;
  for (int point = 0; point < 8; ++point) {
    const Vector2 landing = std::polar((1 - inset) * std::sqrt(p_.target_size), std::arg(error)) *
                            direction(45 * point);
    const Vector2 noise = error - landing;
    if (sim::reward_for(sim::cursor_error(output + noise, 0, p_.rotation), p_.target_size, {}) ==
        0) {
      throw OutOfReach("the error is so much larger than the target that rounding hides the rim");
    }
    sim::Network candidate = network_;
    candidate.update(input_, noise, 1);
    if (const double left = std::norm(goal - candidate.output(input_)); left > worst_error) {
      worst_error = left;
      worst = std::move(candidate);
    }
  }
  network_ = std::move(*worst);
  rewards_ += 1;
}

Measurement Adversary::after(double rewards) {
  if (rewards > 1e5) {
    throw OutOfReach(fmt::format("it would take {:.3g} rewards", rewards));
  }
  while (rewards_ < rewards) {
    strike();
  }
  const double error = std::norm(network_.error(0, p_.rotation));
  return measure_exactly(error,
                         4 * inset * error + 4 * std::sqrt(error) * network_rounding(p_, rewards));
}

}  // namespace reachlab::verify::darshan2014
