#include "verify/papers/legenstein2010/bci/open_points.hpp"

namespace reachlab::verify::legenstein2010::bci_monkeys {

/// A mean shift in the monkeys of Jarosiewicz et al. 2008 and in the paper's model, as it prints
/// them.
struct Case {
  const char* neurons;
  double share;
  Field ShiftFields::*group;
  double monkeys, papers_model;
};

constexpr std::array<Case, 4> cases{{{.neurons = "rotated neurons",
                                      .share = 0.5,
                                      .group = &ShiftFields::rotated,
                                      .monkeys = 21.7,
                                      .papers_model = 18.1},
                                     {.neurons = "other neurons",
                                      .share = 0.5,
                                      .group = &ShiftFields::unrotated,
                                      .monkeys = 16.11,
                                      .papers_model = 12.1},
                                     {.neurons = "rotated neurons",
                                      .share = 0.25,
                                      .group = &ShiftFields::rotated,
                                      .monkeys = 9.86,
                                      .papers_model = 8.2},
                                     {.neurons = "other neurons",
                                      .share = 0.25,
                                      .group = &ShiftFields::unrotated,
                                      .monkeys = 5.25,
                                      .papers_model = 5.5}}};

// The paper's own model is this far from the monkeys at worst: 12.1° against 16.11°.
constexpr double similar_share = 0.25;

Measurement shift_in(Examination& exam, double share, Field field, std::size_t among) {
  return study(exam, share, chosen_model(exam)).mean(field, exam.false_alarm_among(among));
}

void run_sizes(Examination& exam) {
  plots::Axis rows;
  plots::Series similar{.label = "within a quarter of the monkeys'",
                        .style = Style::sideways_bars,
                        .colour = plots::grey};
  plots::Series monkeys{.label = "monkeys", .style = Style::rings, .colour = plots::black};
  plots::Series theirs{.label = "the paper's model", .style = Style::sideways_points, .colour = 1};
  plots::Series ours{.label = "our simulation", .style = Style::sideways_points, .colour = 0};
  for (const Case& each : cases) {
    const Measurement shift =
        shift_in(exam, each.share, chosen_shift(exam).*each.group, cases.size());
    const Interval accepted =
        exam.add(compare_printed(
                     fmt::format("shift of {} with {}% rotated, against the monkeys' (°)",
                                 each.neurons, 100 * each.share),
                     {.value = each.monkeys, .rounding = similar_share * each.monkeys}, shift))
            .vague("similar")
            .accepted;
    const auto y = static_cast<double>(cases.size() - 1 - rows.names.size());
    rows.names.insert(rows.names.begin(),
                      fmt::format("{}% rotated: {}", 100 * each.share, each.neurons));
    similar.data.push_back({each.monkeys, y, accepted.low, accepted.high});
    monkeys.data.push_back({each.monkeys, y + 0.24});
    theirs.data.push_back({each.papers_model, y});
    ours.data.push_back({shift.value, y - 0.24, shift.interval.low, shift.interval.high});
  }
  exam.draw({.x = {.label = "mean shift of the preferred directions (°)", .from = 0},
             .y = rows,
             .series = {similar, monkeys, theirs, ours},
             .height = 0.85});
}

void run_pattern(Examination& exam) {
  const ShiftFields fields = chosen_shift(exam);
  const auto judge = [&](const std::string& neurons, Field field) {
    const Measurement quarter = shift_in(exam, 0.25, field, 6);
    exam.add(compare_range("shift of " + neurons + " with 50% rotated, less that with 25% (°)",
                           positive,
                           independent_difference(shift_in(exam, 0.5, field, 6), quarter)));
    exam.add(compare_range("shift of " + neurons + " with 25% rotated (°)", positive, quarter));
  };
  judge("rotated neurons", fields.rotated);
  judge("other neurons", fields.unrotated);
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "bci.monkey-shifts",
      .title = "The model's neurons shift about as far as the monkeys'",
      .source = in_paper("text for Fig 4"),
      .statement = "The model's shifts are similar to the monkeys'. Their rotated and other units "
                   "shift by 21.7° and 16.11° with 50% rotated, and by 9.86° and 5.25° with 25%.",
      .method = over_experiments,
      .weight = Weight::main,
      .criterion = "We take 'similar' as within a quarter of the monkeys' value, which is the "
                   "largest gap of the paper's own model.",
      .reason =
          "The paper gives the monkeys' means without their errors, so there is no sharp test. "
          "Under the likeliest reading three of our shifts are some 20% to 30% below the monkeys', "
          "where the paper's own are 17% to 25% below. The fourth is within 5%.",
      .assumptions =
          {"The monkeys' shifts are those that the paper quotes; we have not seen the data."},
      .readings = shift_readings(),
      .examine = run_sizes,
      .figure = drawn_panels("The model's shifts and the monkeys'"),
      .caption = "The model has the monkeys' pattern, with shifts that are mostly smaller: rotated "
                 "neurons shift more than the others, and both shift more when more of the decoder "
                 "is rotated. The monkeys' values and those of the paper's model are as printed. "
                 "Ours are arcs on the sphere, under the likeliest reading.",
  });

  catalogue.add({
      .id = "bci.monkey-pattern",
      .title = "As in monkeys, both groups shift, more so with half rotated",
      .source = in_paper("text for Fig 4"),
      .statement = "As in the monkeys, rotated and other neurons both shift in the direction of "
                   "the perturbation, and more with 50% rotated than with 25%.",
      .method = over_experiments,
      .weight = Weight::main,
      .criterion = "Each group's mean shift is positive with 25% rotated, and larger with 50%.",
      .readings = shift_readings(),
      .examine = run_pattern,
      .figure_of = "bci.monkey-shifts",
  });
}

}  // namespace reachlab::verify::legenstein2010::bci_monkeys
