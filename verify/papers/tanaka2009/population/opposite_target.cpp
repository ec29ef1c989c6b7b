#include "verify/papers/tanaka2009/population/tanaka.hpp"

namespace reachlab::verify::tanaka2009::population_opposite_target {

// Each arrow of the hand starts at the origin, and its change runs from the old tip to the new.
plots::Panel transfer_panel(const Code& code) {
  const double target = 45;
  const sim::PopulationNetwork before = code.network();
  const sim::PopulationNetwork after = trained(before, {target});
  plots::Panel panel{.title = code.name + " tuning, trained at the upper right",
                     .x = {.label = "x (target distances)", .from = -1.3, .to = 1.3},
                     .y = {.label = "y (target distances)", .from = -1.3, .to = 1.3},
                     .series = {{.label = "before", .style = Style::arrows, .colour = plots::grey},
                                {.label = "after", .style = Style::arrows, .colour = 0},
                                {.label = "change", .style = Style::arrows, .colour = 1}}};
  panel.equal_scales = true;
  for (const double probed : {target, target + 180}) {
    const Vector2 from = before.output(probed);
    const Vector2 to = after.output(probed);
    panel.series[0].data.push_back({0, 0, from.real(), from.imag()});
    panel.series[1].data.push_back({0, 0, to.real(), to.imag()});
    panel.series[2].data.push_back({from.real(), from.imag(), to.real(), to.imag()});
  }
  return panel;
}

// `sign` is that of the generalization at 180°.
void run(Examination& exam, const Code& code, double sign) {
  const double narrow = std::abs(after_one_target(gaussian(), 180));
  const auto beyond = [&](double size) {
    return sign > 0 ? Interval{size, infinity} : Interval{-infinity, -size};
  };
  const Measurement opposite = noiseless(after_one_target(code, 180));
  exam.add(compare_range("generalization at 180° (%), against the narrow Gaussian's",
                         beyond(narrow), opposite))
      .at(at_direction(180));
  exam.add(compare_range("generalization at 180° (%), against our limit", beyond(negligible),
                         opposite))
      .at(at_direction(180))
      .vague("much wider");
  exam.add(compare_range("generalization at 45° (%), against the narrow Gaussian's",
                         {after_one_target(gaussian(), 45), infinity},
                         noiseless(after_one_target(code, 45))))
      .at(at_direction(45));
  exam.draw(transfer_panel(code));
}

Claim at_the_opposite_target(const std::string& id, std::string title, Code (*code)(), double sign,
                             std::string statement) {
  return {
      .id = "population." + id,
      .title = std::move(title),
      .source = in_tanaka("Fig 1A and B"),
      .statement = std::move(statement),
      .method = std::string(trained_method) + " The mean of both sides.",
      .weight = Weight::main,
      .criterion =
          "It exceeds the narrow Gaussian at 45°, and at 180° with the stated sign. We take 'much "
          "wider' as over 10% there.",
      .examine = [code, sign](Examination& exam) { run(exam, code(), sign); },
      .figure = drawn_panels("Fig 1B: the correction reaches the opposite target"),
      .caption = fmt::format(
          "Training turns the reach to the upper right clockwise, as the rotation demands. The "
          "reach to the opposite target, which was never trained, turns {}. Arrows from the centre "
          "are the hand's movements, and orange ones their changes.",
          sign > 0 ? "clockwise too, which helps" : "counter-clockwise, which adds to its error"),
  };
}

void add_claims(Catalogue& catalogue) {
  catalogue.add(at_the_opposite_target(
      "cosine-transfers", "Cosine tuning helps at the opposite target", [] { return cosine(); }, 1,
      "Cosine tuning generalizes much wider than narrow tuning, and helps at the opposite "
      "target."));

  catalogue.add(at_the_opposite_target(
      "two-gaussian-interferes", "Two-Gaussian tuning harms the opposite target",
      [] { return two_gaussian(); }, -1,
      "Two-Gaussian tuning generalizes much wider than narrow tuning, and interferes at the "
      "opposite target."));
}

}  // namespace reachlab::verify::tanaka2009::population_opposite_target
