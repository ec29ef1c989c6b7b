"""What check_mutations.py breaks, and who must notice.

A check is a theory claim's id, a group (its theory claims), or a file of tests.
"""

from typing import NamedTuple

FACTOR = 0.988  # an error of 1.2%; downward, so that a probability stays one


class Mutant(NamedTuple):
    name: str
    check: str
    file: str = ""  # empty for a formula whose result is scaled
    expression: str = ""  # it must occur once in the file
    replacement: str = ""


class Exemption(NamedTuple):
    reason: str
    test: str


# Each public function of analytics, or each member of its result, and the check that must fail.
SCALED = {
    "reward_probability": "p1.probability",
    "reward_probability_chi_squared": "p1.probability",
    "log_reward_probability": "p1.far-tail",
    "first_reward_on": "p1.wait",
    "first_reward_within": "p1.wait",
    "mean_first_reward": "p1.wait",
    "best_noise": "p1.best-noise",
    "wedge_probability": "p1.wedge",
    "mean_update": "p1.mean-update",
    "rewarded_noise.mean_along_error": "p1.mean-update",
    "rewarded_noise.mean_square": "p1.mean-update",

    "noiseless_error": "recursion.limit",
    "limit_rewarded_noise": "recursion.weights",
    "weights": "recursion.weights",
    "squared_weight_norm": "recursion.weights",
    "worst_case_error": "e-max.worst-case",
    "max_noiseless_error": "e-max.bound",

    "half_width": "generalization.half-width",
    "overlap": "generalization.overlap",
    "generalization": "generalization.limit",
    "generalization_from_many": "generalization.from-many",
    "generalization_spread.mean": "generalization.mean",
    "generalization_spread.standard_deviation": "generalization.spread",
    "reach_angle_change": "supplement.transfer",
    "interference": "interference.limit",
    "mean_interference": "interference.finite-target",
    "interference_sign_change": "interference.sign-change",
    "interference_extremum": "interference.extremum",
    "critical_width": "interference.critical-width",

    "StationaryLaw::performance": "stationary.performance",
    "StationaryLaw::noiseless_performance": "stationary.performance",
    "StationaryLaw::mean_noiseless_error": "stationary.performance",
    "StationaryLaw::noiseless_error_variance": "stationary.shape",
    "StationaryLaw::probability_below": "stationary.shape",
    "StationaryLaw::density": "stationary.shape",
    "StationaryLaw::mean_of": "stationary.shape",
    "StationaryLaw::final_error": "stationary.final-error",

    "trials_to_target": "learning-time.trials-to-target",
    "mean_learning_curve.noiseless_error": "learning-time.running-means",
    "mean_learning_curve.performance": "learning-time.running-means",
    "mean_learning_curve.reward": "learning-time.running-means",
    "mean_error_by_reward": "recursion.finite-target",
    "second_target_delay.presentations": "learning-time.second-target",

    "SlowLearning::error.mean": "slow-learning.mean",
    "SlowLearning::error.hit_rate": "slow-learning.mean",
    "SlowLearning::mean_output": "slow-learning.mean",
    "SlowLearning::error.standard_deviation": "slow-learning.spread",
    "SlowLearning::correlation.value": "slow-learning.correlation",
    "slow_learning_time.trials": "slow-learning.time",
    # A limit that no learner has, a part of the above, and an estimate good to a factor of 2.
    "SlowLearning::error.on_path": "tests/derivations/slow_learning.cpp",
    "SlowLearning::correlation.on_path": "tests/derivations/slow_learning.cpp",
    "SlowLearning::output_covariance": "tests/derivations/slow_learning.cpp",
    "delay_onset.learning_rate": "tests/derivations/slow_learning_time.cpp",

    "gaussian_code.gaussian.peak": "population",
    "mean_overlap": "population",
    "finite_overlap": "population",
    "initial_weight_length": "population",
    "trained_output": "population",
    "single_target_output": "population",
    "hyper_adapted_output": "population",
    "rate_per_visit_factor": "population",
    "mean_relative_output": "population",
    "trial_gain": "population",
    "two_rate_processes.slow": "two-rate",
    "two_rate_processes.fast": "two-rate",

    "CorticalNoise::half_width": "bci",
    "CorticalNoise::unclipped_drive": "bci",
    "rate_moments.mean": "bci",
    "rate_moments.variance": "bci",
    "reward_gradient": "bci",
    "reward_covariance": "bci",
    "covariance_share": "bci",
}

FORMULAS = [Mutant(name, check) for name, check in SCALED.items()] + [
    Mutant("recursion_converges", "recursion.convergence", "analytics/recursion.cpp",
           "learning_rate > 0 && learning_rate < 2",
           f"learning_rate > 0 && learning_rate < 2 * {FACTOR}"),
]

# These predict nothing, so no simulation could show that they are off by 1.2%.
EXEMPT = {
    "noiseless_error_bias": Exemption("an error bound", "tests/derivations/learning_curve.cpp"),
    "overlap_tail_bound": Exemption("an error bound", "tests/derivations/population_overlap.cpp"),
    "reward_covariance_error": Exemption("an error bound", "tests/derivations/bci_mean_update.cpp"),
    "second_target_delay.approximation_error": Exemption(
        "an estimate of an error", "tests/derivations/second_target.cpp"),
    "Delay::holds": Exemption("a limit on that estimate", "tests/derivations/second_target.cpp"),
    **{name: Exemption("an estimate of an error, or a limit on that", test) for name, test in {
        "Validity::holds": "tests/analytics/slow_range.cpp",
        "SlowLearning::validity.scatter": "tests/derivations/slow_learning_time.cpp",
        "SlowLearning::error.validity": "tests/derivations/slow_learning.cpp",
        "SlowLearning::correlation.validity": "tests/derivations/slow_learning.cpp",
        "slow_learning_time.validity": "tests/derivations/slow_learning_time.cpp",
        "delay_onset.holds": "tests/derivations/slow_learning_time.cpp"}.items()},
    **{f"SlowLearning::{name}": Exemption("it returns nothing",
                                          "tests/derivations/slow_learning.cpp")
       for name in ("present", "present_any_of", "present_next_of")},
    "StationaryLaw::settling_trials": Exemption(
        "it sets how long to simulate", "tests/analytics/time_scales.cpp"),
    "StationaryLaw::correlation_trials": Exemption(
        "it sets how long to simulate", "tests/analytics/time_scales.cpp"),
    "StationaryLaw::learning": Exemption(
        "it returns the law's own parameters", "tests/analytics/time_scales.cpp"),
}

OTHERS = [
    Mutant("sim: the noise's variance is 1% too large", "p1.wait", "sim/vector/noise_kernel.cpp",
           "singles(deviation)", "singles(deviation * 1.005)"),
    Mutant("sim: single precision takes steps of any size", "tests/sim/single_precision.cpp",
           "sim/vector/rule.cpp", "unit_length ? 1e-3 : 1e-5", "0.0"),
    Mutant("sim: a lane's shuffle draws from the whole round", "tests/sim/same_trajectory.cpp",
           "sim/vector/shown-inl.hpp", "order == Order::random ? 0 : place", "0 * place"),
    Mutant("sim: the skip engine waits 1% too long", "p1.far-tail", "sim/skip_engine.cpp",
           "half_angle_ / std::numbers::pi * ring_share_",
           "half_angle_ / std::numbers::pi * ring_share_ * 0.99"),
    Mutant("sim: the reduced update is 1% too large", "recursion.limit", "sim/reduction.cpp",
           "rate * std::inner_product(from.begin(), from.end(), to.begin(), 0.0)",
           "1.01 * rate * std::inner_product(from.begin(), from.end(), to.begin(), 0.0)"),
    Mutant("sim: the literal update is not divided by alpha", "recursion.weights",
           "sim/network.cpp",
           "learner_.learning_rate / learner_.tuning.activity", "learner_.learning_rate"),
    Mutant("sim: the median filter is not centred", "tests/sim/measures.cpp", "sim/measures.cpp",
           "added_ - filter_window + 1", "added_ - filter_history"),

    Mutant("analytics: the overlap has I1 below, as printed", "generalization.overlap",
           "analytics/tuning.cpp", "scaled_bessel_i0(2 / width)", "scaled_bessel_i1(2 / width)"),
    Mutant("analytics: scatter does not shift the slow mean", "slow-learning.order",
           "analytics/slow/path.cpp", "weight * update.curvature", "0.0 * update.curvature"),
    Mutant("analytics: E_max is not squared", "e-max.bound", "analytics/recursion.cpp",
           "square(bound.learning_rate / (2 - bound.learning_rate))",
           "bound.learning_rate / (2 - bound.learning_rate)"),
    Mutant("analytics: p1's integral is cut off too early", "tests/analytics/accuracy.cpp",
           "analytics/reward_probability.cpp", "90 / (gap + std::hypot(gap, std::sqrt(90.0)))",
           "30 / (gap + std::hypot(gap, std::sqrt(90.0)))"),
    Mutant("analytics: the chain's kernel lacks its Jacobian", "stationary.performance",
           "analytics/chain/transition.cpp",
           "width * miss * std::exp(log_ring)", "width * std::exp(log_ring)"),
    Mutant("analytics: the cosines' overlap lacks its half", "population",
           "analytics/population_code.cpp",
           "direction(second - first).real() / 2", "direction(second - first).real()"),

    Mutant("verify: a mean's interval is half as wide", "tests/verify/statistics.cpp",
           "verify/statistics.cpp", "moments.standard_error()", "moments.standard_error() / 2"),
    Mutant("verify: sampling stops whatever the skewness", "tests/verify/stopping.cpp",
           "verify/sampling.cpp", "mean_.is_share || constant", "true"),
    Mutant("verify: Bernstein's bound ignores the scatter", "tests/verify/stopping.cpp",
           "verify/statistics.cpp", "moments.squared_surprises()", "0.0"),
    Mutant("verify: a check stops early whatever its interval", "tests/verify/stopping.cpp",
           "verify/sampling.cpp", "*trial.resolution < resolution", "true"),
    Mutant("verify: the last look spends the whole budget", "tests/verify/looks.cpp",
           "verify/examine.cpp", "1 - early_spending", "1.0"),
    Mutant("verify: a number is settled at the edge of its range", "tests/verify/looks.cpp",
           "verify/finding.cpp", "std::midpoint(ours.value, ours.interval.high)", "ours.value"),
    Mutant("verify: a surviving control still passes", "tests/verify/verdicts.cpp",
           "verify/verdict.cpp", "count(true) > 0 && count(false) == 0", "count(true) >= 0"),

    Mutant("fit: the filter forgets that exploration is learned",
           "tests/derivations/kalman_likelihood.cpp", "fit/models/reward.cpp",
           "reward * explored * gain[j]", "0.0"),
    Mutant("fit: the noise along the reach is forgotten", "tests/derivations/kalman_likelihood.cpp",
           "fit/models/reward.cpp", "Fixed != 1 && reward != 0", "false"),
    Mutant("fit: opposite targets do not interfere", "tests/derivations/kalman_likelihood.cpp",
           "fit/models/reward.cpp", "direction(separation)", "Vector2(1)"),
    Mutant("fit: an untouched parameter keeps its estimate", "tests/fit/models.cpp",
           "fit/standing.cpp", "untouched(scoring, best, index)", "false"),
    Mutant("sim: a wedge lets the length drift", "tests/sim/same_trajectory.cpp",
           "sim/vector/parts-inl.hpp", "over_length(moved)", "all<Real>(1)"),
    Mutant("fit: retention enters the covariance once", "tests/derivations/kalman_likelihood.cpp",
           "fit/models/population.cpp", "retention * retention", "retention"),
    Mutant("fit: the population's width is 1.2% off", "tests/derivations/kalman_likelihood.cpp",
           "fit/models/spread.hpp",
           "wrap_degrees(separation) / width", f"wrap_degrees(separation) / width * {FACTOR}"),
    Mutant("fit: both processes have the slow retention", "tests/derivations/kalman_likelihood.cpp",
           "fit/models/two_rate.cpp", "kept[i] * kept[j]", "kept[0] * kept[0]"),
    Mutant("fit: a hidden drift is not allowed for", "tests/study/learners.cpp", "fit/drift.cpp",
           "scoring.log_information_on_means(at) / 2", "0.0"),
    Mutant("sim: a break is as long as one trial", "tests/study/protocol_examples.cpp",
           "sim/models/linear.cpp", "std::pow(retention, trials)", "retention"),
    Mutant("sim: the recent reaches ignore the rotation", "tests/study/protocol_examples.cpp",
           "sim/referee.cpp", "sum / static_cast<double>(known) + trial.rotation",
           "sum / static_cast<double>(known)"),
    Mutant("sim: a landscape is read from its wrong end", "tests/study/protocol_examples.cpp",
           "sim/referee.cpp", "(angle - left.angle)", "(right.angle - angle)"),
    Mutant("sim: a clamp turns the goal the wrong way", "tests/study/schedules.cpp",
           "sim/stepwise_engine.cpp", "direction(-*trial.clamp)", "direction(*trial.clamp)"),
    Mutant("study: the t-test is one-sided", "tests/study/power.cpp",
           "study/power/two_sample_test.cpp", "alpha_ / 2", "alpha_"),
    Mutant("fit: the reward zone turns the wrong way", "tests/fit/models.cpp",
           "fit/reward_zone.cpp",
           "*trial.hand_angle + trial.rotation", "*trial.hand_angle - trial.rotation"),
    Mutant("fit: the bootstrap's noise is halved", "tests/fit/state_space.cpp", "fit/bootstrap.cpp",
           "excess[draws.below(count)] - mean_excess",
           "(excess[draws.below(count)] - mean_excess) / 2"),
    Mutant("fit: the F-test counts the wrong parameters", "tests/fit/inference.cpp",
           "fit/inference.cpp",
           "general.observations - general.parameters",
           "general.observations - special.parameters"),

    Mutant("bci: the noise is 1.2% too small", "bci", "sim/bci/step_kernel.cpp",
           "converted(*noise++)", f"converted(*noise++) * all({FACTOR})"),
    Mutant("bci: the reduced update is 1.2% too small", "tests/sim/bci_same_trajectory.cpp",
           "sim/bci/step_kernel.cpp", "get(state_.learning_rate)",
           f"get(state_.learning_rate) * all({FACTOR})"),
    Mutant("bci: the literal rule keeps no mean reward", "tests/sim/bci_same_trajectory.cpp",
           "sim/bci/literal_cortex.cpp", "kept * mean_reward_ + (1 - kept) * reward", "0.0"),
    Mutant("bci: the decoder turns the other way", "tests/sim/bci_task.cpp", "sim/bci/task.cpp",
           "direction(angle)", "direction(-angle)"),
    Mutant("bci: the deviation is taken past halfway", "tests/sim/bci_task.cpp", "sim/bci/task.cpp",
           "past_halfway_[lane] / dot(velocity, target)", "0.0"),
    Mutant("bci: the tuning's depth lacks its half", "tests/derivations/bci_tuning.cpp",
           "sim/bci/measures.cpp", "length(gain) / 2", "length(gain)"),
]
