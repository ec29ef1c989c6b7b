#include "verify/runner.hpp"

#include <fmt/format.h>
#include <tbb/parallel_for.h>
#include <tbb/partitioner.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/progress_meter.hpp>
#include <span>
#include <utility>

#include "verify/verdict.hpp"

namespace reachlab::verify {
namespace {

constexpr std::size_t most_points = 200;
constexpr double long_wait = 20;  // seconds of one core

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

bool takes(const Claim& claim, const Input& given) {
  const auto is_meant = [&](const Input& input) { return stands_for(given, input); };
  return std::ranges::any_of(claim.inputs, is_meant) ||
         std::ranges::any_of(claim.inner_inputs, is_meant);
}

// Empty if the claim runs.
std::string why_left_out(const Claim& claim, const Given& given,
                         std::span<const ParameterSet> sets) {
  if (given.empty()) {
    return {};
  }
  if (claim.published()) {
    return std::string(published_reason);
  }
  if (std::string foreign = foreign_flag(given, claim.paper->name, sets); !foreign.empty()) {
    return foreign;
  }
  if (const ValuesOf* const changed = unheeded(given, claim.inputs)) {
    const Input& parameter = changed->parameter;
    return fmt::format("it holds for a {} {} only", parameter->text(parameter->usual),
                       parameter->name);
  }
  const bool used = std::ranges::any_of(
      given, [&](const ValuesOf& each) { return takes(claim, each.parameter); });
  return used ? "" : "it does not depend on the parameters given";
}

struct Task : Assignment {
  double seconds_expected = 0;
  Evidence evidence = {};
  std::string refusal = {};  // why the claim does not apply at this point
  double seconds = 0;
};

void carry_out(Task& task, const Report& report) {
  const Stopwatch watch;
  try {
    task.evidence = examine(task, report.settings, report.cache);
  } catch (const InvalidArgument& error) {
    task.refusal = error.what();
    task.evidence.notes.push_back(fmt::format("It does not apply at {}: {}.",
                                              settings_text(labels_of(*task.claim, task.point)),
                                              task.refusal));
  }
  task.seconds = watch.seconds();
}

Result conclude(std::span<Task> tasks, const Settings& settings) {
  Evidence evidence;
  double seconds = 0;
  for (Task& task : tasks) {
    evidence.append(std::move(task.evidence));
    seconds += task.seconds;
  }
  Result result = judge(*tasks.front().claim, std::move(evidence), settings);
  result.seconds = seconds;
  return result;
}

// Tasks differ widely in length, so they are handed out one at a time, in order. An exception waits
// for those under way: oneTBB would cut their own loops short, and leave them half their samples.
void in_parallel(std::size_t count, const std::function<void(std::size_t)>& task) {
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> ended = false;
  std::exception_ptr reason;
  const auto take_next = [&](std::size_t /*any*/) {
    try {
      if (!ended) {
        task(next++);
      }
    } catch (...) {
      if (!ended.exchange(true)) {
        reason = std::current_exception();
      }
    }
  };
  tbb::parallel_for(std::size_t{0}, count, take_next, tbb::simple_partitioner());
  if (reason) {
    std::rethrow_exception(reason);
  }
}

void describe_figures(std::vector<Result>& results) {
  in_parallel(results.size(), [&](std::size_t i) {
    Result& result = results[i];
    if (result.claim->figure && !result.evidence.comparisons.empty() && result.failure.empty()) {
      const Stopwatch watch;
      result.figure = result.claim->figure(result.evidence);
      result.seconds += watch.seconds();
    }
  });
}

// Of a claim that ran at other points.
void name_refused_points(Report& report, std::span<const Task> tasks) {
  const auto refused = [](const Task& task) { return !task.refusal.empty(); };
  if (const auto first = std::ranges::find_if(tasks, refused); first != tasks.end()) {
    report.left_out.push_back(
        fmt::format("{}: {} of {} points, first at {}, where {}", first->claim->id,
                    std::ranges::count_if(tasks, refused), tasks.size(),
                    settings_text(labels_of(*first->claim, first->point)), first->refusal));
  }
}

void name_unused_flags(Report& report) {
  for (const ValuesOf& each : report.settings.given) {
    const auto uses = [&](const Result& result) { return takes(*result.claim, each.parameter); };
    if (!each.parameter->implied && std::ranges::none_of(report.results, uses)) {
      report.left_out.push_back(each.parameter->flag() + ": no claim that ran depends on it");
    }
  }
}

void check_settings(const Settings& settings) {
  check_between("the resolution", settings.resolution, 0.001, 0.6);
  Given checked;
  for (const ValuesOf& each : settings.given) {
    add_given(checked, each);
  }
  check_each_has_a_use(checked);
}

// The budget is shared equally among the claims, and within each among its points and readings.
std::vector<Task> tasks_for(const std::vector<const Claim*>& claims, const Settings& settings) {
  std::vector<Task> tasks;
  for (const Claim* claim : claims) {
    check(settings.resolution >= claim->finest_resolution * (1 - 1e-9), "the resolution",
          settings.resolution,
          fmt::format("at least {:.3g}, to leave room for the accuracy of {}",
                      claim->finest_resolution, claim->id));
    const Points points = points_of(*claim, settings);
    const std::vector<Reading> readings = each_reading(claim->readings);
    const double share = 1 / static_cast<double>(points.size() * readings.size());
    const double false_alarm = false_alarm_budget / static_cast<double>(claims.size()) * share;
    for (const Reading& reading : readings) {
      for (const Point& point : points) {
        tasks.push_back(
            {{.claim = claim, .point = point, .reading = reading, .false_alarm = false_alarm},
             share * claim->seconds});
      }
    }
  }
  return tasks;
}

void carry_out_all(std::vector<Task*> tasks, const Report& report, ProgressMeter& meter) {
  std::ranges::stable_sort(tasks, std::greater(), &Task::seconds_expected);
  in_parallel(tasks.size(), [&](std::size_t i) {
    carry_out(*tasks[i], report);
    meter.advance(tasks[i]->seconds_expected);
  });
}

void tell_early(const std::vector<Task*>& tasks, const Report& report) {
  for (const Paper* paper : report.catalogue.papers()) {
    for (const std::string& id : paper->first_claims) {
      std::vector<Task> copies;
      for (const Task* task : tasks) {
        if (task->claim->id == id && task->refusal.empty()) {
          copies.push_back(*task);
        }
      }
      if (!copies.empty()) {
        report.settings.early_result(conclude(copies, report.settings));
      }
    }
  }
}

void carry_out_all(std::vector<Task>& tasks, const Report& report) {
  std::vector<Task*> first;
  std::vector<Task*> rest;
  double seconds = 0;
  for (Task& task : tasks) {
    const bool is_first = std::ranges::count(task.claim->paper->first_claims, task.claim->id) > 0;
    (is_first ? first : rest).push_back(&task);
    seconds += task.seconds_expected;
  }
  ProgressMeter meter(report.settings.progress, "checking", seconds);
  carry_out_all(first, report, meter);
  if (report.settings.early_result && seconds > long_wait) {
    tell_early(first, report);
  }
  carry_out_all(rest, report, meter);
}

}  // namespace

std::vector<ParameterSet> parameter_sets(const Catalogue& catalogue) {
  std::vector<ParameterSet> sets;
  for (const Paper* paper : catalogue.papers()) {
    if (!paper->parameters.empty()) {
      sets.push_back({.owner = paper->name, .parameters = paper->parameters});
    }
  }
  return sets;
}

Points points_of(const Claim& claim, const Settings& settings) {
  if (settings.given.empty()) {
    return settings.quick && !claim.quick_grid.empty() ? claim.quick_grid : claim.grid;
  }
  for (const ValuesOf& each : settings.given) {
    check_count("the number of values of " + each.parameter->flag(),
                static_cast<double>(each.values.size()), 1, most_points);
  }
  Points points = every_combination(axes_for(settings.given, claim.inputs), {}, most_points);
  if (claim.paper->prepare) {
    std::ranges::transform(points, points.begin(), claim.paper->prepare);
  }
  return points;
}

bool Report::calm() const {
  return std::ranges::all_of(
      results, [&](const Result& result) { return alarm_about(result, settings).empty(); });
}

Report run(const Catalogue& catalogue, const Settings& settings,
           const std::vector<std::string>& names) {
  check_settings(settings);
  const Stopwatch watch;
  Report report{.catalogue = catalogue, .settings = settings};
  std::vector<const Claim*> claims = catalogue.select(names);
  check_count("the number of claims to run", static_cast<double>(claims.size()), 1);
  const std::vector<ParameterSet> sets = parameter_sets(catalogue);
  std::erase_if(claims, [&](const Claim* claim) {
    const std::string reason = why_left_out(*claim, settings.given, sets);
    if (!reason.empty()) {
      report.left_out.push_back(fmt::format("{}: {}", claim->id, reason));
    }
    return !reason.empty();
  });
  std::vector<Task> tasks = tasks_for(claims, settings);
  carry_out_all(tasks, report);

  for (auto first = tasks.begin(); first != tasks.end();) {
    const auto last = std::find_if(first, tasks.end(),
                                   [&](const Task& task) { return task.claim != first->claim; });
    if (std::any_of(first, last, [](const Task& task) { return task.refusal.empty(); })) {
      name_refused_points(report, {first, last});
      report.results.push_back(conclude({first, last}, settings));
    } else {
      report.left_out.insert(report.left_out.begin(),
                             fmt::format("{}: {}", first->claim->id, first->refusal));
    }
    first = last;
  }
  describe_figures(report.results);
  if (report.results.empty()) {
    throw InvalidArgument("nothing to check at these parameters; " + report.left_out.front());
  }
  name_unused_flags(report);
  report.seconds = watch.seconds();
  return report;
}

}  // namespace reachlab::verify
