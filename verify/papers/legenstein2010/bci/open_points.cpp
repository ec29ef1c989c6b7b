#include "verify/papers/legenstein2010/bci/open_points.hpp"

namespace reachlab::verify::legenstein2010 {
namespace {

constexpr const char* goal_name = "the fit of η";
constexpr const char* peak_name = "the scale of the rates";
constexpr const char* shift_name = "the measure of a shift";

Model model_with(Rule rule, double goal, double peak_option) {
  return {.rule = rule,
          .goal = goal,
          .peak = peak_option == 0 ? bci::Peak::any_direction : bci::Peak::one_target};
}

}  // namespace

std::vector<Choice> model_choices() {
  return {{.name = goal_name,
           .why = "The paper prints no η. It fits η to the monkeys' late deviation of about 3.2 "
                  "mm, and then reports 2.4 mm for the model.",
           .options = {{.name = goal_name, .value = 3.2, .text = "η for 3.2 mm"},
                       {.name = goal_name, .value = 2.4, .text = "η for 2.4 mm"}}},
          choice_among(peak_name, {"120 Hz in any direction", "120 Hz at one target"},
                       "c_rate keeps the rates below 120 Hz, and is set in the first time step. "
                       "That may mean for every direction, or for the first target alone.")};
}

Model chosen_model(const Examination& exam, Rule rule) {
  return model_with(rule, exam.chosen(goal_name), exam.chosen(peak_name));
}

std::vector<Model> every_model(Rule rule) {
  const std::vector<Reading> readings = each_reading({.choices = model_choices()});
  std::vector<Model> models(readings.size());
  std::ranges::transform(readings, models.begin(), [&](const Reading& reading) {
    return model_with(rule, reading.options[0].value, reading.options[1].value);
  });
  return models;
}

Choice shift_choice() {
  return choice_among(shift_name, {"arc on the sphere", "turn about the axis"},
                      "The paper speaks of shifts in the direction of the rotation, and gives no "
                      "formula. That may be the arc's part along the perturbation, or the angle in "
                      "the plane of rotation, on which Fig 3B projects.");
}

ShiftFields chosen_shift(const Examination& exam) {
  return exam.chosen(shift_name) == 0 ? on_the_sphere : about_the_axis;
}

Readings shift_readings() {
  Readings readings{.shared_by = in_paper("shifts"), .choices = model_choices()};
  readings.choices.insert(readings.choices.begin(), shift_choice());
  return readings;
}

}  // namespace reachlab::verify::legenstein2010
