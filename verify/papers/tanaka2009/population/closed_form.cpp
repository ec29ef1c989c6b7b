#include "verify/papers/tanaka2009/population/closed_form.hpp"

#include <numeric>
#include <utility>

namespace reachlab::verify::tanaka2009::theory {
namespace {

constexpr const char* hand_turn = "turn of the hand";
constexpr const char* hand_length = "length of the reach";

using Matrix = std::vector<std::vector<double>>;

// Gauss and Jordan's, without pivots: a matrix of overlaps is positive definite.
Matrix inverse_overlaps(const std::vector<double>& targets,
                        const std::function<double(double, double)>& overlap) {
  const std::size_t count = targets.size();
  Matrix matrix(count, std::vector<double>(count));
  for (std::size_t i = 0; i < count; ++i) {
    std::ranges::transform(targets, matrix[i].begin(),
                           [&](double other) { return overlap(targets[i], other); });
  }
  const double least_pivot = 1e-9 * matrix[0][0];
  for (std::size_t k = 0; k < count; ++k) {
    const double pivot = std::exchange(matrix[k][k], 1);
    check(pivot > least_pivot, "--targets", static_cast<double>(count),
          "few enough for the units to tell the targets apart");
    for (double& entry : matrix[k]) {
      entry /= pivot;
    }
    for (std::size_t i = 0; i < count; ++i) {
      const double factor = i == k ? 0 : std::exchange(matrix[i][k], 0);
      for (std::size_t j = 0; j < count; ++j) {
        matrix[i][j] -= factor * matrix[k][j];
      }
    }
  }
  return matrix;
}

// Σ|(M v)_i|, where v holds a value for each target.
double summed_sizes(const Matrix& matrix, const std::vector<double>& targets,
                    const std::function<Vector2(double)>& value) {
  std::vector<Vector2> values(targets.size());
  std::ranges::transform(targets, values.begin(), value);
  double sum = 0;
  for (const std::vector<double>& row : matrix) {
    sum += std::abs(std::inner_product(row.begin(), row.end(), values.begin(), Vector2()));
  }
  return sum;
}

}  // namespace

Code code_at(const Parameters& p) {
  const int units = static_cast<int>(p.units);
  if (p.unit_tuning == UnitTuning::gaussian) {
    return gaussian(units, p.unit_width);
  }
  const int cosines = p.cosine_units();
  Code code{
      .formula = {
          .gaussian = {.count = units - cosines, .width = p.unit_width, .opposite_peak = 1 / 1.7},
          .cosine = {.count = cosines, .offset = p.cosine_offset}}};
  if (cosines > 0) {
    code.units.push_back(sim::cosine_units(cosines, p.cosine_offset));
  }
  if (cosines < units) {
    code.units.push_back(sim::two_gaussian_units(units - cosines, p.unit_width));
  }
  return code;
}

std::vector<Parameters> every_tuning(double units) {
  using enum UnitTuning;
  std::vector<Parameters> grid{with_tuning(gaussian), with_tuning(cosine),
                               with_tuning(two_gaussian), with_tuning(mixed), with_tuning(cosine)};
  grid.back().cosine_offset = 0.6;
  return crossed(grid, &Parameters::units, {units});
}

double rotation_at(const Parameters& p) {
  const double wrapped = wrap_degrees(p.rotation);
  check(wrapped != 0, "--rotation", p.rotation, "such that there is something to learn");
  return wrapped;
}

std::vector<double> directions_of(const Examination& exam, std::vector<double> usual) {
  std::vector<double> directions = exam.values_of(&Parameters::separation, std::move(usual));
  for (double& each : directions) {
    each = each == -180 ? each : wrap_degrees(each);
  }
  return directions;
}

void explain_if_coarse(Examination& exam, const Comparison& comparison, double scale) {
  const double share = 2 * comparison.accepted.half_width() / scale;
  std::vector<Gap>& gaps = exam.evidence().gaps;
  if (exam.at_users_parameters() && share > exam.resolution() && gaps.empty()) {
    gaps.push_back(
        {fmt::format("At {} the formula can be checked only to {:.2g}%: it neglects the effects of "
                     "few units and of a wide Gaussian's cut tails.",
                     settings_text(comparison.settings), 100 * share)});
  }
}

Comparison& examine_network(Examination& exam, std::string quantity, const Prediction& prediction,
                            Measurement measured, double control_share) {
  exam.evidence().engines.emplace(name_of(sim::Engine::literal));
  Comparison& added =
      exam.add(compare_formula(std::move(quantity), prediction, std::move(measured),
                               exam.at_users_parameters() ? exam.resolution() : control_share));
  explain_if_coarse(exam, added, prediction.unit());
  return added;
}

double miss_of(const sim::PopulationNetwork& network, double target) {
  return std::abs(network.output(target) - direction(target));
}

sim::PopulationNetwork reaching_network(const Code& code, double corrected_share) {
  sim::PopulationNetwork network({.units = code.units, .learning_rate = corrected_share});
  double miss = 0;
  for (const double target : steps(0, 359, 1)) {
    miss = std::max(miss, miss_of(network, target));
  }
  if (!(miss < 0.01)) {
    throw InvalidArgument("the untrained network's largest miss", fmt::format("{:.2g}", miss),
                          "below 0.01 target distances, which takes more or wider units");
  }
  return network;
}

double overlap_in(const sim::PopulationNetwork& network, double first, double second) {
  const std::vector<double> activity = network.activity(first);
  return std::inner_product(activity.begin(), activity.end(), network.activity(second).begin(),
                            0.0);
}

// Whole degrees take the ripple's harmonic 360 for a constant.
double step_size_error(const Code& code) {
  return 3 * std::exp(-std::pow(180 * to_radians(code.formula.gaussian.width), 2)) +
         overlap_tail_bound(code.formula) / mean_overlap(code.formula, 0);
}

double ripple_among(const Code& code, int targets) {
  if (targets > 100) {
    throw Unaffordable("the bound on the ripple is computed for at most 100 targets");
  }
  const std::vector<double> places = sim::evenly_spaced(targets);
  double largest = 0;
  for (const double first : places) {
    double sum = 0;
    for (const double second : places) {
      const double finite = finite_overlap(code.formula, first, second);
      sum += std::abs(finite - mean_overlap(code.formula, second - first)) +
             overlap_tail_bound(code.formula) + std::abs(finite) * step_size_error(code);
    }
    largest = std::max(largest, sum);
  }
  return largest / mean_overlap(code.formula, 0);
}

// The untrained network misses a little, and each overlap is off by the tails, which count once for
// each unit of update. Both errors reach the probe directly, and through each target's share in it.
std::function<double(double)> training_error(const Code& code, const std::vector<double>& targets,
                                             double by) {
  const sim::PopulationNetwork network = reaching_network(code);
  const double updates = summed_sizes(
      inverse_overlaps(targets,
                       [&](double a, double b) { return finite_overlap(code.formula, a, b); }),
      targets, [&](double target) { return direction(target - by) - direction(target); });
  const double rounding = 1e-13 * mean_overlap(code.formula, 0);
  const double of_tails = (overlap_tail_bound(code.formula) + rounding) * updates;
  double miss = 0;
  for (const double target : targets) {
    miss = std::max(miss, miss_of(network, target));
  }
  const Matrix inverse =
      inverse_overlaps(targets, [&](double a, double b) { return overlap_in(network, a, b); });
  return [=](double probed) {
    const double shares = summed_sizes(
        inverse, targets, [&](double target) { return overlap_in(network, target, probed); });
    return miss_of(network, probed) + of_tails + shares * (miss + of_tails);
  };
}

void examine_hands(Examination& exam, const Hands& hands, std::vector<double> usual_directions) {
  const auto turn = [formula = hands.formula](double x) { return turn_of(formula(x), 0); };
  const auto length = [formula = hands.formula](double x) { return std::abs(formula(x)); };
  for (const double x : directions_of(exam, std::move(usual_directions))) {
    const auto record = [&](const char* quantity, const Prediction& prediction, double value) {
      Comparison& added = examine_network(exam, quantity, prediction, noiseless(value));
      for (const Setting& each : hands.settings) {
        added.at(each);
      }
      added.at(at_direction(x));
    };
    const Vector2 hand = hands.network(x);
    const double neglected = hands.neglected(x);
    // A vector that may be zero has no direction.
    if (length(x) > neglected + 1e-3) {
      record(hand_turn,
             {.value = turn(x),
              .allowance = to_degrees(std::asin(neglected / length(x))),
              .scale = std::abs(rotation_at(exam.at())),
              .curve = turn,
              .rivals = {{.name = hands.rival, .value = hands.rival_turn(x)}}},
             turn(x) + wrap_degrees(turn_of(hand, 0) - turn(x)));
    }
    record(hand_length, {.value = length(x), .allowance = neglected, .scale = 1, .curve = length},
           std::abs(hand));
  }
}

TheoryPlot along_direction(const std::string& quantity, std::string label, plots::Axis x) {
  return {.along = "direction",
          .x = std::move(x),
          .y = {.label = std::move(label)},
          .quantities = {quantity},
          .steps = 180};
}

std::vector<TheoryPlot> hand_sweeps(const plots::Axis& x) {
  return {along_direction(hand_turn, "the hand's clockwise turn (°)", x),
          along_direction(hand_length, "reach length (target distances)", x)};
}

}  // namespace reachlab::verify::tanaka2009::theory
