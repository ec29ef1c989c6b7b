#include <tuple>

#include "verify/papers/legenstein2010/bci/open_points.hpp"
#include "verify/papers/legenstein2010/bci/shift_panel.hpp"

namespace reachlab::verify::legenstein2010::bci_shifts {

/// A mean and its SD between experiments.
struct Reported {
  double mean;
  double deviation;
};

struct Row {
  std::string name;
  std::string figure;
  double share;
  Rule rule;
  Reported rotated, unrotated;
};

const Row quarter{.name = "25",
                  .figure = "Fig 4A",
                  .share = 0.25,
                  .rule = Rule::exploratory_hebb,
                  .rotated = {.mean = 8.2, .deviation = 4.8},
                  .unrotated = {.mean = 5.5, .deviation = 1.6}};
const Row half{.name = "50",
               .figure = "Fig 4B",
               .share = 0.5,
               .rule = Rule::exploratory_hebb,
               .rotated = {.mean = 18.1, .deviation = 4.2},
               .unrotated = {.mean = 12.1, .deviation = 2.6}};
const Row eq18{.name = "eq18",
               .figure = "Fig 5A",
               .share = 0.5,
               .rule = Rule::raw_activity,
               .rotated = {.mean = 25.5, .deviation = 4.0},
               .unrotated = {.mean = 26.8, .deviation = 2.8}};
const Row eq19{.name = "eq19",
               .figure = "Fig 5B",
               .share = 0.5,
               .rule = Rule::raw_reward,
               .rotated = {.mean = 12.8, .deviation = 3.6},
               .unrotated = {.mean = 12.0, .deviation = 2.4}};

// Our shift under each reading of the model, in a stack that begins at `top`.
void add_stack(Examination& exam, plots::Series& series, const Row& row, Field field, double top) {
  for (const Model& model : every_model(row.rule)) {
    const Measurement shift = study(exam, row.share, model).mean(field, 1e-4);
    series.data.push_back({shift.value, top, shift.interval.low, shift.interval.high});
    top -= 0.07;
  }
}

plots::Panel swap_panel(Examination& exam) {
  plots::Series own{
      .label = "printed for this rule", .style = Style::rings, .colour = plots::black};
  plots::Series swapped{.label = "printed for the other rule", .style = Style::rings, .colour = 1};
  plots::Series own_range{
      .style = Style::sideways_bars, .colour = plots::grey, .name = "agrees with this rule's"};
  plots::Series swapped_range{
      .style = Style::sideways_bars, .colour = 1, .name = "agrees with the other rule's"};
  plots::Series arcs{
      .label = "ours, as an arc on the sphere", .style = Style::sideways_points, .colour = 0};
  plots::Series turns{
      .label = "ours, as a turn about the axis", .style = Style::sideways_points, .colour = 2};
  plots::Axis rows;
  const auto add_printed = [](plots::Series& ring, plots::Series& range, const Reported& reported,
                              double y) {
    const Interval accepted =
        compare_printed("", printed_mean(reported.mean, reported.deviation), {}).accepted;
    ring.data.push_back({reported.mean, y});
    range.data.push_back({reported.mean, y, accepted.low, accepted.high});
  };
  for (const auto& [rule, row, other] :
       {std::tuple{"Eq. 19", &eq19, &eq18}, {"Eq. 18", &eq18, &eq19}}) {
    for (const auto& [neurons, printed, group] :
         {std::tuple{"other", &Row::unrotated, &ShiftFields::unrotated},
          {"rotated", &Row::rotated, &ShiftFields::rotated}}) {
      const auto y = static_cast<double>(rows.names.size());
      rows.names.push_back(fmt::format("{}, {} neurons", rule, neurons));
      add_printed(own, own_range, row->*printed, y);
      add_printed(swapped, swapped_range, other->*printed, y);
      add_stack(exam, arcs, *row, on_the_sphere.*group, y + 0.35);
      add_stack(exam, turns, *row, about_the_axis.*group, y - 0.14);
    }
  }
  return {.x = {.label = "mean shift of the preferred directions (°)", .from = 5},
          .y = rows,
          .series = {own_range,
                     swapped_range,
                     own,
                     swapped,
                     {.label = "range that agrees",
                      .style = Style::sideways_bars,
                      .colour = plots::grey},
                     arcs,
                     turns},
          .height = 1.1};
}

plots::Panel against_printed(const Study& found, const Row& row) {
  plots::Panel panel = shift_panel(found);
  panel.series.push_back(
      upright("paper's mean, others", Style::dashed, unrotated_colour, row.unrotated.mean));
  panel.series.push_back(
      upright("paper's mean, rotated", Style::dashed, rotated_colour, row.rotated.mean));
  return panel;
}

// `other` is the row whose printed shifts seem to belong to this rule.
void run(Examination& exam, const Row& row, const Row* other) {
  const Study& found = study(exam, row.share, chosen_model(exam, row.rule));
  const ShiftFields shift = chosen_shift(exam);
  const auto compare = [&](const char* quantity, Field field,
                           const Reported& reported) -> Comparison& {
    return exam.add(compare_printed(quantity, printed_mean(reported.mean, reported.deviation),
                                    found.mean(field, exam.false_alarm_among(4))));
  };
  compare("shift of rotated neurons (°)", shift.rotated, row.rotated);
  compare("shift of the other neurons (°)", shift.unrotated, row.unrotated);
  if (other != nullptr) {
    compare("shift of rotated neurons, against the other rule's (°)", shift.rotated, other->rotated)
        .corrected();
    compare("shift of the other neurons, against the other rule's (°)", shift.unrotated,
            other->unrotated)
        .corrected();
  }
  if (exam.likeliest_reading()) {
    exam.note(fmt::format("η is {:.3g}. The SDs between experiments are {:.1f}° and {:.1f}°.",
                          found.learning_rate, std::sqrt(found.of(shift.rotated).variance()),
                          std::sqrt(found.of(shift.unrotated).variance())));
    if (other == nullptr) {
      exam.draw(against_printed(found, row));
    } else if (&row == &eq18) {
      exam.draw(swap_panel(exam));
    }
  }
}

Claim shifts(const Row& row, const std::string& rule, const Row* other, double seconds) {
  return {.id = "bci.shifts-" + row.name,
          .source = in_paper(row.figure),
          .statement = fmt::format(
              "With {}% of the decoder rotated, {} shifts the preferred directions of rotated "
              "neurons by {} ± {:.1f}°, and those of the others by {:.1f} ± {}°.",
              100 * row.share, rule, row.rotated.mean, row.rotated.deviation, row.unrotated.mean,
              row.unrotated.deviation),
          .method = over_experiments,
          .weight = Weight::supporting,
          .criterion = "Both means lie within the sampling error of the paper's 20 experiments.",
          .assumptions = {"The printed ± is the SD between the paper's 20 experiments."},
          .readings = shift_readings(),
          .examine = [&row, other](Examination& exam) { run(exam, row, other); },
          .seconds = seconds};
}

Claim under_eh(const Row& row, double seconds) {
  Claim claim = shifts(row, "the EH rule", nullptr, seconds);
  claim.title = fmt::format("Neurons shift by {}° and {}° with {}% rotated", row.rotated.mean,
                            row.unrotated.mean, row.name);
  claim.figure =
      drawn_panels(fmt::format("Shifts of the preferred directions, {}% rotated", row.name));
  claim.caption =
      "Our mean shifts (solid lines) lie near the paper's (dashed), although single neurons "
      "scatter widely. Each dot is a neuron from one of 20 experiments; our means are over all "
      "experiments. Shifts are arcs on the sphere.";
  claim.calibration = "the measure of a shift";
  claim.reason =
      "We took the arc on the sphere for the likeliest measure because it fits the EH rule's "
      "printed shifts.";
  return claim;
}

Claim interchanged(const Row& row, const std::string& rule, const Row& other, double seconds) {
  Claim claim = shifts(row, rule, &other, seconds);
  claim.title = fmt::format("{} has the other rule's shifts printed for it", rule);
  claim.criterion += " The corrected form takes the other rule's printed shifts.";
  claim.reason = fmt::format(
      "Our copy prints shifts of {:.1f}° and {:.1f}° for {}, but that rule gives about the {:.1f}° "
      "and {:.1f}° printed for the other one, so the results of Eqs. 18 and 19 seem to be "
      "interchanged. That is one slip, and it is harmless: the paper draws the same conclusion for "
      "both rules.",
      row.rotated.mean, row.unrotated.mean, rule, other.rotated.mean, other.unrotated.mean);
  claim.assumptions.emplace_back(other_rates_assumed);
  if (&row != &eq18) {
    claim.figure_of = "bci.shifts-eq18";
    return claim;
  }
  claim.figure = drawn_panels("The shifts under Eqs. 18 and 19: printed and simulated");
  claim.caption =
      "Measured on the sphere, each rule's shifts lie near the value printed for the other rule "
      "(orange ring), and far from its own (black ring). Each measure of a shift has four points, "
      "one for each reading of the learning rate and of the scale of the rates, with the likeliest "
      "on top. Shading is what the sampling error of the paper's 20 experiments allows.";
  return claim;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add(under_eh(quarter, 9));

  catalogue.add(under_eh(half, 7.5));

  catalogue.add(interchanged(eq18, "Eq. 18", eq19, 3.7));

  catalogue.add(interchanged(eq19, "Eq. 19", eq18, 7.5));
}

}  // namespace reachlab::verify::legenstein2010::bci_shifts
