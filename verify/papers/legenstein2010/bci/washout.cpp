#include "verify/papers/legenstein2010/bci/open_points.hpp"

namespace reachlab::verify::legenstein2010::bci_washout {

constexpr int stride = 40;
constexpr std::size_t strides = 8;
constexpr std::size_t halfway = strides / 2;  // 160 trials, which is what the monkeys needed

/// For each experiment, the state after 0, 40, … 320 trials of washout.
using Courses = std::vector<std::array<Summary, strides + 1>>;

// Both rates continue the same experiments, so their results can be paired.
const Courses& courses(Examination& exam, double share, double rate_factor) {
  const double rate = calibrated_rate(exam);
  bci::Experiment experiment = perturbed(share, rate);
  experiment.phases.resize(1 + strides, {.trials = stride, .learning_rate = rate_factor * rate});
  sim::Sampling sampling =
      shared_sampling(exam, experiments(exam, 210), fmt::format("washout of {}", share));
  return exam.growing_sample<Courses>(
      std::tuple(exam.quick(), share, rate_factor), static_cast<double>(sampling.realizations),
      fewest_experiments, [&](Courses& all, std::uint64_t first, std::uint64_t count) {
        sampling.first = first;
        sampling.realizations = count;
        simulate(experiment, sampling, [&](const bci::Run& run) {
          auto& course = all.emplace_back();
          for (std::size_t phase = 0; phase < course.size(); ++phase) {
            course[phase] = summarize(run, phase);
          }
        });
      });
}

Moments over_courses(const Courses& all, const std::function<double(std::size_t)>& observe) {
  Moments moments;
  for (std::size_t i = 0; i < all.size(); ++i) {
    moments.add(observe(i));
  }
  return moments;
}

std::vector<plots::Datum> mean_course(const Courses& all, Field field) {
  std::vector<plots::Datum> data(strides + 1);
  for (std::size_t phase = 0; phase <= strides; ++phase) {
    const Moments shift = over_courses(all, [&](std::size_t i) { return all[i][phase].*field; });
    data[phase] = datum(static_cast<double>(phase) * stride, measure_mean(shift, 0.05));
  }
  return data;
}

plots::Panel course_panel(const Courses& all, double share) {
  plots::Panel panel{.title = fmt::format("{}% rotated", 100 * share),
                     .x = {.label = "trials of washout", .from = 0, .to = 320, .tick_step = 80},
                     .y = {.label = "mean shift (°)", .from = -2, .to = 20},
                     .marks = {{.x = halfway * stride}}};
  const auto add = [&](Field field, const char* label, int colour) {
    const std::vector<plots::Datum> data = mean_course(all, field);
    panel.series.push_back({"", Style::band, colour, data, label});
    panel.series.push_back({label, Style::line, colour, data});
  };
  add(&Summary::rotated_shift, "rotated neurons", rotated_colour);
  add(&Summary::unrotated_shift, "other neurons", unrotated_colour);
  return panel;
}

void run_slow(Examination& exam) {
  const Field shift = chosen_shift(exam).rotated;
  for (const double share : {0.5, 0.25}) {
    const Courses& all = courses(exam, share, 1);
    const auto judge = [&](const char* quantity, Interval range, const auto& observe) {
      exam.add(compare_range(fmt::format("{}, {}% rotated (°)", quantity, 100 * share), range,
                             measure_mean(over_courses(all, observe), exam.false_alarm_among(4))));
    };
    judge("shift left after 160 trials", positive,
          [&](std::size_t i) { return all[i][halfway].*shift; });
    judge("change of the shift in 320 trials", negative,
          [&](std::size_t i) { return all[i].back().*shift - all[i][0].*shift; });
    exam.draw(course_panel(all, share));
  }
}

void run_fast(Examination& exam) {
  const Field shift = chosen_shift(exam).rotated;
  for (const double share : {0.5, 0.25}) {
    const Courses& slow = courses(exam, share, 1);
    const Courses& fast = courses(exam, share, 5);
    const Moments lead = over_courses(
        slow, [&](std::size_t i) { return fast[i][halfway].*shift - slow[i][halfway].*shift; });
    exam.add(compare_range(
        fmt::format("shift after 160 trials at 5η less that at η, {}% rotated (°)", 100 * share),
        negative, measure_mean(lead, exam.false_alarm_among(2))));
    plots::Panel panel = course_panel(fast, share);
    panel.series.push_back({"rotated neurons at the usual rate", Style::dashed, rotated_colour,
                            mean_course(slow, &Summary::rotated_shift)});
    exam.draw(std::move(panel));
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "bci.washout",
      .title = "Shifts wash out, but more slowly than in monkeys",
      .source = in_paper("Fig 6A and B"),
      .statement = "With the decoder restored, the preferred directions move back, but more slowly "
                   "than the monkeys', whose shifts are gone after about 160 trials.",
      .method = "The shift of rotated neurons; Student's t across experiments.",
      .weight = Weight::supporting,
      .criterion = "The shift falls in 320 trials, and is still positive after 160.",
      .assumptions = {rate_assumed, scale_assumed},
      .readings = {.choices = {shift_choice()}},
      .examine = run_slow,
      .seconds = 0.9,
      .figure = drawn_panels("Washout at the same learning rate", 2),
      .caption = "With the decoder restored the shifts fade, but much of them is left after the "
                 "160 trials that the monkeys needed (upright line). A follows a perturbation of "
                 "half the neurons, and B one of a quarter. Lines are means over experiments, and "
                 "bands are their 95% confidence intervals.",
  });

  catalogue.add({
      .id = "bci.fast-washout",
      .title = "A higher learning rate speeds up the washout",
      .source = in_paper("Fig 6C and D"),
      .statement = "Washout is faster with five times the learning rate.",
      .method =
          "The same experiments are washed out at both rates; Student's t of the differences.",
      .weight = Weight::supporting,
      .criterion =
          "After 160 trials, less of the rotated neurons' shift is left than at the usual rate.",
      .assumptions = {rate_assumed, scale_assumed},
      .readings = {.choices = {shift_choice()}},
      .examine = run_fast,
      .seconds = 0.9,
      .figure = drawn_panels("Washout at five times the learning rate", 2),
      .caption = "At five times the learning rate, the shifts fade sooner than at the usual rate "
                 "(dashed). A follows a perturbation of half the neurons and B one of a quarter; "
                 "the upright line marks the 160 trials that the monkeys needed. Lines are means "
                 "over experiments, and bands are their 95% confidence intervals.",
  });
}

}  // namespace reachlab::verify::legenstein2010::bci_washout
