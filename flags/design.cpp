#include "flags/design.hpp"

#include <fmt/format.h>

#include <reachlab/core/internal/values.hpp>

#include "flags/run.hpp"
#include "study/design/design.hpp"
#include "study/design/export.hpp"
#include "study/experiment/protocol.hpp"
#include "verify/papers/darshan2014/parameters.hpp"

namespace reachlab::flags {
namespace {

using verify::Input;
using verify::ValuesOf;
using verify::darshan2014::Parameters;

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

}  // namespace

void DesignFlags::declare(Flags& flags) {
  flags.count("--trials", design.trials, 4, study::most_design_trials,
              "The budget of trials (required)");
  flags.option("--learners", "FIT-DIR", "Take the learners from the folder of 'reachlab fit'",
               [this](const std::string& text) { fit_folder = text; });
  flags.option("--model", "NAME",
               "With --learners: this reward model, and not the one that fitted best",
               [this](const std::string& text) { model = text; });
  flags.option(
      "--targets", "LIST", "Directions, shown in turn (default 0)",
      [this](const std::string& text) { design.targets = parse_values("--targets", text); });
  flags.option("--target-shape", "NAME", "disc (default), or wedge: only the direction counts",
               [this](const std::string& text) {
                 if (text != "disc" && text != "wedge") {
                   throw InvalidArgument("--target-shape", "'" + text + "'", "disc or wedge");
                 }
                 design.target_shape =
                     text == "disc" ? sim::TargetShape::disc : sim::TargetShape::wedge;
               });
  declare_judging(flags, design.tolerance, phase);
  flags.parameters(given, std::array{design_parameters()});
}

study::DesignRequest DesignFlags::request() const {
  study::DesignRequest request = design;
  if (fit_folder) {
    request.people = people_of(*this);
  } else {
    request.learners = assumed_learners(*this);
  }
  if (const auto single = with_single(given, &Parameters::target_size)) {
    request.target_size = single->target_size;
  }
  if (const auto single = with_single(given, &Parameters::rotation)) {
    request.rotation = single->error ? chord_angle(*single->error) : single->rotation;
  }
  if (phase) {
    study::find_phase({study::designed_phase_name}, *phase, "--phase");
  }
  return request;
}

}  // namespace reachlab::flags
