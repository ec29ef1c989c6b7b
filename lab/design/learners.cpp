#include "lab/design/learners.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <reachlab/cli/values.hpp>
#include <reachlab/core/angles.hpp>
#include <reachlab/core/checks.hpp>

#include "lab/table/records.hpp"
#include "lab/text_file.hpp"

namespace reachlab::lab {
namespace {

using Estimates = std::map<std::string, double, std::less<>>;
using People = std::map<std::string, Estimates>;

std::map<std::string, People> read_estimates(const std::filesystem::path& file) {
  constexpr std::array<std::string_view, 6> header{"subject",  "model", "parameter",
                                                   "estimate", "low",   "high"};
  const std::string text = read_text_file(file, 64 << 20).text;
  table::Records records(text, ',');
  if (!records.next() || !std::ranges::equal(records.cells(), header)) {
    throw InvalidArgument(
        fmt::format("{}:1: this is not a parameters.csv that 'reachlab fit' wrote", file.string()));
  }
  std::map<std::string, People> models;
  while (records.next()) {
    const std::vector<std::string_view>& cells = records.cells();
    const std::string place = fmt::format("{}:{}: the", file.string(), records.line());
    check(cells.size() == header.size(), place + " number of cells",
          static_cast<double>(cells.size()), "6");
    if (!cells[3].empty()) {
      const double estimate = cli::parse_number(place + " estimate", cells[3]);
      if (cells[2].ends_with("noise") || cells[2] == "learning_rate") {
        check_between(fmt::format("{} {}", place, cells[2]), estimate, 0,
                      cells[2] == "learning_rate" ? 10 : 180);
      }
      models[std::string(cells[1])][std::string(cells[0])][std::string(cells[2])] = estimate;
    }
  }
  return models;
}

sim::Learner learner_from(const Estimates& estimates) {
  const auto value = [&](std::string_view name, double otherwise) {
    const auto found = estimates.find(name);
    return found == estimates.end() ? otherwise : found->second;
  };
  const double width = std::clamp(value("tuning_width", 1), 1e-4, 1e4);
  // A fit may find no exploration at all, and the simulation needs some.
  return {.noise = to_radians(std::max(value("noise", 0), 1e-3)),
          .learning_rate = value("learning_rate", 0),
          .tuning = {.width = width, .neurons = sim::enough_neurons(width)},
          .motor_noise = to_radians(value("motor_noise", 0))};
}

}  // namespace

FittedLearners read_learners(const std::filesystem::path& folder) {
  const std::map<std::string, People> models = read_estimates(folder / "parameters.csv");
  for (const char* model : {"reward-motor-noise", "reward"}) {
    if (models.contains(model)) {
      FittedLearners fitted{model, {}};
      for (const auto& person : models.at(model)) {
        fitted.learners.push_back(learner_from(person.second));
      }
      return fitted;
    }
  }
  throw InvalidArgument(fmt::format(
      "'{}' has no fit of the model reward or reward-motor-noise, which --learners needs",
      folder.string()));
}

}  // namespace reachlab::lab
