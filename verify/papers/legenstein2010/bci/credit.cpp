#include "verify/papers/legenstein2010/bci/credit_limits.hpp"
#include "verify/papers/legenstein2010/bci/open_points.hpp"
#include "verify/papers/legenstein2010/bci/shift_panel.hpp"

namespace reachlab::verify::legenstein2010::bci_credit {

// The cases with and without credit assignment are held to the same limit, from opposite sides.
constexpr const char* yardstick = "the least lead that counts";
constexpr const char* against_limit =
    "lead of the rotated neurons, against the least that counts (°)";

Readings credit_readings() {
  Readings readings{.choices = shift_readings().choices};
  readings.choices.push_back(
      choice_among(yardstick, {"a lead over 0.8°", "a significant lead"},
                   "The paper gives no limit for the effect. It calls a lead of 0.8° none, and "
                   "describes the monkeys' effect as a significant difference, which we ask of a "
                   "typical set of 20 experiments at a two-sided 5%."));
  return readings;
}

double least_lead(const Examination& exam, const Moments& leads) {
  return exam.chosen(yardstick) == 0 ? dismissed_lead : significant_lead(leads);
}

Moments leads_of(Examination& exam, double share, Rule rule = Rule::exploratory_hebb) {
  return study(exam, share, chosen_model(exam, rule)).of(chosen_shift(exam).lead);
}

void note_significance(Examination& exam, const Moments& leads) {
  if (exam.likeliest_reading()) {
    exam.note(fmt::format("The lead is {:.1f}°, and 20 experiments need {:.1f}° for significance.",
                          leads.mean(), significant_lead(leads)));
  }
}

plots::Panel lead_panel(const Study& found) {
  constexpr std::size_t most_dots = 400;
  plots::Series each{.label = "one experiment", .style = Style::dots, .colour = plots::grey};
  for (const Summary& summary :
       std::span(found.summaries).first(std::min(most_dots, found.summaries.size()))) {
    each.data.push_back({summary.unrotated_shift, summary.rotated_shift});
  }
  const plots::Datum mean{found.of(&Summary::unrotated_shift).mean(),
                          found.of(&Summary::rotated_shift).mean()};
  const double end = 10 * std::ceil((mean.y + 15) / 10);
  return {.title = "Whole experiments",
          .x = {.label = "mean shift of the other neurons (°)", .from = -5, .to = end},
          .y = {.label = "mean shift of rotated neurons (°)", .from = -5, .to = end},
          .series = {each,
                     {.label = "no lead",
                      .style = Style::dashed,
                      .colour = plots::black,
                      .data = {{-5, -5}, {end, end}}},
                     {.label = "mean of all", .style = Style::points, .colour = 1, .data = {mean}}},
          .equal_scales = true};
}

void run_credit(Examination& exam, double share) {
  const Moments leads = leads_of(exam, share);
  const Measurement lead = measure_mean(leads, exam.false_alarm_among(2));
  exam.add(compare_range(lead_quantity, positive, lead));
  exam.add(compare_range(against_limit, {least_lead(exam, leads), infinity}, lead))
      .vague("credit assignment effect");
  note_significance(exam, leads);
  exam.draw(lead_panel(study(exam, share, chosen_model(exam))));
}

void run_no_credit(Examination& exam, Rule rule) {
  const Moments leads = leads_of(exam, 0.5, rule);
  const Measurement lead = measure_mean(leads, exam.false_alarm_among(3));
  const Measurement under_eh = measure_mean(leads_of(exam, 0.5), exam.false_alarm_among(3));
  exam.add(compare_range(lead_quantity, {-infinity, least_lead(exam, leads)}, lead))
      .vague("no credit assignment effect");
  exam.add(compare_range("lead of the rotated neurons, less the EH rule's (°)", negative,
                         independent_difference(lead, under_eh)));
  note_significance(exam, leads);
  const Study& found = study(exam, 0.5, chosen_model(exam, rule));
  plots::Panel neurons = shift_panel(found);
  neurons.height = 1.4;  // level with its square neighbour
  exam.draw(std::move(neurons));
  exam.draw(lead_panel(found));
}

constexpr const char* lead_method =
    "The lead is the rotated neurons' mean shift less the others', within each experiment; "
    "Student's t across experiments.";

Claim credit(int percent, const std::string& figure, std::string reason = {}) {
  return {.id = fmt::format("bci.credit-{}", percent),
          .title = fmt::format("With {}% rotated, the rotated neurons shift more", percent),
          .source = in_paper(figure),
          .statement = fmt::format("Credit assignment: with {}% of the decoder rotated, the EH "
                                   "rule shifts the rotated neurons more than the others.",
                                   percent),
          .method = lead_method,
          .weight = Weight::main,
          .criterion =
              "The lead is positive, and above the limit below which Eqs. 18 and 19 must stay.",
          .reason = std::move(reason),
          .readings = credit_readings(),
          .examine = [percent](Examination& exam) { run_credit(exam, percent / 100.0); },
          .figure = drawn_panels(fmt::format("Credit assignment, {}% rotated", percent)),
          .caption =
              "Above the dashed line, an experiment's rotated neurons have shifted more than its "
              "other neurons. The mean of all experiments lies above it, by the lead. Shifts are "
              "arcs on the sphere, and at most 400 experiments are drawn."};
}

Claim no_credit(int equation, const std::string& figure, Rule rule, std::string reason = {}) {
  return {
      .id = fmt::format("bci.no-credit-eq{}", equation),
      .title = fmt::format("Without the mean {}, all neurons shift alike",
                           rule == Rule::raw_activity ? "activity" : "reward"),
      .source = in_paper(figure),
      .statement = fmt::format(
          "With 50% rotated, no credit assignment effect can be observed under Eq. {}.", equation),
      .method = lead_method,
      .weight = Weight::supporting,
      .criterion =
          "The lead is smaller than the EH rule's, and below the limit that the EH rule must pass.",
      .reason = std::move(reason),
      .assumptions = {"The paper says this of both rules, so it does not matter whether their "
                      "printed shifts are interchanged.",
                      other_rates_assumed},
      .readings = credit_readings(),
      .examine = [rule](Examination& exam) { run_no_credit(exam, rule); },
      .figure =
          drawn_panels(fmt::format("Shifts of the preferred directions under Eq. {}", equation), 2),
      .caption =
          "Measured on the sphere, rotated and other neurons shift by nearly the same amount. A "
          "shows each neuron of 20 experiments, with lines at the means of all experiments. In B a "
          "dot is one experiment, and credit assignment would lift the cloud above the dashed "
          "line."};
}

void add_claims(Catalogue& catalogue) {
  catalogue.add(credit(
      25, "Fig 4A",
      "The rotated neurons lead by about 1.5° under the likeliest reading, and by 1° to 4° under "
      "the others. That is more than the 0.8° that the paper calls no effect, but often less than "
      "20 experiments show as significant. Our samples leave about half of the readings undecided. "
      "The paper calls the effect small, and its 2.7° is within its sampling error of ours."));

  catalogue.add(credit(50, "Fig 4B"));

  catalogue.add(no_credit(
      18, "Fig 5A", Rule::raw_activity,
      "On the sphere Eq. 18 keeps a lead of 1° to 2°, where the EH rule's is over 5°; our "
      "samples cannot say whether it is above 0.8°. Twenty experiments need nearly 3° to show it, "
      "and "
      "the paper's missed it. As a turn about the axis it is about 5°, which they would see."));

  catalogue.add(no_credit(19, "Fig 5B", Rule::raw_reward));
}

}  // namespace reachlab::verify::legenstein2010::bci_credit
