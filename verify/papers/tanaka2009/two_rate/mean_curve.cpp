#include <reachlab/analytics/two_rate.hpp>
#include <reachlab/sim/models/linear.hpp>

#include "verify/papers/tanaka2009/population/closed_form.hpp"

namespace reachlab::verify::tanaka2009::two_rate_mean_curve {

using namespace theory;

constexpr const char* quantity = "aim";

// Learn, unlearn, then a clamp at 0°, trials without feedback, and the first rotation again.
std::vector<analytics::Stretch> protocol(double rotation) {
  return {{.trials = 120, .rotation = rotation},
          {.trials = 10, .rotation = -rotation},
          {.trials = 40, .clamp = 0},
          {.trials = 30, .feedback = false},
          {.trials = 1e6, .rotation = rotation}};
}

// Its trials from one count to a later one.
std::vector<analytics::Stretch> part_of(double rotation, double from, double to) {
  std::vector<analytics::Stretch> part;
  double start = 0;
  for (analytics::Stretch stretch : protocol(rotation)) {
    const double end = start + stretch.trials;
    stretch.trials = std::min(end, to) - std::max(start, from);
    if (stretch.trials > 0) {
      part.push_back(stretch);
    }
    start = end;
  }
  return part;
}

double mean_aim(const analytics::TwoRates& learner, double rotation, double trials) {
  analytics::SlowAndFast state;
  for (const analytics::Stretch& stretch : part_of(rotation, 0, trials)) {
    state = two_rate_processes(learner, stretch, state);
  }
  return state.slow + state.fast;
}

void run(Examination& exam) {
  const Parameters p = exam.at();
  const double rotation = rotation_at(p);
  check(std::abs(rotation) <= 60, "--rotation", rotation,
        "at most 60° in size, for the aim to stay within a half turn");
  check(p.slow_rate + p.fast_rate <= 1, "--slow-rate plus --fast-rate", p.slow_rate + p.fast_rate,
        "at most 1, so that no trial corrects more than its error");
  const analytics::TwoRates learner{.slow_rate = p.slow_rate,
                                    .fast_rate = p.fast_rate,
                                    .slow_retention = p.slow_retention,
                                    .fast_retention = p.fast_retention};
  std::vector<double> stops =
      exam.values_of(&Parameters::trials, {5, 30, 120, 130, 140, 170, 200, 205, 230});
  std::erase(stops, 0.0);
  check(!stops.empty(), "--trials", 0, "at least 1, so that there is a curve");
  check(stops.back() <= 2000, "--trials", stops.back(), "at most 2000 for this claim");

  sim::Experiment experiment{
      .model =
          sim::linear_model({.processes = {{.rate = p.slow_rate, .retention = p.slow_retention},
                                           {.rate = p.fast_rate, .retention = p.fast_retention}},
                             .process_noise = std::abs(rotation) / 100,
                             .motor_noise = std::abs(rotation) / 10})};
  const auto formula = [=](double trials) {
    const double whole = std::floor(trials);
    return std::lerp(mean_aim(learner, rotation, whole), mean_aim(learner, rotation, whole + 1),
                     trials - whole);
  };
  std::vector<PredictedMean> means;
  double done = 0;
  for (const double trials : stops) {
    for (const analytics::Stretch& stretch :
         part_of(rotation, std::exchange(done, trials), trials)) {
      experiment.phases.push_back(
          {.rotation = stretch.rotation,
           .stop = {.trials = stretch.trials},
           .plan = {{.clamp = stretch.clamp, .feedback = stretch.feedback}}});
    }
    means.push_back(
        {.quantity = quantity,
         .prediction = {.value = formula(trials), .scale = std::abs(rotation), .curve = formula},
         .observe = [phase = experiment.phases.size() - 1](
                        const sim::Run& run) { return to_degrees(std::arg(run.output(phase))); },
         .settings = {setting(&Parameters::trials, trials)}});
  }
  compare_means(exam, experiment, means, sim::Engine::literal);
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "two-rate.mean-curve",
      .title = "The mean curve of the two-rate model of Smith et al. (2006)",
      .source = in_tanaka("Eqs. 1 and 2, with the two processes of Smith et al. (2006)"),
      .statement =
          "This model is not in Tanaka et al.; it extends their state-space model. While the "
          "rotation, the clamp or the lack of feedback stays the same, the mean aim of "
          "a learner with a slow and a fast process is a constant plus two exponentials. After a "
          "short reversal, the aim rebounds under a clamp.",
      .formula =
          R"(\langle x_t\rangle = M^t x_0 + (1 - M)^{-1}(1 - M^t)\,u, \qquad M = \begin{pmatrix} A_s - B_s & -B_s \\ -B_f & A_f - B_f \end{pmatrix}, \quad u = -\gamma \begin{pmatrix} B_s \\ B_f \end{pmatrix})",
      .derivation =
          "Each process keeps a share A of itself and corrects a share B of the error. That is "
          "linear, so the noise leaves the mean alone. Under a clamp or without feedback, M loses "
          "its Bs.",
      .method = "Means over learners with motor noise and drift; Student's t. The resolution is a "
                "share of the rotation.",
      .control = scaled_control,
      .inputs = {&Parameters::rotation, &Parameters::slow_rate, &Parameters::fast_rate,
                 &Parameters::slow_retention, &Parameters::fast_retention},
      .inner_inputs = {&Parameters::trials},
      .grid = crossed({{}}, &Parameters::slow_rate, {0.02, 0.06}),
      .examine = run,
      .seconds = 0.2,
      .figure = against_theory("Two rates: learning, reversal, rebound and relearning",
                               {{.along = "trials",
                                 .x = {.label = "trials done", .from = 0},
                                 .y = {.label = "mean aim (°)"},
                                 .quantities = {quantity},
                                 .steps = 0}}),
      .caption =
          "The rotation is on until trial 120 and reversed until 130. Then the error is clamped at "
          "0° until 170, and the aim rebounds although nothing teaches it. After 30 trials "
          "without feedback the rotation returns. Lines are the formula, and points are means over "
          "noisy learners.",
  });
}

}  // namespace reachlab::verify::tanaka2009::two_rate_mean_curve
