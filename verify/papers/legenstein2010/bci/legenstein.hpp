#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <compare>
#include <reachlab/sim/bci.hpp>

#include "verify/papers/common.hpp"
#include "verify/papers/legenstein2010/parameters.hpp"

// What the claims about Legenstein et al. 2010 share: their simulations and how they are summed up.
namespace reachlab::verify::legenstein2010 {

namespace bci = sim::bci;
using bci::Rule;

/// "Legenstein et al. 2010, " and the place.
std::string in_paper(std::string_view place);

inline constexpr std::size_t papers_experiments = 20;
inline constexpr std::uint64_t likeliest_experiments = 2400;  ///< at most, for the default model
inline constexpr double fewest_experiments = 64;              ///< at which a claim may stop
inline constexpr std::size_t early_trials = 8;
inline constexpr std::size_t late_trials = 40;

inline constexpr int rotated_colour = 1;
inline constexpr int unrotated_colour = 0;

inline constexpr const char* over_experiments =
    "Means over independent experiments, each with its own network; Student's t.";

// Assumptions, for the claims that do not vary them.
inline constexpr const char* rate_assumed =
    "η is fitted as the paper describes, to a late deviation of 3.2 mm with 25% rotated. Results "
    "are those at the η found.";
inline constexpr const char* scale_assumed =
    "c_rate makes 120 Hz the largest rate of any neuron in any direction, which gives the printed "
    "mean depth.";
inline constexpr const char* other_rates_assumed =
    "The paper gives no η for Eqs. 18 and 19. Each is fitted to 3.2 mm on its own, and rises with "
    "the EH rule's where that is fitted to 2.4 mm.";

/// One version of the model. The default is the likeliest reading of the paper's own.
struct Model {
  Rule rule = Rule::exploratory_hebb;
  double goal = bci::Goal().deviation;  ///< the late deviation that the EH rule's η is fitted to
  bci::Peak peak = bci::Peak::any_direction;
  bci::Coding coding = bci::Coding::pseudoinverse;
  bool from_rate = false;
  bool own_rate = true;  ///< else it takes the default model's η

  // NOLINTNEXTLINE(readability-implicit-bool-conversion): in code that the compiler generates
  auto operator<=>(const Model&) const = default;
};

/// A number of experiments, or the smaller one of a quick run.
std::uint64_t experiments(const Examination& exam, std::uint64_t usual);

/// Random numbers that every claim with this purpose shares.
sim::Sampling shared_sampling(Examination& exam, std::uint64_t count, const std::string& purpose);

std::uint64_t calibration_experiments(const Examination& exam, const Model& model = {});
double calibrated_rate(Examination& exam, const Model& model = {});

/// 320 trials with this share of the decoder rotated.
bci::Experiment perturbed(double share, double learning_rate, const Model& model = {});

/// One experiment in a few numbers. Pairs are means over the rotated and the other neurons.
struct Summary {
  double rotated_shift, unrotated_shift, shift_lead;
  double rotated_turn, unrotated_turn, turn_lead;  ///< as seen in the plane of rotation
  double compensating;  ///< the share of the rotated neurons whose shift is positive
  double rotated_deepening, unrotated_deepening, deepening_lead;
  double initial_depth;
  double weight_growth;  ///< in percent
  double early_deviation, late_deviation;
  double opening_deviation;                     ///< over as many trials as the late one
  double reward_gain, steps_gain, jitter_gain;  ///< from the first 40 trials to the last
  double hit_rate;                              ///< in 100 steps
};
using Field = double Summary::*;

/// Shifts are those after phase `after`, of the neurons that the first phase rotated.
Summary summarize(const bci::Run& run, std::size_t after = 0);

/// Many experiments of one phase.
struct Study {
  double learning_rate = 0;
  std::vector<Summary> summaries = {};
  /// The paper's number of them. The default model with 50% rotated has these traced, and keeps
  /// the others too, without their trials.
  std::vector<std::shared_ptr<const bci::Run>> runs = {};
  std::vector<Moments> deviation = {};  ///< in blocks of `early_trials`
  Moments early_pooled = {};            ///< single trials' deviations
  Moments late_pooled = {};

  Moments of(Field field) const;
  /// The median by this field among the first 19, which is an odd number of those kept in full.
  const bci::Run& median_run(Field field) const;
  Measurement mean(Field field, double false_alarm) const {
    return measure_mean(of(field), false_alarm);
  }
};

/// Each is simulated once, however many claims use it.
const Study& study(Examination& exam, double share, const Model& model = {});

/// A cell of Fig 9: half rotated, with normalized weights and a multiple of the calibrated rate.
const Study& sweep_cell(Examination& exam, double exploration, double rate_factor,
                        std::uint64_t count);

/// A printed mean of 20 experiments whose SD between experiments is this.
Printed printed_mean(double value, double deviation);

}  // namespace reachlab::verify::legenstein2010
