#include "verify/papers/legenstein2010/bci/open_points.hpp"
#include "verify/papers/middle_place.hpp"

namespace reachlab::verify::legenstein2010::bci_improvement {

plots::Panel reward_panel(const bci::Outcome& outcome) {
  plots::Series rewards{.style = Style::dots, .colour = plots::black, .name = "mean of a reach"};
  for (const bci::Trial& trial : outcome.trials) {
    rewards.data.push_back({static_cast<double>(rewards.data.size() + 1), trial.mean_reward});
  }
  return {.title = "Learning",
          .x = {.label = "trial", .tick_step = 80},
          .y = {.label = "angular match R", .to = 1},
          .series = {rewards}};
}

// The plane of rotation, with its axis pointing at the reader.
struct Plane {
  explicit Plane(bci::Vector3 axis) : right{axis.z, axis.x, axis.y}, up(cross(axis, right)) {}

  Vector2 project(bci::Vector3 vector) const { return {dot(vector, right), dot(vector, up)}; }

  bci::Vector3 right;
  bci::Vector3 up;
};

plots::Panel arrow_panel(const bci::Run& run) {
  const Plane plane(run.axis);
  plots::Series rotated{
      .label = "rotated neuron", .style = Style::arrows, .colour = rotated_colour};
  plots::Series unrotated{
      .label = "other neuron", .style = Style::arrows, .colour = unrotated_colour};
  for (std::size_t i = 0; i < run.initial.size(); ++i) {
    const Vector2 from = plane.project(run.initial[i].tuning().preferred);
    const Vector2 to = plane.project(run.phases[0].neurons[i].tuning().preferred);
    (i < run.phases[0].rotated ? rotated : unrotated)
        .data.push_back({from.real(), from.imag(), to.real(), to.imag()});
  }
  plots::Series rim{.colour = plots::grey, .name = "unit circle"};
  for (int angle = 0; angle <= 360; angle += 5) {
    rim.data.push_back({direction(angle).real(), direction(angle).imag()});
  }
  return {.title = "Preferred directions",
          .x = {.label = "plane of rotation, first axis", .from = -1.1, .to = 1.1},
          .y = {.label = "second axis", .from = -1.1, .to = 1.1},
          .series = {rim, unrotated, rotated},
          .equal_scales = true};
}

plots::Panel tuning_panel(const bci::Run& run) {
  const Plane plane(run.axis);
  plots::Panel panel{.title = "The tuning of one rotated neuron",
                     .x = {.label = "direction in the plane of rotation (°)", .tick_step = 90},
                     .y = {.label = "noiseless rate (Hz)"}};
  const auto add = [&](const bci::Neuron& neuron, const char* label, int colour) {
    const auto rate = [&](double angle) {
      const Vector2 around = direction(angle);
      const bci::Vector3 desired = around.real() * plane.right + around.imag() * plane.up;
      return std::max(0.0, dot(neuron.gain, desired));
    };
    const double preferred = to_degrees(std::arg(plane.project(neuron.gain)));
    panel.series.push_back({label, Style::line, colour, tabulate(rate, {-180, 180}, 120)});
    panel.series.push_back({"", Style::points, colour, {{preferred, rate(preferred)}}, "peak"});
  };
  std::vector<double> turns(run.phases[0].rotated);
  for (std::size_t i = 0; i < turns.size(); ++i) {
    turns[i] = shift_between(run.initial[i].tuning().preferred,
                             run.phases[0].neurons[i].tuning().preferred, run.axis)
                   .projected;
  }
  const std::size_t median = middle_place(turns);
  add(run.initial[median], "before", plots::grey);
  add(run.phases[0].neurons[median], "after", plots::black);
  return panel;
}

void run(Examination& exam) {
  const Study& found = study(exam, 0.5, chosen_model(exam));
  exam.add(compare_range("gain in the angular match", positive,
                         found.mean(&Summary::reward_gain, exam.false_alarm_among(1))));
  const bci::Run& example = found.median_run(&Summary::reward_gain);
  exam.draw(reward_panel(example.phases[0]));
  exam.draw(arrow_panel(example));
  exam.draw(tuning_panel(example));
}

// The peak of Fig 3C's tuning curve is the preferred direction as Fig 3B projects it.
void run_turn(Examination& exam) {
  const Measurement share =
      study(exam, 0.5, chosen_model(exam)).mean(&Summary::compensating, exam.false_alarm_among(2));
  exam.add(compare_range("share of rotated neurons that compensate", {0.5, 1}, share));
  exam.add(compare_range("share of rotated neurons that compensate, against our limit", {0.75, 1},
                         share))
      .vague("consistently");
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "bci.improvement",
      .title = "Learning brings the cursor back on course",
      .source = in_paper("Fig 3A"),
      .statement =
          "With 50% rotated, the cursor's direction matches the desired one better after learning.",
      .method = "The last 40 trials against the first 40; Student's t across experiments.",
      .weight = Weight::main,
      .criterion = "The mean angular match rises.",
      .readings = {.choices = model_choices()},
      .examine = run,
      .figure = drawn_panels("One experiment, 50% rotated", 2),
      .caption = "The cursor's direction comes to match the desired one, in the median of 19 "
                 "experiments by that gain. A shows each reach's mean match, where 1 is perfect; "
                 "in B each arrow leads from a neuron's preferred direction before learning to "
                 "that after it, and counter-clockwise compensates. C is the tuning curve of the "
                 "rotated neuron with the median turn, with a point at its peak.",
  });

  catalogue.add({
      .id = "bci.consistent-turn",
      .title = "Rotated neurons turn the way that compensates",
      .source = in_paper("Fig 3B and C"),
      .statement = "With 50% rotated, the tuning of the rotated neurons turns consistently in the "
                   "sense that compensates for the perturbation.",
      .method = "The share of an experiment's rotated neurons whose preferred direction turns that "
                "way about the axis; Student's t across experiments.",
      .weight = Weight::supporting,
      .criterion = "More of them turn that way than the other. We take 'consistently' as at least "
                   "three in four.",
      .readings = {.choices = model_choices()},
      .examine = run_turn,
      .figure_of = "bci.improvement",
  });
}

}  // namespace reachlab::verify::legenstein2010::bci_improvement
