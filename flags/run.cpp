#include "flags/run.hpp"

#include <reachlab/core/internal/values.hpp>

#include "study/experiment/protocol.hpp"
#include "study/experiment/success.hpp"

namespace reachlab::flags {
namespace {

void declare_run(Flags& flags, study::RunOptions& options) {
  declare_judging(flags, options.tolerance, options.phase);
  flags.option("--realizations", "N", "Learners to simulate (default: the file's, or 1000)",
               [&](const std::string& text) {
                 const double realizations = parse_number("--realizations", text);
                 check_count("--realizations", realizations, 1, study::most_realizations);
                 options.realizations = static_cast<std::uint64_t>(realizations);
               });
  flags.option(
      "--engine", "NAME", "auto (default), literal, vector or skip", [&](const std::string& text) {
        for (const sim::Engine each : {sim::Engine::automatic, sim::Engine::literal,
                                       sim::Engine::vector, sim::Engine::skip}) {
          if (name_of(each) == text) {
            options.engine = each;
            return;
          }
        }
        throw InvalidArgument("--engine", "'" + text + "'", "auto, literal, vector or skip");
      });
}

}  // namespace

void declare_judging(Flags& flags, std::optional<double>& tolerance,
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

void declare_simulate(Flags& flags, study::RunOptions& options) {
  declare_run(flags, options);
  flags.option("--keep", "K", "Learners whose trials go into trials.csv (default: up to 10)",
               [&](const std::string& text) {
                 const double keep = parse_number("--keep", text);
                 check_count("--keep", keep, 0);
                 options.keep =
                     static_cast<std::uint64_t>(std::min(keep, study::most_realizations));
               });
}

void declare_sweep(Flags& flags, study::RunOptions& options, std::vector<std::string>& vary) {
  declare_run(flags, options);
  flags.repeated("--vary", "KEY=VALUES", vary,
                 "A key of the file, and a list or a range; give it once for each key");
}

}  // namespace reachlab::flags
