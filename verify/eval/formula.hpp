#pragma once

#include "verify/given.hpp"

// The papers' closed forms, as `reachlab eval` offers them.
namespace reachlab::verify {

struct Value {
  std::optional<double> number;      ///< none where the quantity does not exist
  std::optional<double> error = {};  ///< of a numerical solution
  bool in_range = true;              ///< of an approximation
};

struct Formula {
  std::string_view name;
  std::string_view meaning;
  std::string_view axis_label;
  std::vector<Input> inputs;
  std::function<Value(const Point&)> evaluate;
  std::string_view why_none = {};
  /// For an approximation: what a value beyond its range means. Its tables have a column in_range.
  std::string_view beyond_range = {};
  std::vector<Input> optional_inputs = {};  ///< they count only where the user gives them
  /// For a numerical solution, which is slow: it refuses a bad point before any is solved.
  std::function<void(const Point&)> check_before_solving = {};
  std::string paper = {};  ///< Formulas::add() fills it in

  bool numerical() const { return static_cast<bool>(check_before_solving); }
  /// Those that it uses, given these flags.
  std::vector<Input> inputs_under(const Given& given) const;
};

struct Formulas {
  std::vector<Formula> all;
  std::vector<ParameterSet> papers;

  void add(ParameterSet paper, const std::vector<Formula>& more);
  /// Throws InvalidArgument if there is none of that name, or if it cannot take these flags.
  const Formula& find(std::string_view name, const Given& given) const;
};

}  // namespace reachlab::verify
