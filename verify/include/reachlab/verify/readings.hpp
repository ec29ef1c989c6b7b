#pragma once

#include <reachlab/verify/comparison.hpp>

/// @file
/// What a paper leaves open. A published claim runs under every combination of the options.
namespace reachlab::verify {

/// One open point, and the reasonable ways to settle it. The likeliest comes first.
struct Choice {
  std::string name;  ///< "the filter"
  std::string why;   ///< what the paper says, or fails to say, and where the options come from
  std::vector<Setting> options;
  std::optional<Input> input = {};  ///< the parameter that it sets, if it is one
};

/// A parameter of the model: the examination's `at()` has the value.
Choice choice_of(const Input& input, const std::vector<double>& values, std::string why);
/// Another number, such as the length of a window: `exam.chosen(name)` is the value.
Choice choice_of(const std::string& name, const std::vector<double>& values, std::string why);
/// Alternatives in words: `exam.chosen(name)` is the position of one, from 0.
Choice choice_among(const std::string& name, const std::vector<std::string>& alternatives,
                    std::string why);

struct Readings {
  /// "Author et al. 2020, Fig 7", if that figure's claims share these readings. The report then
  /// says which of them fit all its claims at once.
  std::string shared_by = {};
  std::vector<Choice> choices = {};
  std::size_t own = 0;  ///< how many of the last choices concern one claim, and are not shared

  /// With one more choice, which the figure's other claims do not have.
  Readings with(Choice choice) const;
};

/// One option of each choice.
struct Reading {
  std::size_t index = 0;  ///< 0 for the likeliest
  std::vector<Setting> options = {};

  std::string name() const;
};

/// The last choice changes fastest. Without choices there is one reading: the text as it stands.
std::vector<Reading> each_reading(const Readings& readings);

/// The point, with the parameters that the reading sets.
Point under(const Readings& readings, const Reading& reading, Point point);

}  // namespace reachlab::verify
