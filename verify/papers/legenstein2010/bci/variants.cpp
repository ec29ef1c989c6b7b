#include "verify/papers/legenstein2010/bci/credit_limits.hpp"
#include "verify/papers/legenstein2010/bci/open_points.hpp"

namespace reachlab::verify::legenstein2010::bci_variants {

constexpr const char* rate_name = "its η";
constexpr const char* coding_name = "the coding";

plots::Series mean_shifts(const Study& found, std::string label, int colour, double offset) {
  return {.label = std::move(label),
          .style = Style::points,
          .colour = colour,
          .data = {datum(offset, found.mean(on_the_sphere.rotated, 1e-4)),
                   datum(1 + offset, found.mean(on_the_sphere.unrotated, 1e-4))}};
}

void compare_with_default(Examination& exam, const Model& variant, const std::string& name,
                          const std::string& word) {
  const Study& found = study(exam, 0.5, variant);
  const Study& usual = study(exam, 0.5);
  const ShiftFields shift = chosen_shift(exam);
  const double false_alarm = exam.false_alarm_among(7);
  const Moments leads = found.of(shift.lead);
  exam.add(compare_range(lead_quantity, {significant_lead(leads), infinity},
                         measure_mean(leads, false_alarm)));
  const auto compare = [&](const char* quantity, Field field) {
    exam.add(compare_printed(quantity, printed_mean(0, std::sqrt(usual.of(field).variance())),
                             independent_difference(found.mean(field, false_alarm),
                                                    usual.mean(field, false_alarm))))
        .vague(word);
  };
  compare("change in the shift of rotated neurons (°)", shift.rotated);
  compare("change in the shift of the other neurons (°)", shift.unrotated);
  exam.draw(
      {.x = {.names = {"rotated neurons", "other neurons"}},
       .y = {.label = "mean shift (°)", .from = 0},
       .series = {mean_shifts(usual, "the paper's model, in our simulation", plots::black, -0.05),
                  mean_shifts(found, name, 2, 0.05)},
       .height = 0.7});
}

void run_rate_rule(Examination& exam) {
  compare_with_default(exam, {.from_rate = true, .own_rate = exam.chosen(rate_name) == 0},
                       "with the output in the rule", "very similar");
}

void run_coding(Examination& exam) {
  const bci::Coding coding =
      exam.chosen(coding_name) == 0 ? bci::Coding::random : bci::Coding::transpose;
  compare_with_default(exam, {.coding = coding}, "with random inputs", "no significant impact");
}

constexpr const char* same_results =
    "With 50% rotated, the rotated neurons keep a lead that 20 experiments typically show as "
    "significant, and both shifts change by less than the sampling error of 20 experiments.";

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "bci.rate-rule",
      .title = "The rule works as well with a neuron's output",
      .source = in_paper("text for Eq. 16"),
      .statement =
          "The EH rule gives very similar results with the output s in place of the activation a.",
      .method = over_experiments,
      .weight = Weight::remark,
      .criterion = same_results,
      .assumptions = {rate_assumed, scale_assumed},
      .readings = {.choices = {shift_choice(),
                               choice_among(rate_name, {"η fitted anew", "the EH rule's η"},
                                            "The paper does not say whether it fitted η again.")}},
      .examine = run_rate_rule,
      .seconds = 2.5,
      .figure = drawn_panels("Learning from the output, 50% rotated"),
      .caption = "Both groups shift about as far when the rule uses a neuron's output in place of "
                 "its activation, and the rotated neurons keep their lead. Points are means over "
                 "experiments of the arcs on the sphere, with the learning rate fitted anew.",
  });

  catalogue.add({
      .id = "bci.input-coding",
      .title = "The coding of the input hardly matters",
      .source = in_paper("text for Eq. 6"),
      .statement =
          "The choice of the input coding has no significant impact on the learning results.",
      .method = over_experiments,
      .weight = Weight::remark,
      .criterion = same_results,
      .assumptions = {"Only linear codings are tried, and η is fitted anew for each.", rate_assumed,
                      scale_assumed},
      .readings =
          {.choices = {shift_choice(),
                       choice_among(
                           coding_name,
                           {"inputs with random preferred directions", "transposes in Eq. 6"},
                           "The paper does not name the mappings that it tried. One of ours "
                           "ignores the arm, and one keeps it without the pseudoinverses.")}},
      .examine = run_coding,
      .seconds = 1.8,
      .figure = drawn_panels("Another coding of the input, 50% rotated"),
      .caption = "Both groups shift about as far when the inputs have random preferred directions, "
                 "and the rotated neurons keep their lead. Points are means over experiments of "
                 "the arcs on the sphere.",
  });
}

}  // namespace reachlab::verify::legenstein2010::bci_variants
