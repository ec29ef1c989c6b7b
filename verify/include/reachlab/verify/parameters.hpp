#pragma once

#include <any>
#include <concepts>
#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>
#include <reachlab/core/checks.hpp>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

/// @file
/// The parameters of a model, and the points at which a claim is examined. A point holds its values
/// by name. A paper with many claims keeps them in a struct, which converts to a point and back.
namespace reachlab::verify {

template <class Values>
struct Field;

/// A struct of parameters, whose static `fields()` describes its members.
template <class Values>
concept Described = requires {
  { Values::fields() } -> std::same_as<const std::vector<Field<Values>>&>;
};

/// A value for each of some parameters, such as `{{"noise", 0.1}, {"rotation", 30}}`.
class Point {
 public:
  Point() = default;
  Point(std::initializer_list<std::pair<std::string, double>> values) : values_(values) {}
  template <Described Values>
  Point(const Values& values);

  /// Members that the point lacks keep their defaults.
  template <Described Values>
  operator Values() const;

  /// Throws InvalidArgument if the point has no such parameter.
  double operator[](std::string_view name) const;
  std::optional<double> find(std::string_view name) const;
  void set(std::string_view name, double value);

 private:
  std::vector<std::pair<std::string, double>> values_;
};

/// One number of a model. Only the name is required.
struct Parameter {
  std::string name;         ///< "target_size"; its flag is `--target-size`
  std::string symbol = {};  ///< "ε", for labels
  std::string unit = {};
  std::string help = {};
  std::string alias = {};  ///< another name for the flag
  double usual = 0;        ///< the default; a Field takes it from its struct
  /// Throws InvalidArgument for a bad value.
  std::function<void(std::string_view what, double value)> check = check_finite;
  /// If there are any, it is one of these words, and its value is the word's place from 0.
  std::vector<std::string> words = {};
  /// Its usual word goes without saying, and a claim that does not take it holds for that one only.
  bool implied = false;
  bool whole = false;                    ///< theory is drawn at whole numbers only
  std::optional<double> tick_step = {};  ///< of its axis

  /// The name of a parameter that this one gives in another way, such as in another unit.
  std::string in_place_of = {};
  /// To that parameter's value. Without it, the point holds this one beside that.
  std::function<double(double)> convert = {};

  /// For a default that depends on the words chosen.
  std::function<double(const Point&)> usual_at = {};
  /// For a parameter that only some words have: why the point lacks it, or else nothing.
  std::function<std::string(const Point&)> why_absent = {};

  double value_at(const Point& point) const;
  /// Whether it exists there, and is worth naming.
  bool matters_at(const Point& point) const;
  void set(Point& point, double value) const;

  std::string flag() const;                 ///< "--target-size"
  std::string text(double value) const;     ///< "30", or the word
  std::string axis_label() const;           ///< "rotation γ (°)"
  std::string setting(double value) const;  ///< "γ = 30°"
};

/// A parameter, as claims name it: by its description, or as `&Parameters::noise`.
class Input {
 public:
  Input(Parameter parameter)
      : parameter_(std::make_shared<const Parameter>(std::move(parameter))) {}
  template <Described Values, class Number>
  Input(Number Values::*member);

  const Parameter* operator->() const { return parameter_.get(); }
  bool operator==(const Input& other) const { return parameter_->name == other->name; }

 private:
  std::shared_ptr<const Parameter> parameter_;
};

/// Ties a member of a struct to its description. It may be a number, an optional number, or an
/// enumeration in the order of the parameter's words.
template <class Values>
struct Field {
  template <class Number>
  Field(Number Values::*pointer, Parameter parameter)
      : input(with_usual(std::move(parameter), number_in(Values{}.*pointer))),
        member(pointer),
        get([pointer](const Values& values) { return number_in(values.*pointer); }),
        set([pointer](Values& values, double value) {
          using Plain = std::conditional_t<std::is_enum_v<Number>, int, double>;
          values.*pointer = static_cast<Number>(static_cast<Plain>(value));
        }) {}

  Input input;
  std::any member;
  std::function<std::optional<double>(const Values&)> get;
  std::function<void(Values&, double)> set;

 private:
  template <class Number>
  static std::optional<double> number_in(const Number& number) {
    if constexpr (std::is_enum_v<Number>) {
      return static_cast<int>(number);
    } else {
      return number;
    }
  }

  static Parameter with_usual(Parameter parameter, std::optional<double> usual) {
    parameter.usual = usual.value_or(0);
    return parameter;
  }
};

/// The points at which a claim is examined.
struct Points : std::vector<Point> {
  Points() = default;
  Points(std::initializer_list<Point> points) : vector(points) {}
  template <std::convertible_to<Point> Values>
  Points(const std::vector<Values>& points) : vector(points.begin(), points.end()) {}
};

/// Some values of one parameter.
struct ValuesOf {
  Input parameter;
  std::vector<double> values;
};

/// Every combination, with the last parameter changing fastest. Other values are those of `base`.
/// Throws InvalidArgument for a bad value, or for more than `most` points.
Points every_combination(const std::vector<ValuesOf>& axes, const Point& base = {},
                         std::size_t most = 10'000);

template <Described Values>
Point::Point(const Values& values) {
  for (const Field<Values>& field : Values::fields()) {
    if (const std::optional<double> value = field.get(values)) {
      values_.emplace_back(field.input->name, *value);
    }
  }
}

template <Described Values>
Point::operator Values() const {
  Values values;
  for (const Field<Values>& field : Values::fields()) {
    if (const std::optional<double> value = find(field.input->name)) {
      field.set(values, *value);
    }
  }
  return values;
}

template <Described Values, class Number>
Input::Input(Number Values::*member) {
  for (const Field<Values>& field : Values::fields()) {
    const auto* const held = std::any_cast<Number Values::*>(&field.member);
    if (held != nullptr && *held == member) {
      parameter_ = field.input.parameter_;
      return;
    }
  }
  throw std::logic_error("a member of the parameters is missing from their fields()");
}

}  // namespace reachlab::verify
