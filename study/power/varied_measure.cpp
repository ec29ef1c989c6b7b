#include "study/power/varied_measure.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <reachlab/core/checks.hpp>

#include "study/experiment/overrides.hpp"
#include "study/experiment/task.hpp"
#include "study/sweep/grid.hpp"

namespace reachlab::study {
namespace {

std::string placed(const Tree& experiment, const std::string& key) {
  if (key.find('.') != std::string::npos) {
    return key;
  }
  const Tree& phases = experiment["phase"];
  std::vector<std::string> places;
  for (const char* const table : {"learner", "task"}) {
    if (sets_key(experiment.value(table, Tree::object()), key)) {
      places.push_back(fmt::format("{}.{}", table, key));
    }
  }
  for (std::size_t phase = 0; phase < phases.size(); ++phase) {
    if (sets_key(phases[phase], key)) {
      places.push_back(fmt::format("phase.{}.{}", phase + 1, key));
    }
  }
  if (places.empty() && std::ranges::count(task_keys(), key) == 0) {
    return "learner." + key;
  }
  if (places.empty() && phases.size() == 1) {
    return "phase.1." + key;
  }
  if (places.size() != 1) {
    throw InvalidArgument(
        fmt::format("'{}' could be meant for several places; name one, such as {}", key,
                    places.empty() ? fmt::format("task.{0} or phase.{1}.{0}", key, phases.size())
                                   : fmt::to_string(fmt::join(places, " or "))));
  }
  return places.front();
}

Group only_group_of(const Document& document, const VariedMeasure::Changes& changes,
                    const RunOptions& options) {
  if (document.tree.contains("group")) {
    throw InvalidArgument(
        document.file +
        " has groups; a formula is checked against one kind of learner, so take them out");
  }
  std::vector<Group> groups = read_groups(document, options);
  if (!changes.empty()) {
    Document changed{.file = "the grid", .tree = document.tree, .inputs = document.inputs};
    for (const auto& [key, value] : changes) {
      const std::string whole = placed(document.tree, key);
      refuse_if_overridden(document.tree, whole);
      vary_key(changed.tree, whole, value);
    }
    groups = read_groups(changed, options);
  }
  return std::move(groups.front());
}

}  // namespace

VariedMeasure::VariedMeasure(const Document& document, const Changes& changes,
                             const PowerRequest& request)
    : group_(std::make_shared<const Group>(only_group_of(document, changes, request.run))),
      recruits_(*group_, request) {}

std::vector<double> VariedMeasure::draw(std::size_t count) {
  std::vector<double> values(count);
  std::ranges::generate(values, [&] { return recruits_.next(); });
  return values;
}

}  // namespace reachlab::study
