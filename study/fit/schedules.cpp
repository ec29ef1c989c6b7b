#include "study/fit/schedules.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace reachlab::study::fitting {
namespace {

constexpr std::size_t most_cohorts = 3;

// Each trial on which the perturbation changes, its new size, and whether it is a clamp. So a
// person who stopped early in the last block still has the others' schedule.
using Changes = std::vector<std::tuple<std::size_t, double, bool>>;

double perturbation_of(const fit::Trial& trial) { return trial.clamp.value_or(trial.rotation); }

double first_sign(const std::vector<fit::Trial>& trials) {
  const auto first = std::ranges::find_if(
      trials, [](const fit::Trial& trial) { return perturbation_of(trial) != 0; });
  return first != trials.end() && perturbation_of(*first) < 0 ? -1 : 1;
}

Changes changes_in(const std::vector<fit::Trial>& trials, double sign) {
  Changes changes;
  std::pair last(0.0, false);
  for (std::size_t k = 0; k < trials.size(); ++k) {
    if (const std::pair now(sign * perturbation_of(trials[k]), trials[k].clamp.has_value());
        now != last) {
      changes.emplace_back(k, now.first, now.second);
      last = now;
    }
  }
  return changes;
}

}  // namespace

std::vector<Cohort> cohorts_of(const Results& results) {
  std::map<Changes, Cohort> by_schedule;
  bool any_positive = false;
  for (std::size_t person = 0; person < results.outcomes.size(); ++person) {
    if (results.best_model(person)) {
      const std::vector<fit::Trial>& trials = results.table.people[person].trials;
      const double sign = first_sign(trials);
      const Changes changes = changes_in(trials, sign);
      any_positive = any_positive || (sign > 0 && !changes.empty());
      by_schedule[changes].members.push_back({person, sign});
    }
  }
  std::vector<Cohort> cohorts;
  for (auto& entry : by_schedule) {
    // Where all turn the same way, the angles stay as the lab has them.
    for (Member& member : entry.second.members) {
      member.sign = any_positive ? member.sign : 1;
    }
    cohorts.push_back(std::move(entry.second));
  }
  std::ranges::stable_sort(cohorts, std::greater(),
                           [](const Cohort& each) { return each.members.size(); });
  const auto shared = static_cast<std::size_t>(
      std::ranges::count_if(cohorts, [](const Cohort& each) { return each.members.size() > 1; }));
  const std::size_t rest = std::min(shared, most_cohorts);
  for (std::size_t i = rest + 1; i < cohorts.size(); ++i) {
    std::ranges::copy(cohorts[i].members, std::back_inserter(cohorts[rest].members));
    cohorts[rest].pooled = true;
  }
  cohorts.resize(std::min(cohorts.size(), rest + 1));
  return cohorts;
}

}  // namespace reachlab::study::fitting
