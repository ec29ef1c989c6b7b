#include "verify/claims/two_targets/correlation.hpp"

#include "verify/memo.hpp"

namespace reachlab::verify {
namespace {

constexpr int pilot_batches = 4;
constexpr int measured_batches = 20;

std::string task_name(const P& p, int trials, double batch_runs) {
  return fmt::format("correlation {} {} {} {} {} {} {} {} {}", p.noise, p.target_size, p.rotation,
                     p.tuning_width, p.separation, name_of(p.reward), p.smoothing, trials,
                     batch_runs);
}

}  // namespace

Correlation::Correlation(const P& p, int trials, double batch_runs, std::uint64_t seed)
    : batch_runs_(batch_runs) {
  const auto batch = [&](int number, double runs) {
    return sim::smoothed_correlation(
        sim::simulate(two_targets(p, {.trials = static_cast<double>(trials)}),
                      {.realizations = static_cast<std::uint64_t>(runs),
                       .seed = seed,
                       .purpose = fmt::format("{} #{}", task_name(p, trials, batch_runs), number),
                       .curve = true},
                      [](const sim::Run&) {}),
        25);
  };
  pilot_ = batch(0, pilot_batches * batch_runs);
  for (int number = 1; number <= measured_batches; ++number) {
    batches_.push_back(batch(number, batch_runs));
  }
}

std::vector<double> Correlation::across_batches(std::size_t trial) const {
  std::vector<double> values(batches_.size());
  std::ranges::transform(batches_, values.begin(),
                         [&](const std::vector<double>& batch) { return batch[trial]; });
  return values;
}

Measurement Correlation::strongest(double false_alarm) const {
  return mean_of(across_batches(sim::strongest(pilot_)), false_alarm);
}

Measurement Correlation::highest(double false_alarm) const {
  return mean_of(across_batches(std::ranges::max_element(pilot_) - pilot_.begin()), false_alarm);
}

Measurement Correlation::lowest(double false_alarm) const {
  return mean_of(across_batches(std::ranges::min_element(pilot_) - pilot_.begin()), false_alarm);
}

double Correlation::trials_from_highest_to_lowest() const {
  return static_cast<double>(std::ranges::min_element(pilot_) - std::ranges::max_element(pilot_));
}

double Correlation::papers_error() const {
  // Pooled over trials, since twenty batches alone would give a rough SD.
  double variance = 0;
  for (std::size_t trial = 0; trial < pilot_.size(); ++trial) {
    variance += moments_of(across_batches(trial)).variance() / static_cast<double>(pilot_.size());
  }
  return std::sqrt(variance * batch_runs_ / 1000);
}

plots::Series Correlation::series(std::string label, int colour) const {
  plots::Series line{std::move(label), Style::line, colour};
  for (std::size_t trial = 0; trial < pilot_.size(); trial += 1 + pilot_.size() / 200) {
    line.data.push_back({static_cast<double>(trial + 1), moments_of(across_batches(trial)).mean()});
  }
  return line;
}

const Correlation& correlation(Probe& probe, const P& p, int trials, double batch_runs) {
  static Memo<std::pair<std::uint64_t, std::string>, Correlation> samples;
  const double runs = std::max(runs_for(probe, batch_runs), 31.0);
  probe.evidence().engines.emplace(name_of(sim::Engine::vector));
  return samples.get({probe.seed(), task_name(p, trials, runs)},
                     [&] { return Correlation(p, trials, runs, probe.seed()); });
}

}  // namespace reachlab::verify
