#include "verify/papers/legenstein2010/bci/open_points.hpp"

namespace reachlab::verify::legenstein2010::bci_depths {

constexpr double deepest = 70;  // Hz, on the figure's axis

plots::Panel depth_panel(const Study& found) {
  plots::Series rotated{.label = "rotated neuron", .style = Style::dots, .colour = rotated_colour};
  plots::Series unrotated{
      .label = "other neuron", .style = Style::dots, .colour = unrotated_colour};
  for (const auto& kept : std::span(found.runs).first(papers_experiments)) {
    const bci::Run& run = *kept;
    for (std::size_t i = 0; i < run.initial.size(); ++i) {
      const double before = run.initial[i].tuning().depth;
      (i < run.phases[0].rotated ? rotated : unrotated)
          .data.push_back({before, run.phases[0].neurons[i].tuning().depth - before});
    }
  }
  return {.x = {.label = "modulation depth before learning (Hz)", .from = 0, .to = deepest},
          .y = {.label = "change of depth (Hz)", .from = -30, .to = 30},
          .series = {unrotated, rotated}};
}

plots::Series level(std::string label, Style style, int colour, double change) {
  return {.label = std::move(label),
          .style = style,
          .colour = colour,
          .data = {{0, change}, {deepest, change}}};
}

// Nothing bounds the weights, and with a large η they now and then run away. One such experiment
// would widen the paper's sampling error until any number agreed.
Study without_runaways(Examination& exam, const Study& all) {
  constexpr double highest_rate = 120;
  Study kept{.summaries = all.summaries};
  const std::size_t runaways = std::erase_if(kept.summaries, [](const Summary& each) {
    return each.initial_depth + std::max(each.rotated_deepening, each.unrotated_deepening) >
           highest_rate;
  });
  if (runaways > 0) {
    exam.note(fmt::format("The weights ran away in {} of {} experiments, which are left out.",
                          runaways, all.summaries.size()));
  }
  return kept;
}

void run(Examination& exam, int percent, double rotated, double unrotated) {
  const Study& all = study(exam, percent / 100.0, chosen_model(exam));
  const Study found = without_runaways(exam, all);
  const double false_alarm = exam.false_alarm_among(3);
  const auto compare = [&](const char* quantity, Field field, double printed) {
    const Moments moments = found.of(field);
    exam.add(compare_printed(quantity, printed_mean(printed, std::sqrt(moments.variance())),
                             measure_mean(moments, false_alarm)));
  };
  compare("change of depth in rotated neurons (Hz)", &Summary::rotated_deepening, rotated);
  compare("change of depth in the other neurons (Hz)", &Summary::unrotated_deepening, unrotated);
  exam.add(compare_range("change of depth, rotated less other neurons (Hz)", negative,
                         found.mean(&Summary::deepening_lead, false_alarm)));
  plots::Panel panel = depth_panel(all);
  panel.series.insert(panel.series.end(),
                      {level("our mean, others", Style::line, unrotated_colour,
                             found.of(&Summary::unrotated_deepening).mean()),
                       level("our mean, rotated", Style::line, rotated_colour,
                             found.of(&Summary::rotated_deepening).mean()),
                       level("paper's mean, others", Style::dashed, unrotated_colour, unrotated),
                       level("paper's mean, rotated", Style::dashed, rotated_colour, rotated)});
  panel.marks = {{.x = all.of(&Summary::initial_depth).mean(), .label = "mean depth"}};
  exam.draw(std::move(panel));
}

Claim depths(int percent, double rotated, double unrotated) {
  return {
      .id = fmt::format("bci.depths-{}", percent),
      .title = fmt::format("With {}% rotated, the rotated neurons' tuning flattens", percent),
      .source = in_paper("text after Eq. 19"),
      .statement = fmt::format("With {}% rotated, the modulation depth changes by {} Hz in rotated "
                               "neurons and by +{} Hz in the others.",
                               percent, rotated, unrotated),
      .method = over_experiments,
      .weight = Weight::supporting,
      .criterion =
          "Both means lie within the sampling error of 20 experiments, and the rotated neurons "
          "lose depth relative to the others.",
      .assumptions = {"The paper's sampling error is taken from our SD between experiments.",
                      "None of the paper's 20 experiments ran away. We leave out those that end "
                      "with a mean depth above 120 Hz, its highest rate."},
      .readings = {.choices = model_choices()},
      .examine = [=](Examination& exam) { run(exam, percent, rotated, unrotated); },
      .figure = drawn_panels(fmt::format("Modulation depths, {}% rotated", percent)),
      .caption =
          "On average the rotated neurons lose modulation depth and the others gain some. Each dot "
          "is a neuron from one of 20 experiments. Solid lines are our means over all experiments "
          "and dashed ones the paper's; the upright line is our mean depth before learning."};
}

void run_mean(Examination& exam) {
  const Study& found = study(exam, 0.5, chosen_model(exam));
  exam.add(compare_printed("mean depth before learning (Hz)", {.value = 25, .rounding = 2.5},
                           found.mean(&Summary::initial_depth, exam.false_alarm_among(1))));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add(depths(25, -2.7, 2.2));

  catalogue.add(depths(50, -3.6, 5.4));

  // It shares the shifts' readings because it tells their two scales apart.
  catalogue.add({
      .id = "bci.mean-depth",
      .title = "Tuning curves are about 25 Hz deep",
      .source = in_paper("text after Eq. 19"),
      .statement = "The model's modulation depths are about 25 Hz.",
      .method = over_experiments,
      .weight = Weight::remark,
      .criterion = "The mean depth before learning is 25 Hz, to the nearest 5 Hz.",
      .calibration = "the scale of the rates, c_rate",
      .reason = "We took 120 Hz in any direction for the likeliest scale because it gives this "
                "depth. Set at one target, the scale gives about 35 Hz.",
      .readings = shift_readings(),
      .examine = run_mean,
      .figure_of = "bci.depths-50",
  });
}

}  // namespace reachlab::verify::legenstein2010::bci_depths
