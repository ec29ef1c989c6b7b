#include "verify/papers/darshan2014/durations.hpp"
#include "verify/papers/darshan2014/generalization/transfer.hpp"

namespace reachlab::verify::darshan2014::generalization_shapes {

void run(Examination& exam) {
  const std::vector<double> separations{45, 110, 180};
  const auto measure = [&](double width) {
    Parameters p = exam.at();
    p.tuning_width = width;
    std::vector<Moments> moments(separations.size());
    exam.simulate(one_target(p, until_stationary(law_of(exam, p)), separations), 4000,
                  [&](const sim::Run& run) {
                    for (std::size_t i = 0; i < separations.size(); ++i) {
                      moments[i].add(share_removed(run, i, p.initial_error()));
                    }
                  });
    std::vector<Measurement> means;
    means.reserve(moments.size());
    for (const Moments& each : moments) {
      means.push_back(measure_mean(each, exam.false_alarm_among(6)));
    }
    return means;
  };
  const std::vector<Measurement> broad = measure(1);
  const std::vector<Measurement> middle = measure(exam.chosen("middle ρ"));
  const std::vector<Measurement> narrow = measure(0.1);
  exam.add(compare_range("generalization at 180°", negative, broad[2]))
      .at(setting(&Parameters::tuning_width, 1));
  exam.add(compare_range("rise in generalization from 110° to 180°", positive,
                         difference(middle[2], middle[1])))
      .at(setting(&Parameters::tuning_width, exam.chosen("middle ρ")));
  exam.add(compare_range("generalization at 180°", {-0.01, 0.01}, narrow[2]))
      .at(setting(&Parameters::tuning_width, 0.1))
      .vague("almost zero");
  exam.add(compare_range("rise in generalization at 45° from ρ = 0.1 to 1", positive,
                         difference(broad[0], narrow[0])));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "generalization.shapes",
      .title = "Tuning width sets the shape of generalization",
      .source = in_darshan("Fig 6"),
      .statement = "Far from the trained target, generalization is almost zero for narrow tuning, "
                   "non-monotonic for middling tuning, and negative for broad tuning. It reaches "
                   "farther as the tuning broadens.",
      .method = "Means over learners after their error has settled; Student's t.",
      .weight = Weight::supporting,
      .criterion =
          "G.E. at 180° is negative for ρ = 1, and above G.E. at 110° for the middle width. At 45° "
          "it is larger for ρ = 1 than for 0.1. We take 'almost zero' as within 0.01.",
      .assumptions = {assumed_learning_rate},
      .readings = {.choices = {choice_of("middle ρ", {0.4, 0.3, 0.5},
                                         "The caption names the widths 0.1 and 1 only. Figs 9 and "
                                         "11 use 0.4 and 0.3 as middling.")}},
      .inputs = {&Parameters::noise, &Parameters::target_size},
      .grid = Grid{{.noise = 0.14, .target_size = 0.01}},
      .examine = run,
      .figure_of = "generalization.mean",
  });
}

}  // namespace reachlab::verify::darshan2014::generalization_shapes
