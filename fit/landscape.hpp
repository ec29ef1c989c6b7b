#pragma once

#include "forecast.hpp"

namespace reachlab::fit {

/// A place in the space of the fitted parameters: each on its own Scale.
using Coordinates = std::vector<double>;

/// A model's log-likelihood on one person's trials, as a function of coordinates.
class Landscape {
 public:
  /// Both must outlive it.
  Landscape(const Definition& definition, const Sequence& sequence);

  const Sequence& sequence() const { return sequence_; }
  /// Those that are fitted, one for each coordinate.
  const std::vector<FreeParameter>& parameters() const { return parameters_; }
  double least(std::size_t index) const { return least_[index]; }
  double most(std::size_t index) const { return most_[index]; }
  double range(std::size_t index) const { return most_[index] - least_[index]; }

  /// Two coordinates of which the first may not exceed the second.
  struct Order {
    std::size_t lower;
    std::size_t upper;
  };
  const std::vector<Order>& orders() const { return orders_; }

  double value_of(std::size_t index, double coordinate) const;
  /// Where the searches start, within the bounds.
  std::vector<Coordinates> starts() const;

  void forecast_at(std::span<const double> at, Forecast& forecast);
  /// The log-likelihood, and the forecast that gives it.
  double height_at(std::span<const double> at, Forecast& forecast);

 private:
  Coordinates coordinates_of(const Values& start) const;

  const Definition& definition_;
  const Sequence& sequence_;
  std::vector<FreeParameter> parameters_;
  std::vector<Order> orders_;
  Coordinates least_;
  Coordinates most_;
  Values values_;
};

}  // namespace reachlab::fit
