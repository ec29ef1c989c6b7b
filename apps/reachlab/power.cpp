#include <cmath>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/values.hpp>

#include "apps/reachlab/command.hpp"
#include "apps/reachlab/run_flags.hpp"
#include "study/power/power.hpp"

namespace reachlab::cli {
namespace {

struct PowerFlags {
  explicit PowerFlags(const Program& program) : run(program), out(program) {}

  RunFlags run;
  Delivery out;
  study::PowerRequest request;
};

// A range's steps need not be whole, but a number that was written out must be.
std::vector<std::uint64_t> sizes_in(const std::string& text) {
  std::vector<std::uint64_t> sizes;
  for (const double value : parse_values("--people", text)) {
    const double size = text.find(':') == std::string::npos ? value : std::round(value);
    check_count("--people", size, 2, study::most_people_in_a_group);
    sizes.push_back(static_cast<std::uint64_t>(size));
  }
  return sizes;
}

void declare_test(Command& flags, study::PowerRequest& request) {
  flags.option(
      "--measure", "NAME",
      "What is compared (required): early_hand_angle, late_hand_angle, mean_hand_angle, or "
      "a number of 'simulate' such as reward_rate, success_rate or final_hand_angle",
      [&](const std::string& text) { request.measure = text; });
  flags.option("--people", "VALUES",
               "Sizes of each group: a list, or FROM:TO:COUNT (default 8:40:9)",
               [&](const std::string& text) { request.people = sizes_in(text); });
  flags.option("--groups", "A,B", "The two groups, by name or number, where the file has more",
               [&](const std::string& text) {
                 const std::vector<std::string_view> names = split(text, ',');
                 request.groups = {names.begin(), names.end()};
               });
  flags.count("--studies", request.studies, study::fewest_studies, study::most_studies,
              "Studies to simulate (default 2000)");
  flags.option("--alpha", "SHARE", "The level of the two-sided test (default 0.05)",
               [&](const std::string& text) { request.alpha = parse_number("--alpha", text); });
  flags.option("--goal", "SHARE", "The power that you want (default 0.8)",
               [&](const std::string& text) { request.goal = parse_number("--goal", text); });
  flags.option("--window", "N", "Reaches in an early or late hand angle (default 10)",
               [&](const std::string& text) {
                 const double reaches = parse_number("--window", text);
                 check_count("--window", reaches, 1, study::most_trials);
                 request.window = static_cast<std::uint64_t>(reaches);
               });
  flags.option("--target", "DEG", "Take a hand angle at this target alone",
               [&](const std::string& text) { request.target = parse_number("--target", text); });
}

ExitStatus run_power(const PowerFlags& flags) {
  study::PowerRequest request = flags.request;
  request.run = flags.run.options();
  const study::PowerPlan plan(flags.run.file(), request);
  flags.out.check(plan.contents());
  flags.out.warn(plan.warnings());
  return flags.out.deliver(plan.run().report);
}

}  // namespace

Subcommand power_command(Program& program) {
  const auto given = std::make_shared<PowerFlags>(program);
  Command flags = program.flags().command(
      "power", "How many people do two groups need? Simulates whole studies");
  given->run.declare_file(flags);
  given->out.declare(flags);
  declare_test(flags, given->request);
  flags.examples(R"(Examples:
  reachlab power examples/patients.toml --measure late_hand_angle --out people
  reachlab power examples/patients.toml --measure early_hand_angle --phase washout \
      --people 10:100:10 --goal 0.9 --out aftereffect)");
  return {flags, [given] { return run_power(*given); }};
}

}  // namespace reachlab::cli
