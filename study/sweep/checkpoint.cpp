#include "study/sweep/checkpoint.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/values.hpp>
#include <reachlab/plots/internal/output_folder.hpp>
#include <set>

namespace reachlab::study {
namespace {

namespace fs = std::filesystem;

// Marks a line whose success and phase are as they are defined now. The first release had no mark.
constexpr int definitions = 2;
// Nor did it note its version.
constexpr const char* first_release = "0.1.0";

std::vector<fs::path> journals_in(const fs::path& checkpoint) {
  std::vector<fs::path> journals;
  for (const fs::directory_entry& entry : fs::directory_iterator(checkpoint)) {
    if (entry.path().extension() == ".jsonl" &&
        entry.path().filename().string().starts_with("rank-")) {
      journals.push_back(entry.path());
    }
  }
  return journals;
}

// A value in a long range may differ in its fifteenth digit from what the first release made of it.
bool same_but_for_rounding(const Json& saved, const Json& now) {
  if (saved.is_number_float() && now.is_number_float()) {
    return std::abs(saved.get<double>() - now.get<double>()) <= 2e-14 * std::abs(now.get<double>());
  }
  if (saved.is_structured() && saved.type() == now.type()) {
    return std::equal(saved.begin(), saved.end(), now.begin(), now.end(), same_but_for_rounding);
  }
  return saved == now;
}

// What the folder holds that this sweep cannot go on from, or nothing.
std::string other_contents(const fs::path& folder, const Json& settings) {
  const fs::path file = folder / "checkpoint/settings.json";
  if (!fs::exists(file)) {
    return fs::exists(folder / "sweep.csv") || !journals_in(folder / "checkpoint").empty()
               ? "results whose settings are unknown"
               : "";
  }
  const Json saved = Json::parse(plots::read_file(file), nullptr, false);
  if (!saved.is_object() || !saved.contains("vary")) {
    return "a checkpoint/settings.json that reachlab did not write";
  }
  // Another version or processor may finish a sweep.
  for (const char* key : {"format", "experiment", "vary", "realizations", "seed", "engine",
                          "tolerance", "phase", "inputs"}) {
    const Json before = saved.value(key, Json());
    const Json now = settings.value(key, Json());
    if (std::string_view(key) == "vary" ? !same_but_for_rounding(before, now) : before != now) {
      return fmt::format("a sweep with other settings ({} differs; see {})", key, file.string());
    }
  }
  return "";
}

void claim_for_sweep(const fs::path& folder, const Json& settings, bool force) {
  const fs::path file = folder / "checkpoint/settings.json";
  if (const std::string other = other_contents(folder, settings); !other.empty()) {
    if (!force) {
      throw InvalidArgument(
          fmt::format("'{}' holds {}; name another --out, or give --force to start afresh there",
                      folder.string(), other));
    }
    for (const fs::path& journal : journals_in(folder / "checkpoint")) {
      fs::remove(journal);
    }
    fs::remove(file);
  }
  if (!fs::exists(file)) {
    const fs::path partial = folder / ".reachlab-settings";
    plots::write_file(partial, settings.dump(1, ' ', false, Json::error_handler_t::replace) + '\n');
    fs::rename(partial, file);
  }
}

// JSON writes what is not a finite number as null.
double number_or_nan(const Json& value) {
  return value.is_null() ? std::nan("") : value.get<double>();
}

std::vector<Metric> metrics_in(const Json& record) {
  std::vector<Metric> metrics;
  for (const Json& metric : record.at("metrics")) {
    metrics.push_back({metric.at(0), metric.at(1), number_or_nan(metric.at(2)),
                       number_or_nan(metric.at(3)), metric.size() < 5 || metric.at(4) == true});
  }
  return metrics;
}

}  // namespace

Checkpoint::Checkpoint(const fs::path& folder, const Json& settings, bool force,
                       std::optional<Task> task)
    : folder_(folder / "checkpoint") {
  using plots::FileLock;
  plots::check_writable(folder_);
  const FileLock opening(lock_file("opening"));
  const auto hold = [&](std::optional<FileLock> lock) {
    if (!lock) {
      throw InvalidArgument(fmt::format("another sweep is running in '{}'", folder.string()));
    }
    locks_.push_back(std::move(*lock));
  };
  if (!task) {
    hold(FileLock::try_take(lock_file("running")));
  } else if (!opening.works()) {
    throw InvalidArgument(
        fmt::format("the file system of '{}' has no locks, so {} tasks cannot share a sweep there; "
                    "name another --out, or run one task, or a build with MPI under mpirun",
                    folder.string(), task->count));
  } else {
    joined_others_ = !FileLock::try_take(lock_file("running"));
    const bool same_sweep = !joined_others_ || other_contents(folder, settings).empty();
    hold(same_sweep ? FileLock::try_take(lock_file("running"), FileLock::Mode::shared)
                    : std::nullopt);
    hold(FileLock::try_take(lock_file(fmt::format("rank-{}", task->own))));
  }
  claim_for_sweep(folder, settings, force);
}

Checkpoint::Finished Checkpoint::finished(const std::vector<Headline>& headlines) const {
  Finished done;
  std::set<std::size_t> recorded;
  for (const fs::path& file : journals_in(folder_)) {
    const std::string journal = plots::read_file(file);
    for (const std::string_view line : split(journal, '\n')) {
      const Json record = Json::parse(line, nullptr, false);
      if (!record.is_object()) {
        continue;
      }
      const std::size_t point = record.at("point");
      recorded.insert(point);
      if (record.value("definitions", 1) == definitions || headlines.at(point).as_first_released) {
        done.results.add(point, metrics_in(record), record.value("version", first_release));
      }
    }
  }
  done.outdated = recorded.size() - done.results.points.size();
  return done;
}

Journal::Journal(const fs::path& folder, int rank)
    : file_(folder / fmt::format("checkpoint/rank-{}.jsonl", rank), std::ios::app) {
  // Ends a line that a kill may have cut short.
  file_.write("\n");
}

void Journal::add(std::size_t point, const std::vector<Metric>& metrics, std::string_view version) {
  Json record{{"point", point},
              {"version", version},
              {"definitions", definitions},
              {"metrics", Json::array()}};
  for (const Metric& metric : metrics) {
    record["metrics"].push_back(
        {metric.name, metric.label, metric.value, metric.standard_error, metric.applies});
  }
  file_.write(record.dump() + '\n');
  file_.flush();
}

}  // namespace reachlab::study
