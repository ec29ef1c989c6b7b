#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

/// @file
/// Each check states what is good, so NaN fails it. All messages have one shape:
/// "noise is -1; it must be positive and finite".
namespace reachlab {

/// Bad input. The programs turn it into exit status 2.
class InvalidArgument : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
  InvalidArgument(std::string_view what, std::string_view seen, std::string_view rule);
};

/// The input is good, but the answer cannot be computed to the accuracy or at the cost allowed.
class OutOfReach : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The shortest digits that read back as the same number; "inf" and "nan" for those.
std::string to_text(double value);

void check(bool good, std::string_view what, double value, std::string_view rule);
void check_finite(std::string_view what, double value);
void check_positive(std::string_view what, double value);
void check_nonnegative(std::string_view what, double value);
void check_between(std::string_view what, double value, double least, double most);
void check_count(std::string_view what, double value, double least, double most = 1e300);

}  // namespace reachlab
