#include "verify/papers/darshan2014/two_targets/delay.hpp"

namespace reachlab::verify::darshan2014::two_targets_geometry {

// In the cursor's plane, where an output y appears turned by the rotation.
plots::Panel panel_for(const Parameters& p, const std::string& title) {
  const Vector2 turn = direction(p.rotation);
  const Vector2 noise = 1.0 - turn;
  plots::Panel panel{.title = title,
                     .x = {.label = "x (target distances)", .from = -1.4, .to = 1.4},
                     .y = {.label = "y (target distances)", .from = -0.9, .to = 1.2},
                     .equal_scales = true};
  plots::Series discs{.label = "targets", .style = Style::line, .colour = plots::grey};
  plots::Series before{
      .label = "error before the reward", .style = Style::arrows, .colour = plots::black};
  plots::Series moves{.label = "the cursor's move", .style = Style::arrows, .colour = 1};
  plots::Series after{.label = "cursor after", .style = Style::points, .colour = 0};
  for (const double target : {0.0, p.separation}) {
    const Vector2 centre = direction(target);
    for (const double angle : steps(0, 360, 10)) {
      const Vector2 rim = centre + std::sqrt(p.target_size) * direction(angle);
      discs.data.push_back({rim.real(), rim.imag()});
    }
    discs.data.push_back({0, plots::missing});
    const Vector2 cursor = turn * centre;
    const Vector2 moved =
        cursor + p.learning_rate *
                     analytics::overlap({.separation = target, .tuning_width = p.tuning_width}) *
                     noise;
    before.data.push_back({cursor.real(), cursor.imag(), centre.real(), centre.imag()});
    moves.data.push_back({cursor.real(), cursor.imag(), moved.real(), moved.imag()});
    after.data.push_back({moved.real(), moved.imag()});
  }
  panel.series = {discs, before, moves, after};
  return panel;
}

void run(Examination& exam) {
  for (const double separation : {180.0, 45.0}) {
    Parameters p = exam.at();
    p.separation = separation;
    const bool opposite = separation == 180;
    exam.add(compare_range("share of the other target's error removed",
                           opposite ? negative : positive,
                           measure_exactly(network_interference(p), 8 * network_rounding(p, 1))))
        .at(setting(&Parameters::separation, separation));
    exam.draw(
        panel_for(p, opposite ? "opposite targets: destructive" : "close targets: constructive"));
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "two-targets.geometry",
      .title = "One reward helps a close target and harms an opposite one",
      .source = in_darshan("Fig 8"),
      .statement = "A reward at one target moves both cursors the same way: away from an opposite "
                   "target, and toward a close one.",
      .formula = R"(\Delta y' = \bar\eta\,a(\Delta\theta)\,\xi)",
      .method = "One reward at the centre of the target at 0°, in the literal network. The figure "
                "is drawn from the formula.",
      .weight = Weight::main,
      .criterion =
          "The reward adds to the error of a target at 180°, and takes from that of one at 45°.",
      .readings = {.choices = {choice_of(&Parameters::learning_rate, {0.7, 0.3},
                                         "The figure is a sketch. We draw it with 0.7, so that the "
                                         "arrows can be seen; the paper's usual rate is 0.3.")}},
      .inputs = {&Parameters::learning_rate, &Parameters::tuning_width},
      .grid = Grid{{.target_size = 0.02}},
      .examine = run,
      .figure = drawn_panels("Fig 8: why interference can be destructive or constructive", 2),
      .caption = "A reward at the right-hand target moves both cursors in the same direction. That "
                 "carries the other cursor away from an opposite target (A), and toward one 45° "
                 "away (B). Black arrows run from each cursor to its target before the reward.",
  });
}

}  // namespace reachlab::verify::darshan2014::two_targets_geometry
