#pragma once

#include <deque>
#include <optional>
#include <reachlab/verify/parameters.hpp>
#include <reachlab/verify/statistics.hpp>

/// @file
/// One number against one measurement. A claim is a list of these.
namespace reachlab::verify {

struct Setting {
  std::string name;  ///< "target_size"
  double value;
  std::string text;      ///< "ε = 0.05"
  bool is_word = false;  ///< `report.json` then has the text, and not the value
};

Setting setting(const Input& input, double value);
Setting setting(const std::string& name, const std::string& symbol, double value);
std::string settings_text(const std::vector<Setting>& settings);

/// A formula that someone might really use in place of ours: a misprint, or a limit.
struct Rival {
  std::string name;  ///< "Eq. 21 as printed"
  double value;
};

/// What a formula says.
struct Prediction {
  double value;
  /// A bound on the formula's own error: that of a numerical solution, or a bias derived for it.
  double allowance = 0;
  /// What the resolution is a share of. 0 stands for |value|.
  double scale = 0;
  /// The formula along the figure's x axis, if it is to be drawn between the points.
  std::function<double(double)> curve = {};
  std::vector<Rival> rivals = {};

  double unit() const;
};

struct Comparison {
  std::string quantity;
  std::vector<Setting> settings = {};
  double expected = 0;
  Interval accepted = {0, 0};  ///< true values that agree with `expected`
  bool is_range = false;       ///< the claim is the range itself: a trend or a bound
  Measurement measured = {};
  std::optional<double> resolution = {};
  std::optional<bool> control_rejected = {};
  std::function<double(double)> curve = {};
  std::vector<Rival> rivals = {};

  std::size_t reading = 0;  ///< the index of the one under which it was made
  double resolution_asked = infinity;
  std::string vague_word = {};
  bool of_correction = false;

  /// The accepted range is our own for this vague word of the paper's. Missing it is no difference.
  Comparison& vague(std::string word);
  /// It tests our correction, not the printed form. If that differs and this agrees, the claim is
  /// an erratum.
  Comparison& corrected();

  /// Adds a setting, or replaces the one of that name.
  Comparison& at(Setting setting);
  std::optional<double> value_of(std::string_view name) const;

  bool agrees() const { return measured.interval.overlaps(accepted); }
  /// A rival has the same allowance as the formula.
  bool rejects(const Rival& rival) const;

  /// The difference as a share of what is tolerated: beyond ±1 the two disagree.
  double residual() const;
};

/// A deque, so that a reference to one outlives the adding of others.
using Comparisons = std::deque<Comparison>;

/// The control is the prediction less `control_share` of its scale.
Comparison compare_formula(std::string quantity, const Prediction& prediction, Measurement measured,
                           double control_share);

/// A number as the paper prints it.
struct Printed {
  double value;
  double rounding = 0;        ///< half a unit of the last digit
  double standard_error = 0;  ///< the paper's own sampling error
};
Comparison compare_printed(std::string quantity, const Printed& printed, Measurement measured);

/// A trend or a bound: the true value must lie in this range.
Comparison compare_range(std::string quantity, Interval range, Measurement measured);

inline constexpr Interval positive{0, infinity};
inline constexpr Interval negative{-infinity, 0};

}  // namespace reachlab::verify
