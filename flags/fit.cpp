#include "flags/fit.hpp"

#include "study/fit/group.hpp"
#include "study/fit/table_flags.hpp"

namespace reachlab::flags {

namespace fitting = study::fitting;

void FitFlags::declare(Flags& flags) {
  flags.repeated("--model", "NAMES", models, "One or more of the models below (required)");
  for (const fitting::ValueFlag& flag : fitting::value_flags()) {
    std::vector<std::string>& given = values_[flag.name];
    if (flag.repeats) {
      flags.repeated(flag.name, flag.value_name, given, flag.help);
    } else {
      flags.option(flag.name, flag.value_name, flag.help,
                   [&given](const std::string& text) { given = {text}; });
    }
  }
  for (const fitting::ToggleFlag& flag : fitting::toggle_flags()) {
    flags.toggle(flag.name, toggles_[flag.name], flag.help);
  }
  flags.toggle("--recover", recover_,
               "Simulate the fitted models on the same trials, and fit again");
  flags.count("--simulations", options_.simulations, 1, fitting::most_simulations,
              "How often --recover simulates each model (default 100); implies it");
  flags.count("--show", options_.shown, 0, 2000,
              "People who get a figure on the page (default 50)");
}

study::TrialFiles FitFlags::files() const {
  study::TrialFiles files{.paths = paths};
  for (const auto& [flag, values] : values_) {
    for (const std::string& value : values) {
      files.flags.emplace_back(flag, value);
    }
  }
  for (const auto& [flag, given] : toggles_) {
    if (given) {
      files.flags.emplace_back(flag, "");
    }
  }
  return files;
}

study::GroupFitOptions FitFlags::options() const {
  constexpr std::uint64_t usual_simulations = 100;
  study::GroupFitOptions options = options_;
  if (recover_ && options.simulations == 0) {
    options.simulations = usual_simulations;
  }
  return options;
}

}  // namespace reachlab::flags
