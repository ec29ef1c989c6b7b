#include <reachlab/verify/examination.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <random>
#include <utility>

#include "verify/given.hpp"

namespace reachlab::verify {
namespace {

template <class List>
void move_onto(List& all, List& more) {
  std::ranges::move(more, std::back_inserter(all));
}

}  // namespace

void Evidence::append(Evidence more) {
  move_onto(comparisons, more.comparisons);
  move_onto(illustrations, more.illustrations);
  move_onto(panels, more.panels);
  move_onto(notes, more.notes);
  move_onto(gaps, more.gaps);
  move_onto(failures, more.failures);
  engines.merge(more.engines);
}

double Examination::chosen(std::string_view choice) const {
  const auto found = std::ranges::find(brief_.reading.options, choice, &Setting::name);
  if (found == brief_.reading.options.end()) {
    throw std::logic_error(fmt::format("the claim's readings have no choice '{}'", choice));
  }
  return found->value;
}

void Examination::note(const std::string& text) {
  evidence_.notes.push_back(
      likeliest_reading() ? text : fmt::format("With {}: {}", brief_.reading.name(), text));
}

std::vector<double> Examination::values_of(const Input& input, std::vector<double> usual) const {
  const ValuesOf* const given = find_given(brief_.settings.given, input);
  if (given == nullptr) {
    return usual;
  }
  const std::set<double> ascending(given->values.begin(), given->values.end());
  return {ascending.begin(), ascending.end()};
}

std::vector<std::uint64_t> Examination::sample_sizes(double usual, double least) {
  std::vector<std::uint64_t> sizes;
  sizes.reserve(brief_.sample_shares.size());
  for (const double share : brief_.sample_shares) {
    sizes.push_back(
        static_cast<std::uint64_t>(std::ceil(std::min(usual, std::max(least, share * usual)))));
  }
  cut_short_ = cut_short_ || static_cast<double>(sizes.back()) < usual;
  return sizes;
}

double Examination::sample_size(double usual, double least) {
  return static_cast<double>(sample_sizes(usual, least).back());
}

double Examination::false_alarm_among(std::size_t measurements) const {
  return brief_.false_alarm / static_cast<double>(measurements);
}

// A few seconds at the usual resolution, and as much more as a finer one needs.
double Examination::work_budget() const {
  return 6e9 * std::max(1.0, std::pow(0.01 / resolution(), 2));
}

sim::Sampling Examination::next_sampling(double runs, sim::Engine engine) {
  return {.realizations = static_cast<std::uint64_t>(std::ceil(runs)),
          .seed = brief_.settings.seed,
          .purpose = fmt::format("{} #{}", brief_.purpose, simulations_++),
          .engine = engine,
          .work_limit = work_budget() / 200};
}

double Examination::simulate(const sim::Experiment& experiment, double runs,
                             const std::function<void(const sim::Run&)>& take, sim::Engine engine) {
  double work = 0;
  try {
    sim::simulate(experiment, next_sampling(runs, engine), [&](const sim::Run& run) {
      for (const sim::Outcome& phase : run.phases) {
        work += phase.work + phase_overhead;
      }
      take(run);
    });
  } catch (const OutOfReach& error) {
    throw Unaffordable(error.what());  // a run met the work limit
  }
  for (std::size_t phase = 0; phase < experiment.phases.size(); ++phase) {
    evidence_.engines.emplace(
        name_of(engine == sim::Engine::automatic ? choose_engine(experiment, phase) : engine));
  }
  return work;
}

void Examination::trace(const sim::Experiment& experiment, double runs,
                        const std::function<void(const sim::Run&)>& take) {
  constexpr std::uint64_t at_once = 64;  // which bounds the memory
  for (auto left = static_cast<std::uint64_t>(runs); left > 0;) {
    sim::Sampling sampling =
        next_sampling(static_cast<double>(std::min(left, at_once)), sim::Engine::vector);
    sampling.traced = sampling.realizations;
    sim::simulate(experiment, sampling, take);
    left -= sampling.realizations;
  }
}

std::vector<sim::Trial> Examination::trace(const sim::Experiment& experiment) {
  std::vector<sim::Trial> trials;
  trace(experiment, 1,
        [&](const sim::Run& run) { trials.assign(run.trials.begin(), run.trials.end()); });
  return trials;
}

std::uint64_t Examination::auxiliary_seed() const {
  const std::string name = fmt::format("{} {}", brief_.settings.seed, brief_.purpose);
  std::seed_seq sequence(name.begin(), name.end());
  return std::mt19937_64(sequence)();
}

Comparison Examination::labelled(Comparison comparison) const {
  std::vector<Setting> own = std::exchange(comparison.settings, brief_.labels);
  for (Setting& each : own) {
    comparison.at(std::move(each));
  }
  comparison.reading = brief_.reading.index;
  comparison.resolution_asked = resolution();
  return comparison;
}

Comparison& Examination::add(Comparison comparison) {
  return evidence_.comparisons.emplace_back(labelled(std::move(comparison)));
}

Comparison& Examination::illustrate(Comparison comparison) {
  return evidence_.illustrations.emplace_back(labelled(std::move(comparison)));
}

Comparison& Examination::compare(std::string quantity, const Prediction& prediction,
                                 Measurement measured) {
  return add(compare_formula(std::move(quantity), prediction, std::move(measured), resolution()));
}

Comparison& Examination::compare_exactly(std::string quantity, const Prediction& prediction,
                                         Measurement measured) {
  evidence_.engines.emplace(name_of(sim::Engine::literal));
  return add(compare_formula(std::move(quantity), prediction, std::move(measured), 1e-6));
}

}  // namespace reachlab::verify
