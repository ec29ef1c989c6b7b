#include "verify/papers/legenstein2010/bci/credit_limits.hpp"
#include "verify/papers/legenstein2010/bci/open_points.hpp"

namespace reachlab::verify::legenstein2010::bci_sweep {

const std::vector<std::string> assumed{
    "The paper's text does not give its grid. Ours has ν from 2.5 to 120 Hz, and η from 1/16 to 64 "
    "times the fitted one.",
    "A trial ends as a miss after 300 steps.", rate_assumed, scale_assumed};

constexpr const char* top_level = "the largest ν in Hz";
constexpr const char* rate_multiple = "η over the fitted one";

// The figure has the paper's 10 experiments a cell. A verdict takes more of its few cells,
// and more still at a high rate, where experiments scatter widely.
Measurement measure(Examination& exam, double exploration, double rate_factor, Field field,
                    int among) {
  return sweep_cell(exam, exploration, rate_factor, experiments(exam, rate_factor > 1 ? 360 : 120))
      .mean(field, exam.false_alarm_among(among));
}

plots::Panel grid_panel(Examination& exam, std::string title, Field field, plots::Axis y) {
  plots::Panel panel{.title = std::move(title),
                     .x = {.label = "exploration level ν (Hz)", .log = true},
                     .y = std::move(y)};
  const auto mean = [&](double exploration, double factor) {
    return sweep_cell(exam, exploration, factor, exam.quick() ? 2 : 10).of(field).mean();
  };
  constexpr std::array factors{1.0 / 16, 0.25, 1.0, 4.0, 16.0, 64.0};
  for (const double factor : factors) {
    plots::Series line{
        .label = factor < 1 ? fmt::format("η/{}", 1 / factor) : fmt::format("{}η", factor),
        .style = Style::line,
        .colour = plots::ordered_colour(panel.series.size(), factors.size())};
    for (const double exploration : {2.5, 5.0, 10.0, 20.0, 40.0, 60.0, 120.0}) {
      line.data.push_back({exploration, mean(exploration, factor)});
    }
    panel.series.push_back(std::move(line));
  }
  panel.series.push_back({"fitted setting", Style::points, plots::black, {{10, mean(10, 1)}}});
  return panel;
}

void run_performance(Examination& exam) {
  const auto hits = [&](double exploration, double rate_factor) {
    return measure(exam, exploration, rate_factor, &Summary::hit_rate, 8);
  };
  exam.add(compare_range("hits in 100 steps at 60 Hz less those at 10 Hz", positive,
                         independent_difference(hits(60, 1), hits(10, 1))))
      .vague("good");
  exam.add(compare_range("hits in 100 steps at 120 Hz and 16η less those at 60 Hz and η", negative,
                         independent_difference(hits(120, 16), hits(60, 1))));
  exam.add(compare_range("hits in 100 steps at 120 Hz and 16η less those at 120 Hz and η", negative,
                         independent_difference(hits(120, 16), hits(120, 1))));
  exam.add(compare_range("hits in 100 steps at 120 Hz and 16η less those at 10 Hz and 16η",
                         negative, independent_difference(hits(120, 16), hits(10, 16))));
  exam.draw(grid_panel(exam, "", &Summary::hit_rate, {.label = "targets hit in 100 steps"}));
}

void run_shifts(Examination& exam) {
  const ShiftFields fields = chosen_shift(exam);
  const auto growth = [&](Field field) {
    return independent_difference(measure(exam, 60, 1, field, 4), measure(exam, 10, 1, field, 4));
  };
  exam.add(compare_range("shift of rotated neurons at 60 Hz less that at 10 Hz (°)", positive,
                         growth(fields.rotated)));
  exam.add(compare_range("lead of the rotated neurons at 60 Hz less that at 10 Hz (°)", positive,
                         growth(fields.lead)));
  const plots::Axis shift{.label = "mean shift (°)"};
  exam.draw(grid_panel(exam, "Rotated neurons", &Summary::rotated_shift, shift));
  exam.draw(grid_panel(exam, "Other neurons", &Summary::unrotated_shift, shift));
}

void run_largest(Examination& exam) {
  exam.add(compare_printed("shift of rotated neurons (°)", {.value = 50, .rounding = 5},
                           measure(exam, exam.chosen(top_level), 1, chosen_shift(exam).rotated, 1)))
      .vague("close to");
}

void run_extreme(Examination& exam) {
  const Study& cell = sweep_cell(exam, 10, exam.chosen(rate_multiple), experiments(exam, 72));
  exam.add(compare_range(lead_quantity, {-infinity, dismissed_lead},
                         cell.mean(chosen_shift(exam).lead, exam.false_alarm_among(1))))
      .vague(exam.chosen(rate_multiple) < 1 ? "very small" : "very large");
  exam.note(fmt::format("The others shift by {:.1f}°, and {:.2g} targets are hit in 100 steps.",
                        cell.of(chosen_shift(exam).unrotated).mean(),
                        cell.of(&Summary::hit_rate).mean()));
}

Claim no_credit_at(const std::string& name, const std::string& rates, const Choice& multiples,
                   std::string reason, double seconds) {
  return {.id = "bci.no-credit-" + name,
          .title = fmt::format("Very {} learning assigns no credit", name),
          .source = in_paper("text for Fig 9"),
          .statement = "The credit assignment effect is absent at " + rates + ".",
          .method = over_experiments,
          .weight = Weight::remark,
          .criterion =
              "At ν = 10 Hz, the rotated neurons lead by less than the 0.8° that the paper calls "
              "no effect in Fig 5.",
          .reason = std::move(reason),
          .assumptions = {assumed[1], rate_assumed, scale_assumed},
          .readings = {.choices = {shift_choice(), multiples}},
          .examine = run_extreme,
          .seconds = seconds};
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "bci.sweep-performance",
      .title = "Much noise is tolerated, unless learning is fast too",
      .source = in_paper("Fig 9A"),
      .statement = "Performance is good even at ν of about 60 Hz, and deteriorates at high "
                   "learning rates and exploration levels.",
      .method = "Targets hit a step, with normalized weights and 50% rotated; Student's t across "
                "experiments.",
      .weight = Weight::main,
      .criterion = "At 120 Hz and 16η it is worse than at η, with 60 Hz or 120 Hz, and worse than "
                   "at 10 Hz and 16η. We take 'good' as no worse than at the fitted 10 Hz.",
      .reason = "It takes both. At the fitted η, more exploration does no harm up to 120 Hz.",
      .assumptions = assumed,
      .examine = run_performance,
      .seconds = 1.5,
      .figure = drawn_panels("Performance by exploration level and learning rate"),
      .caption = "More exploration helps at low learning rates, and performance collapses where "
                 "both are high. Each line is one multiple of the fitted learning rate η, and "
                 "joins means of 10 experiments, as in the paper (2 in a quick run).",
  });

  catalogue.add({
      .id = "bci.sweep-shifts",
      .title = "More exploration strengthens credit assignment",
      .source = in_paper("Fig 9B and C"),
      .statement = "More exploration shifts the rotated neurons more, and widens their lead over "
                   "the others.",
      .method = over_experiments,
      .weight = Weight::main,
      .criterion = "Both are larger at ν = 60 Hz than at the fitted 10 Hz.",
      .assumptions = assumed,
      .readings = {.choices = {shift_choice()}},
      .examine = run_shifts,
      .figure = drawn_panels("Shifts by exploration level and learning rate", 2),
      .caption = "At the fitted learning rate, more exploration shifts the rotated neurons (A) "
                 "much further, but not the others (B). Each line is one multiple of the fitted "
                 "learning rate η, and joins means of 10 experiments, as in the paper (2 in a "
                 "quick run). Shifts are arcs on the sphere.",
  });

  catalogue.add({
      .id = "bci.largest-shift",
      .title = "With much exploration, rotated neurons shift by about 50°",
      .source = in_paper("text for Fig 9B"),
      .statement = "At large exploration levels, rotated neurons shift by close to 50°.",
      .method = over_experiments,
      .weight = Weight::remark,
      .criterion = "We take 'close to' as from 45° to 55°, at the fitted η.",
      .reason = "The text gives neither the level nor the learning rate. On the sphere we find "
                "about 37° at 60 Hz and 43° at 120 Hz; as a turn about the axis, over 50°.",
      .assumptions = assumed,
      .readings =
          {.choices = {shift_choice(),
                       choice_of(
                           top_level, {120, 60},
                           "The text calls 60 Hz large, and has very large levels beyond it.")}},
      .examine = run_largest,
      .figure_of = "bci.sweep-shifts",
  });

  catalogue.add(no_credit_at(
      "slow", "very small learning rates",
      choice_of(rate_multiple, {1.0 / 64, 1.0 / 16}, "The text does not say how small."),
      "The text gives no rate. The lead is about 0.2° at η/64 and 0.7° at η/16, but only because "
      "all shifts are small: the rotated neurons still move about half as far again as the others.",
      0.3));

  catalogue.add(
      no_credit_at("fast", "very large learning rates, where learning does not work",
                   choice_of(rate_multiple, {1024, 256, 64},
                             "The text does not say how large. Trials begin to fail at 64η, and "
                             "nearly all do from 256η."),
                   "The text gives no rate. The lead shrinks as learning fails, from over 20° at "
                   "64η to several degrees at 1024η. There it varies by over 20° between "
                   "experiments, so the paper's ten could not have told it from none.",
                   1.3));
}

}  // namespace reachlab::verify::legenstein2010::bci_sweep
