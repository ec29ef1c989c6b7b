#include <reachlab/core/internal/values.hpp>

#include "apps/cli/terminal.hpp"
#include "apps/reachlab/command.hpp"
#include "apps/reachlab/run_flags.hpp"
#include "study/design/design.hpp"
#include "study/design/export.hpp"
#include "study/experiment/protocol.hpp"
#include "verify/papers/darshan2014/parameters.hpp"

namespace reachlab::cli {
namespace {

using verify::Input;
using verify::ValuesOf;
using verify::darshan2014::Parameters;

struct DesignFlags {
  explicit DesignFlags(const Program& program) : out(program) {}

  Delivery out;
  study::DesignRequest design;
  verify::Given given;
  std::optional<std::string> fit_folder;
  std::optional<std::string> model;
  study::Judging judging;
};

std::vector<Input> learner_inputs() {
  return {&Parameters::noise, &Parameters::learning_rate, &Parameters::tuning_width};
}

verify::ParameterSet design_parameters() {
  std::vector<Input> wanted = learner_inputs();
  wanted.insert(wanted.end(), {&Parameters::target_size, &Parameters::rotation});
  std::vector<Input> flags = verify::darshan2014::flags();
  std::erase_if(flags, [&](const Input& flag) {
    return std::ranges::none_of(wanted,
                                [&](const Input& input) { return stands_for(flag, input); });
  });
  return {.parameters = flags};
}

// The parameters with this one as the user gave it, if so.
std::optional<Parameters> with_single(const verify::Given& given, const Input& input,
                                      std::string_view where = {}) {
  const ValuesOf* const found = find_given(given, input);
  if (found == nullptr) {
    return std::nullopt;
  }
  check_count(fmt::format("the number of values of {}{}", found->parameter->flag(), where),
              static_cast<double>(found->values.size()), 1, 1);
  return Parameters(verify::every_combination({*found}).front());
}

study::FittedPeople people_of(const DesignFlags& flags) {
  for (const Input& input : {Input(&Parameters::noise), Input(&Parameters::learning_rate)}) {
    if (const ValuesOf* const given = find_given(flags.given, input)) {
      throw InvalidArgument(fmt::format(
          "--learners and {} both describe the learners; give only one", given->parameter->flag()));
    }
  }
  study::FittedPeople people{.folder = *flags.fit_folder, .model = flags.model};
  if (const auto given =
          with_single(flags.given, &Parameters::tuning_width, " beside --learners")) {
    people.tuning_width = given->tuning_width;
  }
  return people;
}

std::vector<study::AssumedLearner> assumed_learners(const DesignFlags& flags) {
  if (flags.model) {
    throw InvalidArgument("--model chooses among the models of a fit, so it needs --learners");
  }
  std::vector<study::AssumedLearner> learners;
  for (const Parameters at :
       every_combination(axes_for(flags.given, learner_inputs()), {}, study::most_people)) {
    learners.push_back(
        {.noise = at.noise, .learning_rate = at.learning_rate, .tuning_width = at.tuning_width});
  }
  return learners;
}

ExitStatus run_design(const Program& program, const DesignFlags& flags) {
  study::DesignRequest request = flags.design;
  if (flags.fit_folder) {
    request.people = people_of(flags);
  } else {
    request.learners = assumed_learners(flags);
  }
  if (const auto given = with_single(flags.given, &Parameters::target_size)) {
    request.target_size = given->target_size;
  }
  if (const auto given = with_single(flags.given, &Parameters::rotation)) {
    request.rotation = given->error ? chord_angle(*given->error) : given->rotation;
  }
  request.seed = program.seed().value_or(default_seed);
  request.progress = progress_line();
  const study::DesignPlan plan(request);
  if (flags.judging.phase) {
    study::find_phase({study::designed_phase_name}, *flags.judging.phase, "--phase");
  }
  flags.out.check(plan.contents());
  return flags.out.deliver(plan.run().report);
}

}  // namespace

Subcommand design_command(Program& program) {
  const auto request = std::make_shared<DesignFlags>(program);
  Command flags =
      program.flags().command("design", "Search for the schedule of rotations that teaches best");
  flags.count("--trials", request->design.trials, 4, study::most_design_trials,
              "The budget of trials (required)");
  flags.option("--learners", "FIT-DIR", "Take the learners from the folder of 'reachlab fit'",
               [request](const std::string& text) { request->fit_folder = text; });
  flags.option("--model", "NAME",
               "With --learners: this reward model, and not the one that fitted best",
               [request](const std::string& text) { request->model = text; });
  flags.option("--targets", "LIST", "Directions, shown in turn (default 0)",
               [request](const std::string& text) {
                 request->design.targets = parse_values("--targets", text);
               });
  flags.option("--target-shape", "NAME", "disc (default), or wedge: only the direction counts",
               [request](const std::string& text) {
                 if (text != "disc" && text != "wedge") {
                   throw InvalidArgument("--target-shape", "'" + text + "'", "disc or wedge");
                 }
                 request->design.target_shape =
                     text == "disc" ? sim::TargetShape::disc : sim::TargetShape::wedge;
               });
  declare_judging(flags, request->design.tolerance, request->judging.phase);
  request->out.declare(flags);
  flags.parameters(request->given, std::array{design_parameters()});
  flags.examples(R"(A list of noises, rates or widths stands for a mixed group of learners.

Examples:
  reachlab design --noise 0.05 --target-radius 3 --rotation 30 --trials 225 --out schedule
  reachlab design --noise-deg 2,3,4 --target-radius 4 --target-shape wedge --trials 300 --out mixed
  reachlab design --learners fitted --target-radius 3 --target-shape wedge --rotation 15 --trials 200 --out next)");
  return {flags, [&program, request] { return run_design(program, *request); }};
}

}  // namespace reachlab::cli
