#include "verify/papers/darshan2014/darshan.hpp"
#include "verify/papers/darshan2014/erratum.hpp"

namespace reachlab::verify::darshan2014::interference_later_rewards {

void run(Examination& exam) {
  const Parameters p = exam.at();
  sim::Network network(learner_of(p));
  const double transfer = p.learning_rate * analytics::overlap(pair_of(p));
  for (const double k : {1, 2, 3, 4}) {
    const Vector2 own = network.error(0, p.rotation);
    const Vector2 other = network.error(p.separation, p.rotation);
    reward_in_the_limit(network, 0, p.rotation);
    const Measurement measured = measure_exactly(std::norm(network.error(p.separation, p.rotation)),
                                                 4 * network_rounding(p, k));
    const auto with_angle = [&](double radians) -> Comparison& {
      const double step = transfer * std::abs(own);
      const double error =
          std::norm(other) + step * (step - 2 * std::abs(other) * std::cos(radians));
      return exam
          .add(compare_printed("the other target's error after reward k", by_equation(error),
                               measured))
          .at(setting(&Parameters::rewards, k));
    };
    with_angle(to_radians(p.separation));
    with_angle(std::arg(other / own)).corrected();
  }
}

plots::Figure figure(const Evidence& evidence) {
  return erratum_figure("Eq. 22: the error of a target 60° from the rewarded one",
                        {.label = "reward k", .from = 0.8, .to = 4.2, .tick_step = 1},
                        {.label = noiseless_error_label},
                        erratum_curves(evidence.comparisons, &Parameters::rewards));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "interference.later-rewards",
      .title = "Eq. 22 has the wrong angle after the first reward",
      .source = in_darshan("Eq. 22"),
      .statement =
          "A reward on trial k changes the other target's error as Eq. 22 says, with cos Δθ.",
      .formula =
          R"(E_0'(k) = E_0' + \bar\eta a\sqrt{E_0}\left(\bar\eta a\sqrt{E_0} - 2\sqrt{E_0'}\cos\Delta\theta\right))",
      .method = "The printed equation, fed the literal network's own errors before each reward.",
      .weight = Weight::remark,
      .criterion = "The equation gives the error after each of four rewards. The correction puts "
                   "the angle between the two errors in place of Δθ.",
      .reason = "Our copy of Eq. 22 has the angle Δθ between the targets; it should be the angle "
                "between their error vectors. The two are the same before the first reward and for "
                "opposite targets, so Eq. 23 is not affected.",
      .assumptions = {"The bracket closes at the end of the equation; our copy misplaces it."},
      .inputs = {&Parameters::learning_rate, &Parameters::tuning_width, &Parameters::separation},
      .grid = Grid{{.separation = 60}},
      .examine = run,
      .figure = figure,
      .caption =
          "As printed (dashed), Eq. 22 is right for the first reward and too low for the later "
          "ones. With the angle between the two error vectors (solid), it gives the network's "
          "errors (points). Each prediction starts from the network's errors before that reward.",
  });
}

}  // namespace reachlab::verify::darshan2014::interference_later_rewards
