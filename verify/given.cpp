#include "verify/given.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <reachlab/core/internal/values.hpp>

namespace reachlab::verify {
namespace {

const std::string& subject_of(const Input& parameter) {
  return parameter->in_place_of.empty() ? parameter->name : parameter->in_place_of;
}

void check_values(const ValuesOf& axis) {
  const std::string flag = axis.parameter->flag();
  const auto words = static_cast<double>(axis.parameter->words.size());
  check_count("the number of values of " + flag, static_cast<double>(axis.values.size()), 1,
              most_values);
  for (const double value : axis.values) {
    words > 0 ? check_count(flag, value, 0, words - 1) : axis.parameter->check(flag, value);
  }
}

double place_of_word(const Input& parameter, std::string_view word) {
  const std::vector<std::string>& words = parameter->words;
  const auto found = std::ranges::find(words, word);
  if (found == words.end()) {
    throw InvalidArgument(parameter->flag(), fmt::format("'{}'", word),
                          fmt::format("one of {}", fmt::join(words, ", ")));
  }
  return static_cast<double>(found - words.begin());
}

}  // namespace

std::string owners_of(const Input& parameter, std::span<const ParameterSet> sets) {
  std::vector<std::string> owners;
  for (const ParameterSet& set : sets) {
    if (std::ranges::count(set.parameters, parameter) > 0) {
      owners.push_back(set.owner);
    }
  }
  return fmt::format("{}", fmt::join(owners, " and "));
}

void add_given(Given& given, ValuesOf more) {
  const std::string flag = more.parameter->flag();
  for (const ValuesOf& other : given) {
    if (other.parameter == more.parameter) {
      throw InvalidArgument(flag + " is given twice; write a list as A,B");
    }
    if (subject_of(other.parameter) == subject_of(more.parameter)) {
      throw InvalidArgument(fmt::format("{} and {} set the same thing; give only one",
                                        other.parameter->flag(), flag));
    }
  }
  check_values(more);
  if (!more.parameter->words.empty()) {
    check_count("the number of values of " + flag, static_cast<double>(more.values.size()), 1, 1);
  }
  given.push_back(std::move(more));
}

void add_given(Given& given, const Input& parameter, std::string_view text) {
  add_given(given,
            {parameter, parameter->words.empty() ? parse_values(parameter->flag(), text)
                                                 : std::vector{place_of_word(parameter, text)}});
}

bool stands_for(const Input& given, const Input& parameter) {
  return given == parameter || given->in_place_of == parameter->name;
}

const ValuesOf* find_given(const Given& given, const Input& parameter) {
  const auto found = std::ranges::find_if(
      given, [&](const ValuesOf& each) { return stands_for(each.parameter, parameter); });
  return found == given.end() ? nullptr : &*found;
}

Point words_of(const Given& given) {
  Point point;
  for (const ValuesOf& each : given) {
    if (!each.parameter->words.empty()) {
      each.parameter->set(point, each.values.front());
    }
  }
  return point;
}

void check_each_has_a_use(const Given& given) {
  const Point words = words_of(given);
  for (const ValuesOf& each : given) {
    if (each.parameter->why_absent && !each.parameter->why_absent(words).empty()) {
      throw InvalidArgument(each.parameter->why_absent(words));
    }
  }
}

std::string foreign_flag(const Given& given, const std::string& owner,
                         std::span<const ParameterSet> sets) {
  const auto own = std::ranges::find(sets, owner, &ParameterSet::owner);
  for (const ValuesOf& each : given) {
    const std::string owners = owners_of(each.parameter, sets);
    if (own != sets.end() && std::ranges::count(own->parameters, each.parameter) == 0 &&
        !owners.empty()) {
      return fmt::format("{} is a parameter of {}, not of {}", each.parameter->flag(), owners,
                         owner);
    }
  }
  return {};
}

const ValuesOf* unheeded(const Given& given, std::span<const Input> inputs) {
  const auto found = std::ranges::find_if(given, [&](const ValuesOf& each) {
    return each.parameter->implied && each.values.front() != each.parameter->usual &&
           std::ranges::count(inputs, each.parameter) == 0;
  });
  return found == given.end() ? nullptr : &*found;
}

std::vector<ValuesOf> axes_for(const Given& given, std::span<const Input> inputs) {
  const Point words = words_of(given);
  std::vector<ValuesOf> axes;
  for (const Input& input : inputs) {
    if (input->matters_at(words)) {
      const ValuesOf* const own = find_given(given, input);
      axes.push_back(own != nullptr ? *own : ValuesOf{input, {input->value_at(words)}});
    }
  }
  return axes;
}

Combinations::Combinations(std::vector<ValuesOf> axes, Point base, std::size_t most,
                           Pairing pairing)
    : axes_(std::move(axes)), base_(std::move(base)), pairing_(pairing) {
  double size = 1;
  for (const ValuesOf& axis : axes_) {
    check_values(axis);
    const auto values = static_cast<double>(axis.values.size());
    size = pairing == Pairing::in_step ? std::max(size, values) : size * values;
  }
  check_count("the number of combinations of parameters", size, 1, static_cast<double>(most));
  size_ = static_cast<std::size_t>(size);
}

std::vector<double> Combinations::values(std::size_t index) const {
  std::vector<double> chosen(axes_.size());
  for (std::size_t axis = axes_.size(); axis-- > 0;) {
    chosen[axis] = axes_[axis].values[index % axes_[axis].values.size()];
    index /= pairing_ == Pairing::in_step ? 1 : axes_[axis].values.size();
  }
  return chosen;
}

Point Combinations::point(std::size_t index) const {
  Point point = base_;
  const std::vector<double> chosen = values(index);
  for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
    axes_[axis].parameter->set(point, chosen[axis]);
  }
  return point;
}

}  // namespace reachlab::verify
