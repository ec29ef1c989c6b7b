#include "box.hpp"

namespace reachlab::fit {

Box::Box(Landscape& landscape) : landscape_(landscape) {
  for (std::size_t i = 0; i < landscape.parameters().size(); ++i) {
    least_.push_back(landscape.least(i));
    most_.push_back(landscape.most(i));
  }
}

Box::Box(Landscape& landscape, const Coordinates& start, std::optional<std::size_t> held)
    : Box(landscape) {
  for (const Landscape::Order& order : landscape.orders()) {
    if (held == order.lower) {
      least_[order.upper] = start[order.lower];
    } else if (held == order.upper) {
      most_[order.lower] = start[order.upper];
    } else {
      as_shares_.push_back(order);
      least_[order.lower] = 0;
      most_[order.lower] = 1;
    }
  }
}

Coordinates Box::enter(Coordinates place) const {
  for (const auto& [lower, upper] : as_shares_) {
    const double room = place[upper] - landscape_.least(lower);
    place[lower] = room > 0 ? (place[lower] - landscape_.least(lower)) / room : 0;
  }
  for (std::size_t i = 0; i < place.size(); ++i) {
    place[i] = std::clamp(place[i], least_[i], most_[i]);
  }
  return place;
}

Coordinates Box::leave(Coordinates inside) const {
  for (const auto& [lower, upper] : as_shares_) {
    inside[lower] = std::lerp(landscape_.least(lower), inside[upper], inside[lower]);
  }
  return inside;
}

void Box::forecast_at(const Coordinates& inside, Forecast& forecast) const {
  as_shares_.empty() ? landscape_.forecast_at(inside, forecast)
                     : landscape_.forecast_at(leave(inside), forecast);
}

double Box::height_at(const Coordinates& inside, Forecast& forecast) const {
  forecast_at(inside, forecast);
  return log_likelihood(forecast, landscape_.sequence().trials);
}

}  // namespace reachlab::fit
