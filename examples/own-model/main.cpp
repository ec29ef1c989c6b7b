// A model that is defined once, simulated from an experiment file, and fitted back.
#include <algorithm>
#include <cmath>
#include <iostream>
#include <reachlab/study/experiment.hpp>
#include <reachlab/study/group_fit.hpp>

using namespace reachlab;

// The rule: correct a share of the cursor's error, but count no error as larger than a limit.
double correction(const fit::Values& values, double error) {
  return -values["rate"] * std::clamp(error, -values["limit"], values["limit"]);
}

// One aim, relative to the target, serves all targets.
class Saturating : public sim::Agent {
 public:
  Saturating(fit::Values values, std::span<const double> targets)
      : values_(std::move(values)), targets_(targets.begin(), targets.end()) {}

  Vector2 output(std::size_t target) const override { return direction(targets_[target] + aim_); }

  Vector2 draw_noise(std::size_t /*target*/, Vector2 output, sim::AgentRandom& random) override {
    return output * direction(values_["noise"] * random.noise.normal()) - output;
  }

  void learn(const sim::Trial& trial) override {
    aim_ += correction(values_, trial.hand_angle() + trial.rotation);
  }

 private:
  fit::Values values_;
  std::vector<double> targets_;
  double aim_ = 0;
};

sim::ModelPointer learner(const fit::Values& values) {
  return sim::model_of(
      [values](std::span<const double> targets) { return Saturating(values, targets); });
}

void forecast(const fit::Values& values, fit::Replay& replay) {
  double aim = 0;
  for (std::size_t k = 0; k < replay.size(); ++k) {
    const fit::Trial& trial = replay.expect(k, aim, std::pow(values["noise"], 2));
    if (trial.feedback) {
      aim +=
          correction(values, trial.clamp.value_or(trial.hand_angle.value_or(aim) + trial.rotation));
    }
  }
}

study::ModelDefinition saturating() {
  return {.name = "saturating",
          .description = "It corrects a share (rate) of each error, up to a limit.",
          .teacher = fit::Teacher::cursor,
          .parameters = {{.name = "rate", .least = 0, .most = 1, .usual = 0.1},
                         {.name = "limit", .unit = "°", .least = 1, .most = 90, .usual = 10},
                         {.name = "noise",
                          .unit = "°",
                          .least = 0,
                          .most = 30,
                          .usual = 2,
                          .scale = fit::Scale::squared}},
          .learner = learner,
          .forecast = forecast};
}

constexpr const char* experiment = R"(format = 1
[learner]
model = "saturating"
rate = 0.2
limit = 8
noise_deg = 3
[[phase]]
trials = 100
rotation = 30
[[phase]]
trials = 100
rotation = 0
)";

int main() try {
  study::Models models;
  models.add(saturating());
  const study::Simulation simulated =
      study::simulate({.name = "saturating", .text = experiment}, {.models = models});
  std::cerr << save(simulated.report, "simulated");  // gnuplot's error, if it had one

  const study::GroupFit fitted = study::fit_group({.paths = {"simulated/trials.csv"}},
                                                  {"population", "saturating"}, {.models = models});
  std::cerr << save(fitted.report, "fitted");
  std::cout << fitted.report.answer << "\nThe first person:\n";
  for (const auto& [name, estimate] : fitted.fits[0][1].value().parameters) {
    std::cout << name << " " << estimate.value << " [" << estimate.low << ", " << estimate.high
              << "]\n";
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
