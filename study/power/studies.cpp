#include "study/power/studies.hpp"

#include <cmath>

namespace reachlab::study {

PowerPoint Studies::at(std::uint64_t people) const {
  const auto count = static_cast<double>(request.studies);
  const double power = rejections.at(people) / count;
  return {
      .people = people, .power = power, .standard_error = std::sqrt(power * (1 - power) / count)};
}

Interval Studies::interval_at(std::uint64_t people) const {
  return binomial_interval(rejections.at(people), static_cast<double>(request.studies), 0.05);
}

std::optional<std::uint64_t> Studies::fewest(
    const std::function<double(std::uint64_t)>& estimate) const {
  std::optional<std::uint64_t> found;
  for (std::uint64_t people = request.people.back();
       people >= 2 && estimate(people) >= request.goal; --people) {
    found = people;
  }
  return found;
}

std::optional<std::uint64_t> Studies::people_needed() const {
  return fewest([this](std::uint64_t people) { return at(people).power; });
}

double Studies::difference_se() const {
  return std::hypot(arms[0].measure.standard_error(), arms[1].measure.standard_error());
}

double Studies::effect_size() const {
  return difference() / std::sqrt((arms[0].measure.variance() + arms[1].measure.variance()) / 2);
}

}  // namespace reachlab::study
