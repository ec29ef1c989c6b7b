#include <reachlab/core/internal/values.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/decimal.hpp>
#include <reachlab/core/internal/unrounded.hpp>

namespace reachlab {
namespace {

std::string quoted_text(std::string_view text) { return "'" + std::string(text) + "'"; }

// They make 0.1:0.5:5 hold 0.3, and not 0.30000000000000004.
double at_fifteen_digits(double value) {
  std::array<char, 32> text{};
  const auto written =
      std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::general, 15);
  const Decimal read = read_decimal({text.data(), written.ptr});
  return read.failure == std::errc() ? read.value : value;
}

// The mean of the two ends with these weights, rounded once.
double between(double from, double from_weight, double to, double to_weight) {
  const double scale = std::max(std::abs(from), std::abs(to)) > 1e300 ? 0x1p32 : 1;
  const Unrounded sum =
      exact_product(from / scale, from_weight) + exact_product(to / scale, to_weight);
  return (sum / (from_weight + to_weight)).value() * scale;
}

void append_range(std::vector<double>& values, std::string_view what, std::string_view text) {
  const std::vector<std::string_view> parts = split(text, ':');
  if (parts.size() != 3) {
    throw InvalidArgument(what, quoted_text(text), "a range FROM:TO:COUNT, such as 0.1:0.5:9");
  }
  const double from = parse_number(what, parts[0]);
  const double to = parse_number(what, parts[1]);
  const std::string count_name = "the count in " + std::string(what) + " " + std::string(text);
  const double count = parse_number(count_name, parts[2]);
  check_count(count_name, count, from == to ? 1 : 2, most_values);
  values.push_back(from);
  for (int i = 1; i < count; ++i) {
    values.push_back(i == count - 1 ? to : at_fifteen_digits(between(from, count - 1 - i, to, i)));
  }
}

}  // namespace

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = text.find(separator); end != std::string_view::npos;
       end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

double parse_number(std::string_view what, std::string_view text) {
  std::string_view digits = text.substr(0, text.find_last_not_of(' ') + 1);
  digits.remove_prefix(std::min(digits.find_first_not_of(' '), digits.size()));
  if (digits.starts_with('+') && !digits.starts_with("+-")) {
    digits.remove_prefix(1);
  }
  const auto [value, failure] = read_decimal(digits);
  if (failure == std::errc::result_out_of_range) {
    throw InvalidArgument(what, quoted_text(text), "within the range of a double");
  }
  if (failure != std::errc() || !std::isfinite(value)) {
    throw InvalidArgument(what, quoted_text(text), "a finite number");
  }
  return value;
}

std::vector<double> parse_values(std::string_view what, std::string_view text) {
  std::vector<double> values;
  for (const std::string_view item : split(text, ',')) {
    if (item.find(':') == std::string_view::npos) {
      values.push_back(parse_number(what, item));
    } else {
      append_range(values, what, item);
    }
    check_count("the number of values of " + std::string(what), static_cast<double>(values.size()),
                1, most_values);
  }
  return values;
}

}  // namespace reachlab
