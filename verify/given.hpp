#pragma once

#include <reachlab/verify/parameters.hpp>
#include <span>

// The user's values of the papers' parameters, which `verify` and `eval` take alike.
namespace reachlab::verify {

using Given = std::vector<ValuesOf>;

/// The parameters of one paper.
struct ParameterSet {
  std::string owner;  ///< "Tanaka et al. 2009"
  std::vector<Input> parameters;
};

/// "A and B", the papers that have this parameter. Empty if none has.
std::string owners_of(const Input& parameter, std::span<const ParameterSet> sets);

/// Checks the values, and refuses a second flag for the same thing.
void add_given(Given& given, ValuesOf more);
/// The same from a flag's text: a word, or numbers and ranges.
void add_given(Given& given, const Input& parameter, std::string_view text);

/// Whether `given` gives this parameter, as itself or in another way.
bool stands_for(const Input& given, const Input& parameter);
/// Null if the user gave none.
const ValuesOf* find_given(const Given& given, const Input& parameter);

/// The words that were given, which decide what other parameters there are.
Point words_of(const Given& given);
/// Refuses a parameter that those words rule out.
void check_each_has_a_use(const Given& given);

/// Names a flag that is another paper's and not this one's. Empty if there is none.
std::string foreign_flag(const Given& given, const std::string& owner,
                         std::span<const ParameterSet> sets);
/// An implied parameter that was changed, and is not among these. Null if there is none.
const ValuesOf* unheeded(const Given& given, std::span<const Input> inputs);

/// An axis for each input that matters under the words given: the user's values, or the default.
std::vector<ValuesOf> axes_for(const Given& given, std::span<const Input> inputs);

enum class Pairing {
  every_combination,  ///< with the last axis changing fastest
  in_step,  ///< the first values of all lists, then the second; a single value serves throughout
};

/// The points that some axes' values make.
class Combinations {
 public:
  /// Refuses a bad value, and more than `most` combinations.
  Combinations(std::vector<ValuesOf> axes, Point base, std::size_t most,
               Pairing pairing = Pairing::every_combination);

  std::size_t size() const { return size_; }
  /// One for each axis.
  std::vector<double> values(std::size_t index) const;
  Point point(std::size_t index) const;

 private:
  std::vector<ValuesOf> axes_;
  Point base_;
  Pairing pairing_;
  std::size_t size_;
};

}  // namespace reachlab::verify
