// Each example of a protocol, against a calculation that shares no code with the simulation.
#include <algorithm>
#include <deque>
#include <numeric>

#include "tests/support/experiments.hpp"

namespace reachlab::test::study_protocol_examples {

// The mean of a learner with two processes at each of some directions.
struct MeanLearner {
  std::array<double, 2> rates;
  std::array<double, 2> retentions;
  double width = 30;
  double floor = 0;
  std::map<double, std::array<double, 2>> states{{0, {}}, {30, {}}, {60, {}}, {90, {}}};
  std::vector<double> hands = {};

  double aim(double target) const { return states.at(target)[0] + states.at(target)[1]; }

  void step(double target, double error) {
    for (auto& [place, state] : states) {
      const double share =
          floor + (1 - floor) * std::exp(-std::pow((place - target) / width, 2) / 2);
      for (std::size_t i = 0; i < 2; ++i) {
        state[i] = retentions[i] * state[i] - rates[i] * share * error;
      }
    }
  }
  void rotated(int trials, double rotation, double target = 0) {
    for (int trial = 0; trial < trials; ++trial) {
      hands.push_back(aim(target));
      step(target, aim(target) + rotation);
    }
  }
  void without_error(int trials, double target = 0) {
    for (int trial = 0; trial < trials; ++trial) {
      hands.push_back(aim(target));
      step(target, 0);
    }
  }
};

void check_curve(const study::Simulation& simulation, const std::vector<double>& expected) {
  const std::vector<double> means = hand_curve(simulation);
  const std::vector<double> errors = simulation.report.table("curve").numbers("mean_hand_angle_se");
  REQUIRE(means.size() == expected.size());
  for (std::size_t trial = 0; trial < means.size(); ++trial) {
    CAPTURE(trial);
    check_close(means[trial], errors[trial], expected[trial], 0.8);
  }
}

TEST_CASE("Spontaneous recovery: the aim returns to the first rotation under a clamp") {
  MeanLearner mean{.rates = {0.05, 0.3}, .retentions = {0.998, 0.7}};
  mean.rotated(30, 0);
  mean.rotated(100, 30);
  mean.rotated(12, -30);
  mean.without_error(40);
  CHECK(mean.hands[142] > 5);
  CHECK(mean.hands.back() < -5);
  const study::Simulation simulation = simulated(example("spontaneous-recovery"), 1000);
  check_curve(simulation, mean.hands);
  CHECK(summary_of(simulation.report)["success_rate"].is_null());
  CHECK(contains(simulation.report.answer, "since the cursor is clamped"));
}

TEST_CASE("Savings: over repeated blocks and breaks, a pass that starts behind gets ahead") {
  MeanLearner mean{.rates = {0.02, 0.1}, .retentions = {0.998, 0.9}};
  for (int pass = 0; pass < 3; ++pass) {
    mean.rotated(120, 30);
    for (int rest = 0; rest < 10; ++rest) {
      mean.step(0, 0);
    }
    mean.rotated(6, -30);
  }
  CHECK(mean.hands[126] > mean.hands[0]);
  CHECK(mean.hands[126 + 9] < mean.hands[9] - 3);
  const study::Simulation simulation = simulated(example("savings"), 1000);
  check_curve(simulation, mean.hands);
  CHECK(summary_of(simulation.report)["phases"][3]["name"] == "unlearn 2");
}

TEST_CASE("Dual adaptation: each target ends where the mean over all orders says") {
  MeanLearner mean{.rates = {0.2, 0}, .retentions = {0.99, 0}, .width = 40, .floor = 0.1};
  // Each round's order is drawn anew, and the model is linear, so the mean is over the six orders.
  for (int round = 0; round < 80; ++round) {
    auto next = MeanLearner{}.states;
    std::array order{0.0, 30.0, 90.0};
    do {
      MeanLearner one = mean;
      for (const double target : order) {
        one.step(target, target == 30 ? 0 : one.aim(target) + (target == 0 ? 30 : -30));
      }
      for (auto& [place, state] : next) {
        state[0] += one.aim(place) / 6;
      }
    } while (std::next_permutation(order.begin(), order.end()));
    mean.states = next;
  }
  const nlohmann::json summary = summary_of(simulated(example("dual-adaptation"), 1000).report);
  REQUIRE(summary["phases"][1]["targets"].size() == 3);
  for (const nlohmann::json& target : summary["phases"][1]["targets"]) {
    check_close(target["final_hand_angle"], target["final_hand_angle_se"],
                mean.aim(target["target_angle"]), 0.3);
  }
  check_close(summary["share_learned"], summary["share_learned_se"],
              (mean.aim(90) - mean.aim(0)) / 60, 0.01);
}

TEST_CASE("Interleaved probes: a table is run row by row, and its probes teach nothing") {
  MeanLearner mean{.rates = {0.05, 0.3}, .retentions = {0.998, 0.8}, .width = 35};
  for (const auto& row : csv_rows(plots::read_file(SOURCE_FOLDER "/examples/probes.csv"))) {
    const double target = std::stod(row.at("target_angle"));
    if (row.at("fb_visible") == "none" || row.at("clamp") == "0") {
      mean.without_error(1, target);
    } else {
      mean.rotated(1, std::stod(row.at("rotation")), target);
    }
  }
  const study::Simulation simulation = simulated(example("probes"), 1000);
  check_curve(simulation, mean.hands);
  CHECK(summary_of(simulation.report)["phases"].size() == 3);
}

// The rule for the angle alone, which is the network's for small noise.
double aim_after_beating_the_mean(int trials, std::mt19937_64& random) {
  std::normal_distribution<double> normal;
  std::deque<double> recent;
  double aim = 0;
  for (int trial = -40; trial < trials; ++trial) {
    const double explored = 3 * normal(random);
    const double hand = aim + explored + 2 * normal(random);
    const double usual = std::reduce(recent.begin(), recent.end()) / 10;
    const bool rewarded = trial < 0
                              ? std::abs(hand) < 4
                              : hand > std::min(-29.0, usual) && hand < std::max(-21.0, usual);
    aim += rewarded ? 0.3 * explored : 0;
    recent.push_front(hand);
    recent.resize(10);
  }
  return aim;
}

TEST_CASE("Reward for beating one's mean leads to a goal that plain reward never finds") {
  study::ExperimentFile file = example("beat-your-mean");
  const study::Simulation simulation = simulated(file, 1000);
  std::mt19937_64 random(1);
  for (const int trials : {5, 40, 149}) {
    Moments aims;
    for (int learner = 0; learner < 4000; ++learner) {
      aims.add(aim_after_beating_the_mean(trials, random));
    }
    const double error =
        simulation.report.table("curve").numbers("mean_hand_angle_se")[40 + trials];
    check_close(hand_curve(simulation)[40 + trials], std::hypot(error, aims.standard_error()),
                aims.mean(), 1);
  }
  file.text.replace(file.text.find("improvement"), 11, "binary");
  CHECK(summary_of(simulated(file, 100).report)["success_rate"] < 0.05);
}

// The whole law of the aim is carried from trial to trial. On a straight stretch its mean step must
// be the learning rate times the noise's variance times the slope (Stein's lemma).
TEST_CASE("A reward landscape is climbed at the rate that its slope gives") {
  const auto climbed = [](double foot, double top, int trials) {
    constexpr double spacing = 0.1;
    const auto chance = [&](double angle) {
      return angle > 30 ? 0 : std::clamp((angle - foot) / (top - foot), 0.0, 1.0);
    };
    // The law of the aim on a grid from -15° to 35°; a step of one place takes a noise of 0.5°.
    std::vector<double> law(501);
    law[150] = 1;
    for (int trial = 0; trial < trials; ++trial) {
      std::vector<double> next = law;
      for (int place = 0; place < 501; ++place) {
        for (int step = std::max(-30, -place); step <= std::min(30, 500 - place); ++step) {
          const double noise = step * spacing / 0.2;
          const double moved = law[place] * 0.5 * std::exp(-noise * noise / 18) /
                               std::sqrt(18 * pi) * chance((place - 150) * spacing + noise);
          next[place] -= moved;
          next[place + step] += moved;
        }
      }
      law = next;
    }
    double mean = 0;
    for (int place = 0; place < 501; ++place) {
      mean += law[place] * (place - 150) * spacing;
    }
    return mean;
  };
  CHECK_THAT(climbed(-12, 24, 20), near(20 * 0.2 * 9 / 36, 0.01));
  const nlohmann::json groups =
      summary_of(simulated(example("reward-landscape"), 1500).report)["groups"];
  check_close(groups[0]["final_hand_angle"], groups[0]["final_hand_angle_se"], climbed(-4, 8, 100),
              0.6);
  check_close(groups[1]["final_hand_angle"], groups[1]["final_hand_angle_se"],
              climbed(-12, 24, 100), 0.6);
}

}  // namespace reachlab::test::study_protocol_examples
