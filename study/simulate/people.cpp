#include "study/simulate/people.hpp"

#include <fmt/format.h>

#include <cmath>
#include <reachlab/core/checks.hpp>

namespace reachlab::study {
namespace {

void pool(sim::Mean& all, double count, const sim::Mean& more, double added) {
  const auto squares = [](const sim::Mean& mean, double runs) {
    return runs > 1 ? (runs - 1) * mean.deviation * mean.deviation : 0;
  };
  const double gap = more.value - all.value;
  const double total = count + added;
  all.deviation =
      std::sqrt((squares(all, count) + squares(more, added) + gap * gap * count * added / total) /
                (total - 1));
  all.value += gap * added / total;
}

}  // namespace

std::vector<sim::CurvePoint> simulate_people(const Reaching& reaching,
                                             const sim::Sampling& sampling,
                                             const std::function<void(const sim::Run&)>& take) {
  if (reaching.people.size() == 1) {
    return sim::simulate(reaching.experiment, sampling, take);
  }
  const std::uint64_t people = reaching.people.size();
  sim::Experiment experiment = reaching.experiment;
  std::vector<sim::CurvePoint> curve;
  double runs = 0;
  for (std::uint64_t person = 0; person < std::min(people, sampling.realizations); ++person) {
    const auto share_of = [&](std::uint64_t count) {
      return (count + people - 1 - person) / people;
    };
    sim::Sampling own = sampling;
    own.realizations = share_of(sampling.realizations);
    own.traced = share_of(sampling.traced);
    own.purpose = fmt::format("{} {}", sampling.purpose, person);
    experiment.learner = reaching.people[person].learner;
    experiment.model = reaching.people[person].model;
    std::vector<sim::CurvePoint> more;
    try {
      more = sim::simulate(experiment, own, [&](sim::Run run) {
        run.realization = person + people * run.realization;
        take(run);
      });
    } catch (const OutOfReach& error) {
      throw OutOfReach(
          fmt::format("{}. This is person {} of {}; to do without one of a fit, fit again with "
                      "--where subject!=NAME",
                      error.what(), person + 1, people));
    }
    curve.resize(more.size(), {.correlation = std::nan("")});
    for (std::size_t trial = 0; trial < more.size(); ++trial) {
      for (const auto field : {&sim::CurvePoint::error, &sim::CurvePoint::noiseless_error,
                               &sim::CurvePoint::reward, &sim::CurvePoint::hand_angle}) {
        pool(curve[trial].*field, runs, more[trial].*field, static_cast<double>(own.realizations));
      }
    }
    runs += static_cast<double>(own.realizations);
  }
  return curve;
}

}  // namespace reachlab::study
