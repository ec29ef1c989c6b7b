// Is a rule of thumb right? "A small target is hit as often as its area times the noise's density."
#include <cmath>
#include <iostream>
#include <reachlab/verify/formula.hpp>

using namespace reachlab;
using verify::Parameter;

constexpr double target_size = 0.0005;  // its squared radius

double rule_of_thumb(const verify::Point& at) {
  const double spread = 2 * std::pow(at["noise"], 2);
  return target_size / spread * std::exp(-squared_chord(at["rotation"]) / spread);
}

sim::Experiment without_learning(const verify::Point& at) {
  return {.learner = {.noise = at["noise"], .learning_rate = 0},
          .phases = {
              {.rotation = at["rotation"], .target_size = target_size, .stop = {.trials = 1000}}}};
}

int main(int count, char** arguments) try {
  verify::Catalogue claims;
  claims.add(verify::claim_of({
      .id = "mine.small-target",
      .title = "The chance of hitting a small target",
      .quantity = "share of reaches that hit",
      .grid = {{Parameter{.name = "noise", .unit = "target distances"}, {0.15, 0.2, 0.3, 0.5}},
               {Parameter{.name = "rotation", .unit = "°"}, {10, 20}}},
      .formula = rule_of_thumb,
      .accuracy = 0.01,
      .is_share = true,
      .experiment = without_learning,
      .measure = [](const sim::Run& run) { return run.phases[0].hits / run.phases[0].trials; },
  }));
  const verify::Report report = verify::run(claims, {.resolution = 0.05});
  const std::string folder = count > 1 ? arguments[1] : "report";
  std::cerr << verify::save(report, folder);  // gnuplot's error, if it had one
  std::cout << verify::verdicts_text(report) << "Report: " << folder << "/index.html\n";
  return report.calm() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
