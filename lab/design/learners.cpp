#include "lab/design/learners.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <reachlab/cli/values.hpp>
#include <reachlab/core/angles.hpp>
#include <reachlab/core/checks.hpp>

#include "lab/text_file.hpp"

namespace reachlab::lab {
namespace {

using Estimates = std::map<std::string, double, std::less<>>;
using People = std::map<std::string, Estimates>;

// Only the subject can hold a comma, so the cells are counted from the right.
std::map<std::string, People> read_estimates(const std::filesystem::path& file) {
  const std::string text = read_text_file(file, 64 << 20).text;
  const std::vector<std::string_view> lines = cli::split(text, '\n');
  if (lines[0] != "subject,model,parameter,estimate,low,high") {
    throw InvalidArgument(
        fmt::format("{}:1: this is not a parameters.csv that 'reachlab fit' wrote", file.string()));
  }
  std::map<std::string, People> models;
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const std::vector<std::string_view> cells = cli::split(lines[i], ',');
    if (cells.size() >= 6 && !cells.end()[-3].empty()) {
      const std::string subject(lines[i].data(), cells.end()[-5].data());
      models[std::string(cells.end()[-5])][subject][std::string(cells.end()[-4])] =
          cli::parse_number(fmt::format("{}:{}: the estimate", file.string(), i + 1),
                            cells.end()[-3]);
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
