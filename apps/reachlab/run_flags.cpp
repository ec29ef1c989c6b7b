#include "apps/reachlab/run_flags.hpp"

#include <reachlab/core/internal/values.hpp>

#include "apps/cli/terminal.hpp"
#include "study/experiment/protocol.hpp"
#include "study/experiment/success.hpp"

namespace reachlab::cli {

void declare_judging(Command& flags, std::optional<double>& tolerance,
                     std::optional<std::string>& phase) {
  flags.option("--tolerance", "DEG",
               "How near the goal a successful aim ends (default: the target's radius or half the "
               "rotation, whichever is smaller)",
               [&](const std::string& text) {
                 tolerance = parse_number("--tolerance", text);
                 study::check_tolerance("--tolerance", *tolerance);
               });
  flags.option("--phase", "NAME-OR-NUMBER",
               "The phase that the headline numbers describe (default: the file's headline, or "
               "else the last with feedback and a rotation)",
               [&](const std::string& text) { phase = text; });
}

void RunFlags::declare_file(Command& flags) {
  flags.words("file", files_, "An experiment file; see examples/ and docs/experiments.md");
  declare_judging(flags, options_.tolerance, options_.phase);
}

void RunFlags::declare(Command& flags) {
  declare_file(flags);
  flags.count("--realizations", realizations_, 1, study::most_realizations,
              "Learners to simulate (default: the file's, or 1000)");
  flags.option("--engine", "NAME", "auto (default), literal, vector or skip",
               [this](const std::string& text) {
                 for (const sim::Engine each : {sim::Engine::automatic, sim::Engine::literal,
                                                sim::Engine::vector, sim::Engine::skip}) {
                   if (name_of(each) == text) {
                     options_.engine = each;
                     return;
                   }
                 }
                 throw InvalidArgument("--engine", "'" + text + "'",
                                       "auto, literal, vector or skip");
               });
}

study::ExperimentFile RunFlags::file() const {
  if (files_.size() != 1) {
    throw InvalidArgument(files_.empty() ? "name an experiment file"
                                         : "unexpected argument '" + files_[1] +
                                               "'; name one experiment file");
  }
  return study::read_experiment_file(files_[0]);
}

study::RunOptions RunFlags::options() const {
  study::RunOptions options = options_;
  options.seed = program_.seed();
  options.realizations = realizations_ > 0 ? std::optional(realizations_) : std::nullopt;
  options.progress = progress_line();
  return options;
}

}  // namespace reachlab::cli
