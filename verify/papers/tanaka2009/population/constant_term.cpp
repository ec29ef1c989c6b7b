#include "verify/papers/tanaka2009/population/tanaka.hpp"

namespace reachlab::verify::tanaka2009::population_constant_term {

constexpr double constant = 0.05;
constexpr const char* measure = "generalization";

std::function<double(double)> pattern_of(bool as_turn, double offset) {
  Code code = gaussian();
  code.units[0].tuning.offset = offset;
  const sim::PopulationNetwork before = code.network();
  const sim::PopulationNetwork after = trained(before, {0});
  if (as_turn) {
    return [after](double separation) { return collapsed(after, separation); };
  }
  return [before, after](double separation) {
    const auto change = [&](double at) { return after.output(at) - before.output(at); };
    return 100 * (change(separation) / change(0)).real();
  };
}

plots::Panel pattern_panel(std::string title, bool as_turn) {
  return {.title = std::move(title),
          .x = direction_axis(0, 180),
          .y = {.label = "generalization (%)"},
          .series = {{.label = "no constant",
                      .style = Style::line,
                      .colour = 0,
                      .data = tabulate(pattern_of(as_turn, 0), {0, 180}, 120)},
                     {.label = "a constant of 5% of the peak",
                      .style = Style::line,
                      .colour = 1,
                      .data = tabulate(pattern_of(as_turn, constant), {0, 180}, 120)}}};
}

void run(Examination& exam) {
  const auto with = pattern_of(exam.chosen(measure) == 0, constant);
  const auto without = pattern_of(exam.chosen(measure) == 0, 0);
  for (const double separation : {180.0, 135.0}) {
    exam.add(compare_range("generalization that the constant adds (points)", positive,
                           noiseless(with(separation) - without(separation))))
        .at(at_direction(separation));
  }
  exam.note(fmt::format("At 90° it adds {:.1f} points.", with(90) - without(90)));
  if (exam.likeliest_reading()) {
    exam.draw(pattern_panel("The hand's turn", true));
    exam.draw(pattern_panel("The vector passed on", false));
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.constant-term",
      .title = "A constant in the tuning adds generalization everywhere",
      .source = in_tanaka("text for Fig 5B"),
      .statement = "A constant term in the tuning curve would add to generalization uniformly, in "
                   "all directions.",
      .method = std::string(trained_method) + " One target, with and without a constant.",
      .weight = Weight::remark,
      .criterion = "Far from the target, at 135° and 180°, the constant raises generalization.",
      .reason = "The constant passes the same correction vector to all far targets. That vector "
                "turns the hand the wrong way at the opposite target, as in the paper's Fig 1B.",
      .assumptions = {"The constant is 5% of the Gaussian's height; the paper tried none."},
      .readings = {.choices = {choice_among(
                       measure, {"the hand's turn", "the vector passed on"},
                       "Fig 5 shows angles, but Eq. 13 defines generalization for vectors.")}},
      .examine = run,
      .figure = drawn_panels("A constant term in the Gaussian tuning curve", 2),
      .caption = "Whether the constant adds generalization far away depends on what is measured. "
                 "As a turn of the hand (A, mean of both sides) it subtracts beyond 90°. As the "
                 "share of the correction vector that is passed on (B), it adds.",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_constant_term
