#pragma once

#include "landscape.hpp"

namespace reachlab::fit {

/// The places that one search may visit, as a box. An order between two coordinates would make a
/// triangle, so the lower one is replaced by its share of the way up to the other. If one of the
/// two is held, it is simply a bound for the other.
class Box {
 public:
  /// The landscape's own coordinates, without their orders.
  explicit Box(Landscape& landscape);
  Box(Landscape& landscape, const Coordinates& start, std::optional<std::size_t> held);

  double least(std::size_t index) const { return least_[index]; }
  double most(std::size_t index) const { return most_[index]; }

  /// From the landscape's coordinates to the nearest place in the box, and back.
  Coordinates enter(Coordinates place) const;
  Coordinates leave(Coordinates inside) const;

  void forecast_at(const Coordinates& inside, Forecast& forecast) const;
  double height_at(const Coordinates& inside, Forecast& forecast) const;

 private:
  Landscape& landscape_;
  Coordinates least_;
  Coordinates most_;
  std::vector<Landscape::Order> as_shares_;
};

}  // namespace reachlab::fit
