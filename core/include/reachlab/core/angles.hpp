#pragma once

#include <complex>
#include <numbers>

/// @file
/// Angles are in degrees, counter-clockwise, of any sign and size.
namespace reachlab {

/// A point or a displacement in the plane of the reach, in target distances. std::norm is its
/// squared length, and multiplying by direction(angle) rotates it.
using Vector2 = std::complex<double>;

constexpr double to_radians(double degrees) { return degrees * (std::numbers::pi / 180); }
constexpr double to_degrees(double radians) { return radians * (180 / std::numbers::pi); }

/// The same direction in (-180, 180], without rounding error.
double wrap_degrees(double degrees);

/// The unit vector at this angle; exact at multiples of 90°.
Vector2 direction(double degrees);

/// 2(1 - cos angle), the squared distance between two points of the unit circle. It turns a
/// rotation γ into the initial error E0, and a target's angular radius into its size ε.
double squared_chord(double degrees);

/// The angle in [0, 180] that has this squared chord, which must be in [0, 4].
double chord_angle(double squared_length);

inline double dot(Vector2 a, Vector2 b) { return a.real() * b.real() + a.imag() * b.imag(); }

}  // namespace reachlab
